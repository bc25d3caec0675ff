// SPDX-License-Identifier: ISC

#include "core/format/encoder.h"

#include "core/base/grid.h"

#include <stdlib.h>
#include <string.h>

/** How far a source may be from a format's speakers or objects, and still count as covered. */
#define COVERAGE_SLACK_DEG 3.0

/** Whether `a` comes before `b`, by elevation, then azimuth, then channel. */
static bool precedes(const UsatSpeaker* a, const UsatSpeaker* b) {
  if (a->elevation_deg != b->elevation_deg) {
    return a->elevation_deg < b->elevation_deg;
  }
  return a->azimuth_deg != b->azimuth_deg ? a->azimuth_deg < b->azimuth_deg
                                          : a->channel < b->channel;
}

static void list_speakers(UsatEncoder* encoder, const UsatLayout* layout) {
  encoder->n_signals = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    if (speaker->is_lfe) {
      continue;
    }
    uint32_t signal = 0;
    for (uint32_t other = 0; other < layout->n_speakers; ++other) {
      signal += !layout->speakers[other].is_lfe && precedes(&layout->speakers[other], speaker);
    }
    encoder->columns[signal] = speaker->channel - 1;
    encoder->directions[signal] = usat_speaker_direction(speaker);
    ++encoder->n_signals;
  }
  encoder->n_directions = encoder->n_signals;
}

static void list_harmonics(UsatEncoder* encoder, const UsatFormat* format) {
  usat_harmonics_init(&encoder->harmonics, format->order);
  encoder->is_mixed_order = !usat_component_set_equals(format->absent, (UsatComponentSet){0});
  for (uint32_t i = 0; i < format->n_channels; ++i) {
    const UsatComponent component = usat_component(format->convention, i);
    encoder->columns[component.acn] = i;
    encoder->scales[component.acn] = (float)component.scale;
  }
}

UsatEncoder* usat_encoder_new(const UsatFormat* format) {
  const UsatMatrix* const angles = format->linear ? &format->linear->directions : NULL;
  const size_t n_directions = angles ? angles->n_rows : format->layout.n_speakers;
  UsatEncoder* const encoder = calloc(1, sizeof *encoder + n_directions * sizeof(UsatVector));
  if (!encoder) {
    return NULL;
  }
  encoder->format = format;
  encoder->n_signals = format->n_channels;
  for (uint32_t i = 0; i < format->n_channels; ++i) {
    encoder->columns[i] = i;
    encoder->scales[i] = 1.0f;
  }
  if (angles) {
    encoder->n_directions = angles->n_rows;
    usat_directions_of_rows(angles, encoder->directions);
  } else if (format->kind == USAT_KIND_AMBISONICS) {
    list_harmonics(encoder, format);
  } else if (n_directions) {
    list_speakers(encoder, &format->layout);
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

void usat_encoder_signals(const UsatEncoder* encoder, UsatVector direction, float* gains) {
  const UsatFormat* const format = encoder->format;
  if (format->kind == USAT_KIND_AMBISONICS) {
    usat_harmonics_at(&encoder->harmonics, direction, gains);
    for (uint32_t acn = 0; encoder->is_mixed_order && acn < encoder->n_signals; ++acn) {
      gains[acn] = usat_component_set_has(format->absent, acn) ? 0.0f : gains[acn];
    }
    return;
  }
  if (format->kind == USAT_KIND_SPEAKERS) {
    usat_vbap_pan(encoder->vbap, direction, gains);
    return;
  }
  const uint32_t nearest = usat_nearest(encoder->directions, encoder->n_directions, direction);
  for (uint32_t i = 0; i < encoder->n_signals; ++i) {
    gains[i] = format->linear ? usat_matrix_row(&format->linear->gains, nearest)[i]
                              : (float)(i == nearest);
  }
}

void usat_encoder_gains(const UsatEncoder* encoder, UsatVector direction, float* gains) {
  memset(gains, 0, usat_format_n_columns(encoder->format) * sizeof(float));
  if (encoder->format->kind == USAT_KIND_OBJECT) {
    const UsatGridCell cell =
        usat_grid_cell((float)usat_azimuth_deg(direction), (float)usat_elevation_deg(direction));
    for (size_t corner = 0; corner < USAT_COUNT(cell.points); ++corner) {
      gains[cell.points[corner]] = cell.shares[corner];
    }
    return;
  }
  float signals[USAT_MAX_CHANNELS] = {0};
  usat_encoder_signals(encoder, direction, signals);
  for (uint32_t i = 0; i < encoder->n_signals; ++i) {
    gains[encoder->columns[i]] = encoder->scales[i] * signals[i];
  }
}

bool usat_encoder_covers(const UsatEncoder* encoder, UsatVector direction) {
  if (encoder->format->kind == USAT_KIND_SPEAKERS) {
    return usat_angle_deg(usat_vbap_reach(encoder->vbap, direction), direction) <
           COVERAGE_SLACK_DEG;
  }
  if (encoder->format->kind == USAT_KIND_OBJECTS) {
    const uint32_t nearest = usat_nearest(encoder->directions, encoder->n_directions, direction);
    return usat_angle_deg(encoder->directions[nearest], direction) < COVERAGE_SLACK_DEG;
  }
  return true;
}
