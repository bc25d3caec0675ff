// SPDX-License-Identifier: ISC

#include "core/io/json.h"

#include "core/base/number.h"

void usat_json_append_key(UsatText* text, const char* key, int indent) {
  const bool is_first = text->length && text->bytes[text->length - 1] == '{';
  usat_text_printf(text, "%s\n%*s\"%s\": ", is_first ? "" : ",", indent, "", key);
}

void usat_json_append_end(UsatText* text, int indent) {
  usat_text_printf(text, "\n%*s}", indent, "");
}

void usat_json_append_string(UsatText* text, const char* string) {
  usat_text_append(text, "\"", 1);
  for (const char* next = string; *next; ++next) {
    if (*next == '"' || *next == '\\') {
      usat_text_printf(text, "\\%c", *next);
    } else if ((unsigned char)*next < ' ') {
      usat_text_printf(text, "\\u%04x", (unsigned)*next);
    } else {
      usat_text_append(text, next, 1);
    }
  }
  usat_text_append(text, "\"", 1);
}

void usat_json_append_float(UsatText* text, float value) {
  if (!isfinite(value)) {
    usat_text_printf(text, "null");
  } else if (value == 0.0f) {
    // Without a point, -0 would be read as an integer and lose its sign.
    usat_text_printf(text, "%s", signbit(value) ? "-0.0" : "0");
  } else {
    usat_text_printf(text, "%.9g", usat_shortest(value));
  }
}

void usat_json_append_floats(UsatText* text, const float* values, size_t n_values) {
  usat_text_printf(text, "[");
  for (size_t i = 0; i < n_values; ++i) {
    usat_text_append(text, ", ", i ? 2 : 0);
    usat_json_append_float(text, values[i]);
  }
  usat_text_printf(text, "]");
}

void usat_json_put_string(UsatText* text, const char* key, const char* value, int indent) {
  usat_json_append_key(text, key, indent);
  usat_json_append_string(text, value);
}

void usat_json_put_float(UsatText* text, const char* key, float value, int indent) {
  usat_json_append_key(text, key, indent);
  usat_json_append_float(text, value);
}

void usat_json_put_labels(UsatText* text, const char* key, const UsatFormat* format, int indent) {
  usat_json_append_key(text, key, indent);
  for (uint32_t channel = 1; channel <= format->n_channels; ++channel) {
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(format, channel, label);
    usat_text_printf(text, "%s", channel == 1 ? "[" : ", ");
    usat_json_append_string(text, label);
  }
  usat_text_printf(text, "]");
}

void usat_json_put_matrix(UsatText* text, const char* key, const UsatMatrix* matrix, int indent) {
  usat_json_append_key(text, key, indent);
  usat_text_printf(text, "[");
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    usat_text_printf(text, "%s\n%*s", row ? "," : "", indent + 2, "");
    usat_json_append_floats(text, usat_matrix_row(matrix, row), matrix->n_columns);
  }
  usat_text_printf(text, "\n%*s]", indent, "");
}
