// SPDX-License-Identifier: ISC

#include "core/io/export/writers.h"

#include "core/base/number.h"
#include "core/io/json.h"

enum { IEM_MAX_CHANNELS = 64, IEM_MAX_ORDER = 7 };

static void append_heading(UsatText* text, const char* name, int indent) {
  usat_text_printf(text, "{");
  usat_json_put_string(text, "Name", name, indent);
  usat_json_put_string(text, "Description", "Exported by USAT " USAT_VERSION, indent);
}

/** IEM needs the first six keys, and ignores the others. */
static void append_speaker(UsatText* text, const UsatSpeaker* speaker) {
  usat_text_printf(text,
                   "{\"Azimuth\": %.9g, \"Elevation\": %.9g, \"Radius\": %.9g, \"IsImaginary\": "
                   "false, \"Channel\": %u, \"Gain\": 1.0, \"Label\": ",
                   usat_shortest(speaker->azimuth_deg), usat_shortest(speaker->elevation_deg),
                   usat_shortest(speaker->distance_m), speaker->channel);
  usat_json_append_string(text, speaker->label);
  usat_text_printf(text, ", \"IsLFE\": %s, \"TrimDb\": %.9g", speaker->is_lfe ? "true" : "false",
                   usat_shortest(speaker->trim_db));
  if (speaker->delay_ms != 0) {
    usat_text_printf(text, ", \"DelayMs\": %.9g", usat_shortest(speaker->delay_ms));
  }
  usat_text_printf(text, "%s%s%s}", speaker->is_inverted ? ", \"IsInverted\": true" : "",
                   speaker->is_muted ? ", \"IsMuted\": true" : "",
                   speaker->is_solo ? ", \"IsSolo\": true" : "");
}

static void append_speakers(UsatText* text, const char* key, const UsatLayout* layout,
                            bool is_lfe) {
  const char* separator = "";
  usat_json_append_key(text, key, 4);
  usat_text_printf(text, "[");
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    if (layout->speakers[i].is_lfe == is_lfe) {
      usat_text_printf(text, "%s\n      ", separator);
      append_speaker(text, &layout->speakers[i]);
      separator = ",";
    }
  }
  usat_text_printf(text, "%s]", *separator ? "\n    " : "");
}

/** IEM would pan to an LFE in its own list, so it sees a gap in the channels there. */
static void append_layout(UsatText* text, const UsatLayout* layout) {
  usat_json_append_key(text, "LoudspeakerLayout", 2);
  append_heading(text, layout->name, 4);
  append_speakers(text, "Loudspeakers", layout, false);
  append_speakers(text, "Subwoofers", layout, true);
  usat_json_append_end(text, 2);
}

static void end_file(UsatText* text) {
  usat_json_append_end(text, 0);
  usat_text_printf(text, "\n");
}

UsatStatus usat_write_iem_layout(const UsatLayout* layout, UsatText* text, UsatError* error) {
  const UsatStatus status = usat_layout_check(layout, NULL, error);
  append_heading(text, layout->name, 2);
  append_layout(text, layout);
  end_file(text);
  return status ? status : usat_text_status(text, error);
}

/** Start the file, and its object `key`. */
static void start_matrix(UsatText* text, const UsatExported* exported, const char* key) {
  char name[2 * USAT_NAME_SIZE + 8];
  usat_snprintf(name, sizeof name, "%s to %s", exported->input.name, exported->output.name);
  append_heading(text, name, 2);
  usat_json_append_key(text, key, 2);
  append_heading(text, name, 4);
}

UsatStatus usat_write_iem_matrix(const UsatExported* exported, UsatText* text, UsatError* error) {
  const UsatStatus status =
      usat_export_check_channels(exported, "IEM's MatrixMultiplier", IEM_MAX_CHANNELS, error);
  if (status) {
    return status;
  }
  start_matrix(text, exported, "TransformationMatrix");
  // IEM ignores the labels. They tell our own reader the formats.
  usat_json_put_labels(text, "Inputs", &exported->input, 4);
  usat_json_put_labels(text, "Outputs", &exported->output, 4);
  usat_json_put_matrix(text, "Matrix", &exported->matrix, 4);
  usat_json_append_end(text, 2);
  end_file(text);
  return USAT_OK;
}

UsatStatus usat_write_iem_decoder(const UsatExported* exported, UsatText* text, UsatError* error) {
  const char* const tool = "IEM's SimpleDecoder";
  const UsatMatrix* const matrix = &exported->matrix;
  UsatMatrix ambix = {0};
  UsatStatus status = usat_export_check_order(exported, tool, IEM_MAX_ORDER, error);
  status = status ? status : usat_export_check_channels(exported, tool, IEM_MAX_CHANNELS, error);
  status = status ? status : usat_matrix_init(&ambix, matrix->n_rows, matrix->n_columns, error);
  if (status) {
    return status;
  }
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    usat_export_ambix_row(&exported->input, usat_matrix_row(matrix, row),
                          usat_matrix_row(&ambix, row));
  }
  // Any other weights change the level, even if they are marked as applied; and a
  // SubwooferChannel would turn on a crossover.
  start_matrix(text, exported, "Decoder");
  usat_json_put_string(text, "ExpectedInputNormalization", "sn3d", 4);
  usat_json_put_string(text, "Weights", "none", 4);
  usat_json_append_key(text, "WeightsAlreadyApplied", 4);
  usat_text_printf(text, "false");
  usat_json_put_matrix(text, "Matrix", &ambix, 4);
  usat_json_append_key(text, "Routing", 4);
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    usat_text_printf(text, "%s%u", row ? ", " : "[", row + 1);
  }
  usat_text_printf(text, "]");
  usat_json_append_end(text, 2);
  if (exported->output.layout.n_speakers) {
    append_layout(text, &exported->output.layout);
  }
  end_file(text);
  usat_matrix_clear(&ambix);
  return USAT_OK;
}
