// SPDX-License-Identifier: ISC

#include "core/io/settings/custom_json.h"

#include "core/io/settings/document.h"
#include "core/io/settings/layout_json.h"

#include <string.h>

#define WEIGHTS_KEY "direction_weights"
#define MAX_WEIGHT 1e6f

/** The two sides of a linear format go by the names that the paper gives them. */
static const struct {
  const char* layout;
  const char* linear;
  const char* directions;
  const char* gains;
  const char* weights;
} side_keys[USAT_N_SIDES] = {
    [USAT_INPUT] = {"in_layout", "in_linear", "directions", "G", "weights"},
    [USAT_OUTPUT] = {"out_layout", "out_linear", "speakers", "Dspk", NULL},
};

bool usat_custom_json_has_key(const char* key) {
  bool is_ours = !strcmp(key, WEIGHTS_KEY);
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    is_ours |= !strcmp(key, side_keys[side].layout) || !strcmp(key, side_keys[side].linear);
  }
  return is_ours;
}

bool usat_custom_json_describes(const json_t* preset, UsatSide side) {
  return json_object_get(preset, side_keys[side].layout) ||
         json_object_get(preset, side_keys[side].linear);
}

/** Reads rows that start with an azimuth and an elevation. */
static UsatStatus read_directions(const json_t* object, const char* key, uint32_t n_columns,
                                  UsatMatrix* rows, UsatError* error) {
  const UsatStatus status = usat_document_matrix(object, key, n_columns, rows, error);
  for (uint32_t row = 0; !status && row < rows->n_rows; ++row) {
    const float* const angles = usat_matrix_row(rows, row);
    if (fabsf(angles[0]) > 360.0f || fabsf(angles[1]) > 90.0f) {
      return USAT_FAIL(error, USAT_ERROR_INVALID,
                       "%s, row %u: (%g, %g) is no direction; give an azimuth from -360 to 360, "
                       "then an elevation from -90 to 90",
                       key, row + 1, (double)angles[0], (double)angles[1]);
    }
  }
  return status;
}

static UsatStatus check_weights(const UsatMatrix* weights, const char* key, UsatError* error) {
  bool has_weight = false;
  for (uint32_t row = 0; row < weights->n_rows; ++row) {
    const float weight = usat_matrix_row(weights, row)[2];
    if (weight < 0.0f || weight > MAX_WEIGHT) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "%s, row %u: a weight cannot be %g; use 0 to %g",
                       key, row + 1, (double)weight, (double)MAX_WEIGHT);
    }
    has_weight |= weight > 0.0f;
  }
  return has_weight ? USAT_OK
                    : USAT_FAIL(error, USAT_ERROR_INVALID,
                                "all %s are 0; give some direction a weight", key);
}

/** Joins a plain list of weights to the directions that it stands beside. */
static UsatStatus read_weight_list(const json_t* list, const UsatMatrix* directions,
                                   UsatMatrix* weights, UsatError* error) {
  if (weights->values) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "give weights or " WEIGHTS_KEY ", not both");
  }
  float values[USAT_MAX_LINEAR_DIRECTIONS];
  if (usat_document_floats(list, directions->n_rows, values, error)) {
    usat_error_prefix(error, "weights");
    return USAT_ERROR_INVALID;
  }
  const UsatStatus status = usat_matrix_init(weights, directions->n_rows, 3, error);
  for (uint32_t row = 0; !status && row < directions->n_rows; ++row) {
    memcpy(usat_matrix_row(weights, row), usat_matrix_row(directions, row), 2 * sizeof(float));
    usat_matrix_row(weights, row)[2] = values[row];
  }
  return status ? status : check_weights(weights, "weights", error);
}

static UsatStatus read_linear(json_t* object, UsatSide side, UsatSettings* settings,
                              UsatError* error) {
  UsatCustomFormat* const custom = &settings->custom[side];
  UsatLinearFormat* const linear = &custom->linear;
  const char* const keys[] = {"name", side_keys[side].directions, side_keys[side].gains,
                              side_keys[side].weights, NULL};
  if (usat_document_keys(object, keys, error) ||
      usat_document_line(object, "name", custom->layout.name, sizeof custom->layout.name, error)) {
    return USAT_ERROR_INVALID;
  }
  UsatStatus status =
      read_directions(object, side_keys[side].directions, 2, &linear->directions, error);
  if (!status) {
    status = usat_document_matrix(object, side_keys[side].gains, 0, &linear->gains, error);
  }
  if (!status) {
    status = usat_linear_format_check(linear, error);
  }
  const json_t* const weights = json_object_get(object, "weights");
  if (!status && weights) {
    status = read_weight_list(weights, &linear->directions, &settings->direction_weights, error);
  }
  return status;
}

static UsatStatus read_side(const json_t* preset, UsatSide side, UsatSettings* settings,
                            UsatError* error) {
  json_t* const layout = json_object_get(preset, side_keys[side].layout);
  json_t* const linear = json_object_get(preset, side_keys[side].linear);
  if (layout && linear) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "give %s or %s, not both", side_keys[side].layout,
                     side_keys[side].linear);
  }
  const UsatStatus status =
      layout ? usat_layout_json_read(layout, &settings->custom[side].layout, error)
             : read_linear(linear, side, settings, error);
  if (status) {
    usat_error_prefix(error, "%s", layout ? side_keys[side].layout : side_keys[side].linear);
  }
  return status;
}

UsatStatus usat_custom_json_read(const json_t* preset, UsatSettings* settings, UsatError* error) {
  UsatStatus status = USAT_OK;
  if (json_object_get(preset, WEIGHTS_KEY)) {
    status = read_directions(preset, WEIGHTS_KEY, 3, &settings->direction_weights, error);
    if (!status) {
      status = check_weights(&settings->direction_weights, WEIGHTS_KEY, error);
    }
  }
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    if (usat_custom_json_describes(preset, side)) {
      status = read_side(preset, side, settings, error);
    }
  }
  return status;
}

static void append_linear(UsatText* text, const UsatCustomFormat* custom, UsatSide side,
                          int indent) {
  usat_text_printf(text, "{");
  usat_json_append_key(text, "name", indent + 2);
  usat_json_append_string(text, custom->layout.name);
  usat_json_append_key(text, side_keys[side].directions, indent + 2);
  usat_json_append_matrix(text, &custom->linear.directions, indent + 2);
  usat_json_append_key(text, side_keys[side].gains, indent + 2);
  usat_json_append_matrix(text, &custom->linear.gains, indent + 2);
  usat_json_append_end(text, indent);
}

void usat_custom_json_append(UsatText* text, const UsatSettings* settings, int indent) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatCustomFormat* const custom = &settings->custom[side];
    if (custom->linear.gains.values) {
      usat_json_append_key(text, side_keys[side].linear, indent);
      append_linear(text, custom, side, indent);
    } else if (custom->layout.n_speakers || custom->layout.name[0]) {
      usat_json_append_key(text, side_keys[side].layout, indent);
      usat_layout_json_append(text, &custom->layout, indent);
    }
  }
  if (settings->direction_weights.n_rows) {
    usat_json_append_key(text, WEIGHTS_KEY, indent);
    usat_json_append_matrix(text, &settings->direction_weights, indent);
  }
}
