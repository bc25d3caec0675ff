// SPDX-License-Identifier: ISC

/** The URIs that the plugin and its window use, as the host has mapped them. */

#ifndef USAT_PLUGIN_LV2_URIDS_H
#define USAT_PLUGIN_LV2_URIDS_H

#include "core/model/settings.h"
#include "plugin/engine_types.h"

#include <lv2/atom/forge.h>
#include <lv2/urid/urid.h>

/** The reports that travel in slices, counted from USAT_REPORT_CUSTOM. */
enum { USAT_SLICED_CUSTOM, USAT_SLICED_SNAPSHOT, USAT_SLICED_HRTF_SET, USAT_N_SLICED };

typedef struct {
  LV2_Atom_Forge atom; ///< The atom types. Copy it to write with it
  LV2_URID event_transfer;
  LV2_URID patch_get;
  LV2_URID patch_set;
  LV2_URID patch_property;
  LV2_URID patch_value;
  LV2_URID patch_sequence_number;
  LV2_URID state_changed;

  LV2_URID state;
  LV2_URID report;
  LV2_URID edits[USAT_N_EDIT_KINDS]; ///< 0 for those that no message names
  LV2_URID reports[USAT_N_REPORTS];
  LV2_URID receipts[USAT_N_SLICED];
  LV2_URID peaks[USAT_N_SIDES];
  LV2_URID test_speaker;
  LV2_URID test_direction;
  LV2_URID test_level;
  LV2_URID watch;
} UsatUrids;

void usat_urids_init(UsatUrids* urids, LV2_URID_Map* map);

#endif
