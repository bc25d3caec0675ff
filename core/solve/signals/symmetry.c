// SPDX-License-Identifier: ISC

#include "core/solve/signals/symmetry.h"

#include <stdlib.h>

/** Mirror images may be this far apart: enough for rounding in a file, too little to hear. */
#define SLACK 3e-4

static bool is_image(UsatVector a, UsatVector b, UsatMirror mirror) {
  const UsatVector gap = usat_plus_scaled(usat_mirrored(a, mirror), b, -1);
  return usat_dot(gap, gap) < SLACK * SLACK;
}

/** Pairs each speaker with one at its mirror image, which may be itself. False if one has none. */
static bool reflect_speakers(const UsatEncoder* side, UsatMirror mirror,
                             UsatReflection* reflection) {
  for (uint32_t i = 0; i < side->n_signals; ++i) {
    for (uint32_t j = i; !reflection->signs[i] && j < side->n_signals; ++j) {
      if (!reflection->signs[j] && is_image(side->directions[i], side->directions[j], mirror)) {
        reflection->images[i] = (uint16_t)j;
        reflection->images[j] = (uint16_t)i;
        reflection->signs[i] = reflection->signs[j] = 1;
      }
    }
    if (!reflection->signs[i]) {
      return false;
    }
  }
  return true;
}

static bool reflect(const UsatEncoder* side, UsatMirror mirror, UsatReflection* reflection) {
  if (usat_encoder_is_discrete(side)) {
    return reflect_speakers(side, mirror, reflection);
  }
  for (uint32_t acn = 0; side->format->kind == USAT_KIND_AMBISONICS && acn < side->n_signals;
       ++acn) {
    reflection->images[acn] = (uint16_t)acn;
    reflection->signs[acn] = usat_harmonic_is_odd(acn, mirror) ? -1 : 1;
  }
  return side->format->kind != USAT_KIND_LINEAR;
}

static bool has_image_row(const UsatMatrix* weights, const float* row, UsatMirror mirror) {
  const UsatVector direction = usat_direction(row[0], row[1]);
  for (uint32_t i = 0; i < weights->n_rows; ++i) {
    const float* const other = usat_matrix_row(weights, i);
    if (other[2] == row[2] && fabsf(fabsf(other[1]) - fabsf(row[1])) < 1 &&
        is_image(direction, usat_direction(other[0], other[1]), mirror)) {
      return true;
    }
  }
  return false;
}

/** Which mirrors leave the weights of the directions as they are. */
static void find_weight_mirrors(const UsatSettings* settings, bool has[USAT_N_MIRRORS]) {
  const UsatMatrix* const weights = &settings->direction_weights;
  for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
    has[mirror] = mirror != USAT_MIRROR_FRONT_BACK || settings->values[USAT_FRONT_FOCUS] == 0;
    for (uint32_t i = 0; has[mirror] && i < weights->n_rows; ++i) {
      has[mirror] = has_image_row(weights, usat_matrix_row(weights, i), mirror);
    }
  }
}

void usat_symmetry_find(UsatSymmetry* symmetry, const UsatTranscoding* transcoding) {
  *symmetry = (UsatSymmetry){0};
  find_weight_mirrors(&transcoding->settings, symmetry->has);
  for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
    UsatReflection* const reflections = symmetry->reflections[mirror];
    symmetry->has[mirror] = symmetry->has[mirror] &&
                            reflect(transcoding->input, mirror, &reflections[USAT_INPUT]) &&
                            reflect(transcoding->output, mirror, &reflections[USAT_OUTPUT]);
  }
}

double usat_symmetry_share(const UsatSymmetry* symmetry, UsatVector direction) {
  const double sides[USAT_N_MIRRORS] = {direction.y, direction.z, direction.x};
  double share = 1.0;
  for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
    if (symmetry->has[mirror] && sides[mirror] < SLACK / 2) {
      share *= sides[mirror] > -SLACK / 2 ? 0.5 : 0.0;
    }
  }
  return share;
}

typedef struct {
  uint32_t row;
  uint32_t column;
  int sign;
} Entry;

/** Lists and counts an entry's images in every combination of the mirrors, itself included. */
static uint32_t list_images(const UsatSymmetry* symmetry, Entry entry,
                            Entry images[1 << USAT_N_MIRRORS]) {
  uint32_t n_images = 0;
  images[n_images++] = entry;
  for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
    const UsatReflection* const in = &symmetry->reflections[mirror][USAT_INPUT];
    const UsatReflection* const out = &symmetry->reflections[mirror][USAT_OUTPUT];
    for (uint32_t i = symmetry->has[mirror] && in->signs[entry.column] ? n_images : 0; i--;) {
      const Entry old = images[i];
      images[n_images++] = (Entry){out->images[old.row], in->images[old.column],
                                   old.sign * out->signs[old.row] * in->signs[old.column]};
    }
  }
  return n_images;
}

uint32_t usat_symmetry_tie(const UsatSymmetry* symmetry, const UsatMatrix* shape, UsatTie* ties) {
  const uint32_t n_columns = shape->n_columns;
  for (size_t i = 0; i < usat_matrix_size(shape); ++i) {
    ties[i] = (UsatTie){UINT32_MAX, 0.0f};
  }
  uint32_t n_unknowns = 0;
  for (uint32_t i = 0; i < usat_matrix_size(shape); ++i) {
    if (ties[i].index != UINT32_MAX) {
      continue;
    }
    Entry images[1 << USAT_N_MIRRORS];
    const uint32_t n_images =
        list_images(symmetry, (Entry){i / n_columns, i % n_columns, 1}, images);
    bool is_own_negative = false;
    for (uint32_t k = 0; k < n_images; ++k) {
      is_own_negative |= images[k].row * n_columns + images[k].column == i && images[k].sign < 0;
    }
    for (uint32_t k = 0; k < n_images; ++k) {
      ties[images[k].row * n_columns + images[k].column] =
          is_own_negative ? (UsatTie){0, 0.0f} : (UsatTie){n_unknowns, (float)images[k].sign};
    }
    n_unknowns += !is_own_negative;
  }
  return n_unknowns;
}

UsatStatus usat_symmetry_impose(const UsatSymmetry* symmetry, UsatMatrix* matrix,
                                UsatError* error) {
  const size_t size = usat_matrix_size(matrix);
  UsatTie* const ties = calloc(size, sizeof *ties);
  struct {
    double sum;
    uint32_t count;
  }* const means = calloc(size, sizeof *means);
  if (ties && means) {
    usat_symmetry_tie(symmetry, matrix, ties);
    for (size_t i = 0; i < size; ++i) {
      means[ties[i].index].sum += ties[i].sign * matrix->values[i];
      means[ties[i].index].count += ties[i].sign != 0;
    }
    for (size_t i = 0; i < size; ++i) {
      const uint32_t count = means[ties[i].index].count;
      matrix->values[i] = count ? ties[i].sign * (float)(means[ties[i].index].sum / count) : 0.0f;
    }
  }
  const UsatStatus status = ties && means ? USAT_OK : USAT_FAIL_MEMORY(error);
  free(means);
  free(ties);
  return status;
}
