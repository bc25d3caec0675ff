// SPDX-License-Identifier: ISC

#include "core/play/bed_law.h"

#include "core/format/panning/vbap.h"

#include <stdlib.h>
#include <string.h>

/** How far a channel's own gains reach, as a chord of the unit sphere: about 20 degrees. */
#define REACH 0.35

/** A chord this short is rounding. */
#define SAME_PLACE 1e-4

typedef struct {
  uint32_t n_inputs;
  UsatVector directions[USAT_MAX_CHANNELS];
  float levels[USAT_MAX_CHANNELS]; ///< The length of each input's gains; 0 if it does not move
  UsatMatrix unrotated;            ///< As UsatBedLaw fills its gains
  UsatVbap* vbap;
  uint32_t n_mains;
  uint32_t main_outputs[USAT_MAX_CHANNELS]; ///< The channel, from 0, of each of the VBAP's speakers
} Bed;

static double length_of(const float* gains, uint32_t n_gains) {
  double square = 0.0;
  for (uint32_t i = 0; i < n_gains; ++i) {
    square += gains[i] * gains[i];
  }
  return sqrt(square);
}

/** Add the unrotated gains of input `other` to those of `input`, in each band. */
static void add_input(const Bed* bed, uint32_t other, double factor, uint32_t input,
                      UsatMatrix* gains) {
  for (uint32_t band = 0; band < gains->n_rows; band += bed->n_inputs) {
    usat_add_scaled(usat_matrix_row(gains, band + input),
                    usat_matrix_row(&bed->unrotated, band + other), (float)factor,
                    gains->n_columns);
  }
}

/** Shepard's interpolation between the inputs within reach, and VBAP with a weight of one. */
static void pan_input(const Bed* bed, uint32_t input, UsatVector place, UsatMatrix* gains) {
  float* const high = usat_matrix_row(gains, input);
  float panned[USAT_MAX_CHANNELS];
  usat_vbap_pan_locally(bed->vbap, place, panned);
  for (uint32_t i = 0; i < bed->n_mains; ++i) {
    high[bed->main_outputs[i]] = panned[i];
  }
  for (uint32_t other = 0; other < bed->n_inputs; ++other) {
    const double chord = usat_length(usat_plus_scaled(place, bed->directions[other], -1.0));
    if (bed->levels[other] > 0.0f && chord < REACH) {
      const double nearness = REACH / fmax(chord, SAME_PLACE) - 1.0;
      add_input(bed, other, nearness * nearness / bed->levels[other], input, gains);
    }
  }
  const float scale = (float)(bed->levels[input] / fmax(length_of(high, gains->n_columns), 1e-3));
  for (uint32_t row = input; row < gains->n_rows; row += bed->n_inputs) {
    for (uint32_t i = 0; i < gains->n_columns; ++i) {
      usat_matrix_row(gains, row)[i] *= scale;
    }
  }
}

/** The input that was at `place`, which is `input` itself if it can be; or n_inputs. */
static uint32_t input_at(const Bed* bed, uint32_t input, UsatVector place) {
  for (uint32_t i = 0; i < bed->n_inputs; ++i) {
    const uint32_t other = (input + i) % bed->n_inputs;
    const UsatVector gap = usat_plus_scaled(place, bed->directions[other], -1.0);
    if (bed->levels[other] > 0.0f && usat_dot(gap, gap) < SAME_PLACE * SAME_PLACE) {
      return other;
    }
  }
  return bed->n_inputs;
}

static void pan(const void* context, const float* matrix, UsatMatrix* gains) {
  const Bed* const bed = context;
  memset(gains->values, 0, usat_matrix_size(gains) * sizeof(float));
  for (uint32_t input = 0; input < bed->n_inputs; ++input) {
    if (bed->levels[input] == 0.0f) {
      add_input(bed, input, 1.0, input, gains);
      continue;
    }
    const UsatVector from = bed->directions[input];
    const UsatVector place = usat_rotated(matrix, from);
    const uint32_t other = input_at(bed, input, place);
    if (other < bed->n_inputs) {
      add_input(bed, other, bed->levels[input] / bed->levels[other], input, gains);
    } else {
      pan_input(bed, input, place, gains);
    }
  }
}

static void release(void* context) {
  Bed* const bed = context;
  usat_matrix_clear(&bed->unrotated);
  usat_vbap_free(bed->vbap);
  free(bed);
}

static void take_inputs(Bed* bed, const UsatLayout* layout, const UsatHeardMatrices* heard) {
  const UsatMatrix* const unrotated = &bed->unrotated;
  for (uint32_t row = 0; row < unrotated->n_rows; ++row) {
    const uint32_t input = row % bed->n_inputs;
    for (uint32_t output = 0; output < unrotated->n_columns; ++output) {
      // The low band gets what it differs by, as in the program's own matrix.
      const float high = usat_matrix_row(&heard->high, output)[input];
      usat_matrix_row(unrotated, row)[output] =
          row == input ? high : usat_matrix_row(&heard->low, output)[input] - high;
    }
  }
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    const uint32_t input = speaker->channel - 1;
    if (!speaker->is_lfe) {
      bed->directions[input] = usat_speaker_direction(speaker);
      bed->levels[input] =
          (float)length_of(usat_matrix_row(unrotated, input), unrotated->n_columns);
    }
  }
}

UsatStatus usat_bed_law_new(const UsatLayout* input, const UsatLayout* output,
                            const UsatHeardMatrices* heard, UsatBedLaw* law, UsatError* error) {
  *law = (UsatBedLaw){0};
  Bed* const bed = calloc(1, sizeof *bed);
  if (!bed) {
    return USAT_FAIL_MEMORY(error);
  }
  UsatVector mains[USAT_MAX_CHANNELS];
  bed->vbap = usat_vbap_new(mains, usat_layout_mains(output, mains));
  for (uint32_t i = 0; i < output->n_speakers; ++i) {
    if (!output->speakers[i].is_lfe) {
      bed->main_outputs[bed->n_mains++] = output->speakers[i].channel - 1;
    }
  }
  bed->n_inputs = heard->high.n_columns;
  const uint32_t n_rows = bed->n_inputs + heard->low.n_columns;
  if (!bed->vbap || usat_matrix_init(&bed->unrotated, n_rows, heard->high.n_rows, error)) {
    release(bed);
    return USAT_FAIL_MEMORY(error);
  }
  take_inputs(bed, input, heard);
  *law = (UsatBedLaw){pan, release, bed};
  return USAT_OK;
}
