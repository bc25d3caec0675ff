// SPDX-License-Identifier: ISC

/** The URIs that the plugin and its window use, as the host has mapped them. */

#ifndef USAT_PLUGIN_LV2_URIDS_H
#define USAT_PLUGIN_LV2_URIDS_H

#include "plugin/edit.h"

#include <lv2/atom/forge.h>
#include <lv2/urid/urid.h>

typedef struct {
  LV2_Atom_Forge atom; ///< The atom types. Copy it to write with it
  LV2_URID event_transfer;
  LV2_URID patch_get;
  LV2_URID patch_set;
  LV2_URID patch_property;
  LV2_URID patch_value;
  LV2_URID state_changed;

  LV2_URID state;
  LV2_URID edits[USAT_N_EDIT_KINDS];
  LV2_URID test_speaker;
  LV2_URID test_direction;
  LV2_URID test_level;
  LV2_URID watch;
  LV2_URID message;
  LV2_URID report;
  LV2_URID peaks;
  LV2_URID snapshot_slice;
  LV2_URID custom_slice;
} UsatUrids;

void usat_urids_init(UsatUrids* urids, LV2_URID_Map* map);

/** Whether an atom has this type, and a body of at least `size` bytes. */
USAT_REALTIME static inline bool usat_atom_holds(const LV2_Atom* atom, LV2_URID type, size_t size) {
  return atom->type == type && atom->size >= size;
}

#endif
