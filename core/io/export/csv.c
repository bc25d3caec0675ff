// SPDX-License-Identifier: ISC

#include "core/io/export/writers.h"

#include "core/base/number.h"

#include <string.h>

/** Quoted, and after an apostrophe if a spreadsheet would take it for a formula. */
static void append_label(UsatText* text, const char* label) {
  const char first = label[strspn(label, " ")];
  usat_text_printf(text, "\"%s", first && strchr("=+-@'", first) ? "'" : "");
  for (; *label; ++label) {
    usat_text_append(text, label, 1);
    usat_text_append(text, "\"", *label == '"');
  }
  usat_text_printf(text, "\"");
}

static void append_channel(UsatText* text, const UsatFormat* format, uint32_t channel) {
  char label[USAT_LABEL_SIZE];
  usat_format_channel_label(format, channel, label);
  append_label(text, label);
}

UsatStatus usat_write_csv_matrix(const UsatExported* exported, UsatText* text, UsatError* error) {
  const UsatMatrix* const matrix = &exported->matrix;
  usat_text_printf(text, "output \\ input");
  for (uint32_t column = 0; column < matrix->n_columns; ++column) {
    usat_text_printf(text, ",");
    append_channel(text, &exported->input, column + 1);
  }
  usat_text_printf(text, "\n");
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    append_channel(text, &exported->output, row + 1);
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      usat_text_printf(text, ",%.9g", usat_shortest(usat_matrix_row(matrix, row)[column]) + 0.0);
    }
    usat_text_printf(text, "\n");
  }
  return usat_text_status(text, error);
}

static const char* yes_or_no(bool flag) {
  return flag ? "yes" : "no";
}

UsatStatus usat_write_csv_layout(const UsatLayout* layout, UsatText* text, UsatError* error) {
  const UsatStatus status = usat_layout_check(layout, NULL, error);
  usat_text_printf(text, "channel,label,azimuth (deg anticlockwise),elevation (deg),distance (m),"
                         "lfe,trim (dB),mute,solo,delay (ms),invert\n");
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    usat_text_printf(text, "%u,", speaker->channel);
    append_label(text, speaker->label);
    usat_text_printf(text, ",%.9g,%.9g,%.9g,%s,%.9g,%s,%s,%.9g,%s\n",
                     usat_shortest(speaker->azimuth_deg), usat_shortest(speaker->elevation_deg),
                     usat_shortest(speaker->distance_m), yes_or_no(speaker->is_lfe),
                     usat_shortest(speaker->trim_db), yes_or_no(speaker->is_muted),
                     yes_or_no(speaker->is_solo), usat_shortest(speaker->delay_ms),
                     yes_or_no(speaker->is_inverted));
  }
  return status ? status : usat_text_status(text, error);
}
