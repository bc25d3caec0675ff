// SPDX-License-Identifier: ISC

#include "plugin/lv2/urids.h"

#include "plugin/lv2/protocol.h"

#include <lv2/patch/patch.h>
#include <lv2/state/state.h>

void usat_urids_init(UsatUrids* urids, LV2_URID_Map* map) {
  const struct {
    LV2_URID* urid;
    const char* uri;
  } table[] = {
      {&urids->event_transfer, LV2_ATOM__eventTransfer},
      {&urids->patch_get, LV2_PATCH__Get},
      {&urids->patch_set, LV2_PATCH__Set},
      {&urids->patch_property, LV2_PATCH__property},
      {&urids->patch_value, LV2_PATCH__value},
      {&urids->patch_sequence_number, LV2_PATCH__sequenceNumber},
      {&urids->state_changed, LV2_STATE__StateChanged},
      {&urids->state, USAT_URI_STATE},
      {&urids->report, USAT_URI_REPORT},
      {&urids->edits[USAT_EDIT_INPUT_LAYOUT_FILE], USAT_URI_INPUT_LAYOUT_FILE},
      {&urids->edits[USAT_EDIT_OUTPUT_LAYOUT_FILE], USAT_URI_OUTPUT_LAYOUT_FILE},
      {&urids->edits[USAT_EDIT_CUSTOM_FILE], USAT_URI_CUSTOM_FILE},
      {&urids->edits[USAT_EDIT_MATRIX_FILE], USAT_URI_MATRIX_FILE},
      {&urids->edits[USAT_EDIT_SOFA_FILE], USAT_URI_SOFA_FILE},
      {&urids->edits[USAT_EDIT_INPUT_LAYOUT], USAT_URI_INPUT_LAYOUT},
      {&urids->edits[USAT_EDIT_OUTPUT_LAYOUT], USAT_URI_OUTPUT_LAYOUT},
      {&urids->edits[USAT_EDIT_LAYOUT_OPTIONS], USAT_URI_LAYOUT_OPTIONS},
      {&urids->edits[USAT_EDIT_CUSTOM], USAT_URI_CUSTOM},
      {&urids->edits[USAT_EDIT_VIEW], USAT_URI_VIEW},
      {&urids->edits[USAT_EDIT_SOLVE_AGAIN], USAT_URI_SOLVE_AGAIN},
      {&urids->reports[USAT_REPORT_MESSAGE], USAT_URI_MESSAGE},
      {&urids->reports[USAT_REPORT_VIEW], USAT_URI_VIEW},
      {&urids->reports[USAT_REPORT_FIGURES], USAT_URI_FIGURES},
      {&urids->reports[USAT_REPORT_CUSTOM], USAT_URI_CUSTOM_SLICE},
      {&urids->reports[USAT_REPORT_SNAPSHOT], USAT_URI_SNAPSHOT_SLICE},
      {&urids->reports[USAT_REPORT_HRTF_SET], USAT_URI_HRTF_SET_SLICE},
      {&urids->receipts[USAT_SLICED_CUSTOM], USAT_URI_CUSTOM_RECEIPT},
      {&urids->receipts[USAT_SLICED_SNAPSHOT], USAT_URI_SNAPSHOT_RECEIPT},
      {&urids->receipts[USAT_SLICED_HRTF_SET], USAT_URI_HRTF_SET_RECEIPT},
      {&urids->peaks[USAT_INPUT], USAT_URI_INPUT_PEAKS},
      {&urids->peaks[USAT_OUTPUT], USAT_URI_PEAKS},
      {&urids->test_speaker, USAT_URI_TEST_SPEAKER},
      {&urids->test_direction, USAT_URI_TEST_DIRECTION},
      {&urids->test_level, USAT_URI_TEST_LEVEL},
      {&urids->watch, USAT_URI_WATCH},
  };
  *urids = (UsatUrids){0};
  lv2_atom_forge_init(&urids->atom, map);
  for (size_t i = 0; i < USAT_COUNT(table); ++i) {
    *table[i].urid = map->map(map->handle, table[i].uri);
  }
  for (size_t kind = 0; kind < USAT_N_FILE_EDITS; ++kind) {
    urids->reports[USAT_REPORT_PATHS + kind] = urids->edits[kind];
  }
}
