// SPDX-License-Identifier: ISC

#include "core/io/export/export.h"

#include "core/io/layout/speakers.h"
#include "core/model/heard.h"

typedef struct {
  bool is_left_out;
  const char* name;
} Part;

static void note_parts(UsatText* notes, const char* start, const Part* parts, size_t n_parts) {
  const char* separator = start;
  for (size_t i = 0; i < n_parts; ++i) {
    if (parts[i].is_left_out) {
      usat_text_printf(notes, "%s%s", separator, parts[i].name);
      separator = ", ";
    }
  }
  if (separator != start) {
    usat_text_printf(notes, "\n");
  }
}

void usat_matrix_export_notes(const UsatMatrixExport* format, const UsatSettings* settings,
                              const UsatSolution* solution, UsatText* notes) {
  UsatFormat formats[USAT_N_SIDES];
  UsatHeardMatrices heard;
  if (usat_settings_formats(settings, formats, NULL) ||
      usat_heard_matrices_init(&heard, settings, solution, NULL)) {
    return;
  }
  const UsatLayout* const room = &formats[USAT_OUTPUT].layout;
  bool has_levels = false;
  bool has_delays = false;
  bool has_inversions = false;
  for (const UsatSpeaker* at = room->speakers; at < room->speakers + room->n_speakers; ++at) {
    has_levels |= at->trim_db != 0 || at->is_muted || at->is_solo;
    has_inversions |= at->is_inverted;
    has_delays |= at->delay_ms != 0;
  }
  const bool is_plain = !format->holds_filters;
  const bool is_decoder = formats[USAT_INPUT].kind == USAT_KIND_AMBISONICS && room->n_speakers;
  const Part room_stage[] = {
      {is_plain && usat_layout_has_unequal_distances(room) &&
           usat_settings_is_on(settings, USAT_DISTANCE_COMPENSATION),
       "delays and gains for distance"},
      {has_levels, "the speakers' trims, mutes and solos"},
      {has_delays, "the speakers' own delays"},
      {has_inversions, "inverted polarities"},
      {usat_layout_n_lfes(room) && usat_settings_is_on(settings, USAT_BASS_MANAGEMENT),
       "bass management"},
      {is_plain && is_decoder && usat_settings_is_on(settings, USAT_NEAR_FIELD),
       "near-field compensation"},

  };
  const Part others[] = {
      {is_plain && heard.low.values, "the matrix of the low band"},
      {settings->values[USAT_GAIN] != 0, "the gain"},
      {usat_settings_is_rotated(settings), "rotation and mirrors"},
      {usat_settings_is_on(settings, USAT_HEADPHONES), "headphones"},
  };
  note_parts(notes, "the export leaves out the room stage: ", room_stage, USAT_COUNT(room_stage));
  note_parts(notes, "the export leaves out ", others, USAT_COUNT(others));
  usat_heard_matrices_clear(&heard);
}
