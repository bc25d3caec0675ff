// SPDX-License-Identifier: ISC

#include "core/io/settings/members.h"

#include "core/io/settings/base64.h"
#include "core/io/settings/strict_json.h"

#include <stdlib.h>

#define CUT_KEY "reverberation_cut"

static size_t n_point_words(const UsatHrtf* hrtf) {
  return hrtf->n_points * (sizeof(UsatHrtfPoint) / sizeof(uint32_t));
}

static size_t n_tap_words(const UsatHrtf* hrtf) {
  return (size_t)hrtf->n_points * hrtf->n_ears * USAT_HRIR_N_TAPS / 2;
}

UsatStatus usat_base64_json_read(const json_t* object, const char* key, void* words, size_t n_words,
                                 UsatError* error) {
  const json_t* const member = json_object_get(object, key);
  if (!n_words || json_string_length(member) != usat_base64_length(n_words) ||
      !usat_base64_read(json_string_value(member), words, n_words)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s is not base64 of the right length", key);
  }
  return USAT_OK;
}

void usat_base64_json_append(UsatText* text, const char* key, const void* words, size_t n_words,
                             int indent) {
  usat_json_append_key(text, key, indent);
  usat_text_printf(text, "\"");
  usat_base64_append(text, words, n_words);
  usat_text_printf(text, "\"");
}

static UsatStatus read_data(const json_t* object, UsatHrtf parts, const UsatHrtf** hrtf,
                            UsatError* error) {
  UsatHrtfPoint* const points = calloc(parts.n_points + 1, sizeof *points);
  int16_t* const taps = calloc(2 * n_tap_words(&parts) + 1, sizeof *taps);
  UsatStatus status = points && taps ? USAT_OK : USAT_FAIL_MEMORY(error);
  if (!status) {
    status = usat_base64_json_read(object, "points", points, n_point_words(&parts), error);
  }
  if (!status) {
    status = usat_base64_json_read(object, "taps", taps, n_tap_words(&parts), error);
  }
  if (!status) {
    parts.points = points;
    parts.taps = taps;
    status = usat_hrtf_new(&parts, hrtf, error);
  }
  free(points);
  free(taps);
  return status;
}

UsatStatus usat_hrtf_json_read(json_t* object, const UsatHrtf** hrtf, UsatError* error) {
  static const char* const keys[] = {"name",   "directions", "ears",  "scale",
                                     "points", "taps",       CUT_KEY, NULL};
  UsatHrtf parts = {0};
  if (usat_json_check_keys(object, keys, error) ||
      usat_json_read_line(object, "name", parts.name, sizeof parts.name, error) ||
      usat_json_read_count(object, "directions", USAT_HRTF_MAX_DIRECTIONS, &parts.n_points,
                           error) ||
      usat_json_read_count(object, "ears", USAT_N_EARS, &parts.n_ears, error) ||
      usat_json_read_float(object, "scale", &parts.tap_scale, error) ||
      usat_json_read_flag(object, CUT_KEY, &parts.is_reverberation_cut, error)) {
    return USAT_ERROR_INVALID;
  }
  const UsatHrtf* read = NULL;
  const UsatStatus status = read_data(object, parts, &read, error);
  if (!status) {
    usat_hrtf_release(*hrtf);
    *hrtf = read;
  }
  return status;
}

void usat_hrtf_json_append(UsatText* text, const UsatHrtf* hrtf, int indent) {
  usat_text_printf(text, "{");
  usat_json_put_string(text, "name", hrtf->name, indent + 2);
  usat_json_append_key(text, "directions", indent + 2);
  usat_text_printf(text, "%u", hrtf->n_points);
  usat_json_append_key(text, "ears", indent + 2);
  usat_text_printf(text, "%u", hrtf->n_ears);
  usat_json_put_float(text, "scale", hrtf->tap_scale, indent + 2);
  if (hrtf->is_reverberation_cut) {
    usat_json_append_key(text, CUT_KEY, indent + 2);
    usat_text_printf(text, "true");
  }
  usat_base64_json_append(text, "points", hrtf->points, n_point_words(hrtf), indent + 2);
  usat_base64_json_append(text, "taps", hrtf->taps, n_tap_words(hrtf), indent + 2);
  usat_json_append_end(text, indent);
}
