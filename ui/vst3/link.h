// SPDX-License-Identifier: ISC

/**
 * Joins a window to a VST3 plugin, which is in the same process: its callbacks become calls to the
 * host and the engine, and it is given the engine's news. None of it needs the host to be
 * processing. [main thread]
 */

#ifndef USAT_UI_VST3_LINK_H
#define USAT_UI_VST3_LINK_H

#include "plugin/vst3/instance.h"
#include "ui/model/model.h"

typedef struct {
  UsatVst3* plugin;
  bool has_report[USAT_N_REPORTS];    ///< The window has been given one of this kind
  uint32_t n_reports[USAT_N_REPORTS]; ///< The plugin's count at that time
  uint32_t n_block_edges;             ///< The plugin's, at the last delivery
  UsatTestSignal test;                ///< As last sent or delivered
} UsatVst3Link;

/** Start watching. Returns a window's host that speaks through `link`. */
UsatWindowHost usat_vst3_link_open(UsatVst3Link* link, UsatVst3* plugin);

/** Stop watching, once the window has been freed. */
void usat_vst3_link_close(UsatVst3Link* link);

/** Give the model what is new, and the host too. Call it before each tick of the window. */
void usat_vst3_link_deliver(UsatVst3Link* link, UsatModel* model);

#endif
