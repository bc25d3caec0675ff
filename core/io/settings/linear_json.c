// SPDX-License-Identifier: ISC

#include "core/io/settings/members.h"

#include "core/io/settings/strict_json.h"

#include <string.h>

#define MAX_WEIGHT 1e6f

/** The two sides of a linear format go by the names that the paper gives them. */
static const struct {
  const char* directions;
  const char* gains;
  const char* weights;
} side_keys[USAT_N_SIDES] = {
    [USAT_INPUT] = {"directions", "G", "weights"},
    [USAT_OUTPUT] = {"speakers", "Dspk", NULL},
};

/** Reads rows that start with an azimuth and an elevation. */
static UsatStatus read_directions(const json_t* object, const char* key, uint32_t n_columns,
                                  UsatMatrix* rows, UsatError* error) {
  const UsatStatus status = usat_json_read_matrix(object, key, n_columns, rows, error);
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
    return USAT_FAIL(error, USAT_ERROR_INVALID, "give weights or " USAT_WEIGHTS_KEY ", not both");
  }
  float values[USAT_MAX_LINEAR_DIRECTIONS];
  if (usat_json_read_floats(list, directions->n_rows, values, error)) {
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

bool usat_linear_json_is(const json_t* object, UsatSide side) {
  return json_object_get(object, side_keys[side].gains);
}

UsatStatus usat_linear_json_read(json_t* object, UsatSide side, UsatCustomFormat* custom,
                                 UsatMatrix* weights, UsatError* error) {
  UsatLinearFormat* const linear = &custom->linear;
  const char* const keys[] = {"name", side_keys[side].directions, side_keys[side].gains,
                              side_keys[side].weights, NULL};
  if (usat_json_check_keys(object, keys, error) ||
      usat_json_read_line(object, "name", custom->layout.name, sizeof custom->layout.name, error)) {
    return USAT_ERROR_INVALID;
  }
  UsatStatus status =
      read_directions(object, side_keys[side].directions, 2, &linear->directions, error);
  if (!status) {
    status = usat_json_read_matrix(object, side_keys[side].gains, 0, &linear->gains, error);
  }
  if (!status) {
    status = usat_linear_format_check(linear, error);
  }
  const json_t* const list = json_object_get(object, "weights");
  if (!status && list) {
    status = read_weight_list(list, &linear->directions, weights, error);
  }
  return status;
}

void usat_linear_json_append(UsatText* text, const UsatCustomFormat* custom, UsatSide side,
                             int indent) {
  usat_text_printf(text, "{");
  usat_json_put_string(text, "name", custom->layout.name, indent + 2);
  usat_json_put_matrix(text, side_keys[side].directions, &custom->linear.directions, indent + 2);
  usat_json_put_matrix(text, side_keys[side].gains, &custom->linear.gains, indent + 2);
  usat_json_append_end(text, indent);
}

UsatStatus usat_weights_json_read(const json_t* preset, UsatMatrix* weights, UsatError* error) {
  if (!json_object_get(preset, USAT_WEIGHTS_KEY)) {
    return USAT_OK;
  }
  const UsatStatus status = read_directions(preset, USAT_WEIGHTS_KEY, 3, weights, error);
  return status ? status : check_weights(weights, USAT_WEIGHTS_KEY, error);
}
