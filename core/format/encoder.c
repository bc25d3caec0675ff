// SPDX-License-Identifier: ISC

#include "core/format/encoder.h"

#include "core/base/grid.h"
#include "core/format/vbap.h"

#include <stdlib.h>
#include <string.h>

struct UsatEncoder {
  const UsatFormat* format;
  UsatHarmonics harmonics;
  UsatComponent components[USAT_MAX_HARMONICS];
  UsatVbap* vbap;
  uint32_t columns[USAT_MAX_CHANNELS]; ///< Of each main speaker
  uint32_t n_directions;
  UsatVector directions[]; ///< Of the main speakers, or of a linear format's rows
};

UsatEncoder* usat_encoder_new(const UsatFormat* format) {
  const UsatMatrix* const angles = format->linear ? &format->linear->directions : NULL;
  const size_t capacity = angles ? angles->n_rows : format->layout.n_speakers;
  UsatEncoder* const encoder = calloc(1, sizeof *encoder + capacity * sizeof(UsatVector));
  if (!encoder) {
    return NULL;
  }
  encoder->format = format;
  if (angles) {
    encoder->n_directions = angles->n_rows;
    usat_directions_of_rows(angles, encoder->directions);
  } else if (format->kind == USAT_KIND_AMBISONICS) {
    usat_harmonics_init(&encoder->harmonics, format->order);
    for (uint32_t i = 0; i < format->n_channels; ++i) {
      encoder->components[i] = usat_component(format->convention, i);
    }
  } else {
    encoder->n_directions =
        usat_layout_mains(&format->layout, encoder->directions, encoder->columns);
  }
  if (format->kind == USAT_KIND_SPEAKERS) {
    encoder->vbap = usat_vbap_new(encoder->directions, encoder->n_directions);
    if (!encoder->vbap) {
      free(encoder);
      return NULL;
    }
  }
  return encoder;
}

void usat_encoder_free(UsatEncoder* encoder) {
  if (encoder) {
    usat_vbap_free(encoder->vbap);
    free(encoder);
  }
}

static void encode_ambisonics(const UsatEncoder* encoder, UsatVector direction, float* gains) {
  float harmonics[USAT_MAX_HARMONICS];
  usat_harmonics_at(&encoder->harmonics, direction, harmonics);
  for (uint32_t i = 0; i < encoder->format->n_channels; ++i) {
    gains[i] = (float)encoder->components[i].scale * harmonics[encoder->components[i].acn];
  }
}

static void encode_speakers(const UsatEncoder* encoder, UsatVector direction, float* gains) {
  float panned[USAT_MAX_CHANNELS];
  usat_vbap_pan(encoder->vbap, direction, panned);
  for (uint32_t i = 0; i < encoder->n_directions; ++i) {
    gains[encoder->columns[i]] = panned[i];
  }
}

static void encode_object(UsatVector direction, float* gains) {
  const UsatGridCell cell =
      usat_grid_cell((float)usat_azimuth_deg(direction), (float)usat_elevation_deg(direction));
  for (size_t corner = 0; corner < USAT_COUNT(cell.points); ++corner) {
    gains[cell.points[corner]] = cell.shares[corner];
  }
}

void usat_encoder_gains(const UsatEncoder* encoder, UsatVector direction, float* gains) {
  const UsatFormat* const format = encoder->format;
  const size_t n_bytes = usat_format_n_columns(format) * sizeof(float);
  memset(gains, 0, n_bytes);
  if (format->kind == USAT_KIND_AMBISONICS) {
    encode_ambisonics(encoder, direction, gains);
  } else if (format->kind == USAT_KIND_SPEAKERS) {
    encode_speakers(encoder, direction, gains);
  } else if (format->kind == USAT_KIND_OBJECT) {
    encode_object(direction, gains);
  } else {
    const uint32_t nearest = usat_nearest(encoder->directions, encoder->n_directions, direction);
    if (format->linear) {
      memcpy(gains, usat_matrix_row(&format->linear->gains, nearest), n_bytes);
    } else {
      gains[encoder->columns[nearest]] = 1.0f;
    }
  }
}
