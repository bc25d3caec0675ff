// SPDX-License-Identifier: ISC

// What the labels of a matrix's rows or columns say about its formats.

#include "core/io/matrix/file.h"

#include "core/base/number.h"
#include "core/io/layout/labels.h"

#include <string.h>

/** AmbiX channels also go by their Furse-Malham letters, and "ACN 4" by "acn4". */
static bool has_label(const UsatFormat* format, uint32_t index, const char* label) {
  static const char letters[] = "WYZXVTRSUQOMKLNP";
  char own[USAT_LABEL_SIZE];
  usat_format_channel_label(format, index + 1, own);
  if (usat_same_word(own, label) || format->kind != USAT_KIND_AMBISONICS ||
      format->convention == USAT_CONVENTION_FUMA) {
    return usat_same_word(own, label);
  }
  usat_snprintf(own, sizeof own, "ACN%u", index);
  return usat_same_word(own, label) ||
         (index < strlen(letters) && *label == letters[index] && !label[1]);
}

static void exchange(UsatMatrixFile* file, UsatSide side, uint32_t a, uint32_t b) {
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    float(*const gains)[USAT_MAX_CHANNELS] = file->gains[USAT_BAND_HIGH];
    float* const first = side == USAT_OUTPUT ? &gains[a][i] : &gains[i][a];
    float* const second = side == USAT_OUTPUT ? &gains[b][i] : &gains[i][b];
    const float gain = *first;
    *first = *second;
    *second = gain;
  }
}

/** Whether the labels are a format's. If `may_sort`, in any order; the gains are then put in its.
 */
static bool match(UsatMatrixFile* file, UsatSide side, const char* const* labels,
                  const UsatFormat* format, bool may_sort) {
  const uint32_t n_channels = file->sides[side].n_channels;
  if (format->n_channels != n_channels) {
    return false;
  }
  const char* sorted[USAT_MAX_CHANNELS];
  uint32_t sources[USAT_MAX_CHANNELS];
  memcpy(sorted, labels, n_channels * sizeof *labels);
  for (uint32_t i = 0; i < n_channels; ++i) {
    for (sources[i] = i; !has_label(format, i, sorted[sources[i]]);) {
      if (!may_sort || ++sources[i] == n_channels) {
        return false;
      }
    }
    sorted[sources[i]] = sorted[i];
  }
  for (uint32_t i = 0; i < n_channels; ++i) {
    exchange(file, side, i, sources[i]);
  }
  return true;
}

static bool match_standard(UsatMatrixFile* file, UsatSide side, const char* const* labels,
                           bool may_sort) {
  UsatMatrixSide* const own = &file->sides[side];
  for (uint32_t i = USAT_N_ORDERS; i < USAT_N_FORMATS * USAT_N_ORDERS; ++i) {
    const uint32_t number = i / USAT_N_ORDERS;
    if (usat_standard_n_channels(number) != own->n_channels) {
      continue;
    }
    UsatFormat format;
    usat_standard_format(number, i % USAT_N_ORDERS, &format);
    const bool is_ambisonic = format.kind == USAT_KIND_AMBISONICS;
    if ((is_ambisonic || format.kind == USAT_KIND_SPEAKERS) &&
        match(file, side, labels, &format, may_sort)) {
      usat_matrix_side_set(own, number, i % USAT_N_ORDERS);
      own->is_scale_open = is_ambisonic && format.convention == USAT_CONVENTION_AMBIX;
      return true;
    }
  }
  return false;
}

void usat_matrix_file_take_labels(UsatMatrixFile* file, UsatSide side, const char* const* labels) {
  UsatFormat present;
  if (match_standard(file, side, labels, false) || match_standard(file, side, labels, true) ||
      (!usat_settings_format(file->settings, side, &present, NULL) &&
       match(file, side, labels, &present, true))) {
    return;
  }
  for (uint32_t i = 0; i < file->sides[side].n_channels; ++i) {
    if (usat_label_is_place(labels[i])) {
      usat_import_note(
          file->import, 0,
          "the %ss' labels are not those of a known format, so they go by their order alone",
          usat_side_name(side));
      return;
    }
  }
}
