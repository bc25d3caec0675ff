// SPDX-License-Identifier: ISC

#include "core/solve/reference/reference.h"

#include "core/solve/signals/least_squares.h"

/** Keeps the gains for what a linear format barely carries within about 35 dB of the others. */
#define DAMPING 1e-4

/** Writes the gain of each target for a source at a unit vector. */
typedef void Panner(const UsatTranscoding* transcoding, UsatVector direction, float* targets);

static bool has_ambisonic_output(const UsatTranscoding* transcoding) {
  return transcoding->output->format->kind == USAT_KIND_AMBISONICS;
}

/** Sources are placed on harmonics or on speakers; a linear output is derived from its speakers. */
static uint32_t n_targets(const UsatTranscoding* transcoding) {
  return has_ambisonic_output(transcoding) ? transcoding->output->n_signals
                                           : transcoding->n_speakers;
}

static void place(const UsatTranscoding* transcoding, UsatVector direction, float* targets) {
  if (has_ambisonic_output(transcoding)) {
    usat_encoder_signals(transcoding->output, direction, targets);
  } else {
    usat_vbap_pan(transcoding->vbap ? transcoding->vbap : transcoding->output->vbap, direction,
                  targets);
  }
}

/** Gains fall as the sixth power of the distance to each speaker, and sum to about one. */
static void pan_by_distance(const UsatTranscoding* transcoding, UsatVector direction,
                            float* gains) {
  float sum = 0.0f;
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    const float nearness = 1 / (float)(1.01 - usat_dot(transcoding->speakers[p], direction));
    gains[p] = nearness * nearness * nearness;
    sum += gains[p];
  }
  // Most speakers of a large room are left with nothing, and so take no time.
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    const float gain = gains[p] / sum - 1e-3f;
    gains[p] = gain > 0 ? gain : 0.0f;
  }
}

/** Replaces a matrix with a row for each target by one with a row for each output signal. */
static UsatStatus feed_targets(UsatMatrix* reference, const UsatTranscoding* transcoding,
                               UsatError* error) {
  if (!transcoding->output->format->linear) {
    return USAT_OK;
  }
  UsatMatrix feeds = *reference;
  UsatMatrix dual = {0};
  *reference = (UsatMatrix){0};
  UsatStatus status = usat_dual_basis(&dual, &transcoding->decoding, DAMPING, error);
  if (!status) {
    status = usat_transposed_product(reference, &dual, &feeds, error);
  }
  usat_matrix_clear(&dual);
  usat_matrix_clear(&feeds);
  return status;
}

/** Adds a source's targets, times a row of weights, to the matrix. */
static void add_source(UsatMatrix* reference, const UsatTranscoding* transcoding, Panner* pan,
                       UsatVector direction, const float* weights) {
  float targets[USAT_MAX_CHANNELS] = {0};
  pan(transcoding, direction, targets);
  for (uint32_t n = 0; n < reference->n_rows; ++n) {
    usat_add_scaled(usat_matrix_row(reference, n), weights, targets[n], reference->n_columns);
  }
}

/**
 * Pans a dense sphere of virtual speakers to the real ones. They stand in rings, which integrate
 * far better than a spiral of as many points, and symmetry leaves only a part of them to be done.
 */
static void add_allrad(UsatMatrix* reference, const UsatTranscoding* transcoding, Panner* pan,
                       const UsatSymmetry* symmetry) {
  const uint32_t order = transcoding->input->format->order;
  const uint32_t n_rings = 2 * (uint32_t)(6 + order + sqrt(transcoding->n_speakers));
  for (uint32_t ring = 0; ring < n_rings; ++ring) {
    const UsatVector front = usat_direction(0.0, 180.0 * (ring + 0.5) / n_rings - 90.0);
    const uint32_t n_around = 4 * (uint32_t)ceil(front.x * n_rings / 2);
    const double area = front.x * USAT_PI / (2.0 * n_rings * n_around);
    const UsatVector step = usat_direction(360.0 / n_around, 0.0);
    UsatVector spoke = usat_direction(180.0 / n_around, 0.0);
    for (uint32_t i = 0; i < n_around; ++i, spoke = usat_rotated_about_z(spoke, step)) {
      const UsatVector direction = {front.x * spoke.x, front.x * spoke.y, front.z};
      if (usat_symmetry_share(symmetry, direction) > 0) {
        float weights[USAT_MAX_HARMONICS];
        usat_encoder_signals(transcoding->input, direction, weights);
        for (uint32_t acn = 0; acn < reference->n_columns; ++acn) {
          weights[acn] *= (float)area;
        }
        add_source(reference, transcoding, pan, direction, weights);
      }
    }
  }
  usat_weigh_for_max_re(reference, order);
}

static UsatStatus add_least_squares(UsatMatrix* reference, const UsatTranscoding* transcoding,
                                    Panner* pan, UsatError* error) {
  UsatMatrix dual = {0};
  const UsatStatus status =
      usat_dual_basis(&dual, &transcoding->input->format->linear->gains, DAMPING, error);
  for (uint32_t l = 0; l < dual.n_rows; ++l) {
    add_source(reference, transcoding, pan, transcoding->input->directions[l],
               usat_matrix_row(&dual, l));
  }
  usat_matrix_clear(&dual);
  return status;
}

static UsatStatus place_sources(UsatMatrix* reference, const UsatTranscoding* transcoding,
                                const UsatVector* directions, uint32_t n, UsatError* error) {
  const UsatStatus status = usat_matrix_init(reference, n_targets(transcoding), n, error);
  for (uint32_t m = 0; !status && m < n; ++m) {
    float targets[USAT_MAX_CHANNELS];
    place(transcoding, directions[m], targets);
    for (uint32_t row = 0; row < reference->n_rows; ++row) {
      usat_matrix_row(reference, row)[m] = targets[row];
    }
  }
  return status ? status : feed_targets(reference, transcoding, error);
}

static UsatStatus decode(UsatMatrix* reference, const UsatTranscoding* transcoding, Panner* pan,
                         const UsatSymmetry* symmetry, UsatError* error) {
  UsatStatus status =
      usat_matrix_init(reference, n_targets(transcoding), transcoding->input->n_signals, error);
  if (status) {
    return status;
  }
  if (transcoding->input->format->linear) {
    status = add_least_squares(reference, transcoding, pan, error);
  } else if (has_ambisonic_output(transcoding)) {
    for (uint32_t acn = 0; acn < reference->n_rows && acn < reference->n_columns; ++acn) {
      usat_matrix_row(reference, acn)[acn] =
          (float)!usat_component_set_has(transcoding->input->format->absent, acn);
    }
  } else {
    add_allrad(reference, transcoding, pan, symmetry);
  }
  return status ? status : feed_targets(reference, transcoding, error);
}

UsatStatus usat_reference(UsatMatrix* reference, const UsatTranscoding* transcoding,
                          const UsatSources* sources, const UsatSymmetry* symmetry,
                          UsatError* error) {
  const UsatStatus status =
      usat_transcoding_is_decoding(transcoding)
          ? decode(reference, transcoding, place, symmetry, error)
          : place_sources(reference, transcoding, sources->directions, sources->n, error);
  return status ? status : usat_symmetry_impose(symmetry, reference, error);
}

UsatStatus usat_smooth_decoder(UsatMatrix* decoder, const UsatTranscoding* transcoding,
                               const UsatSymmetry* symmetry, UsatError* error) {
  const UsatStatus status = decode(decoder, transcoding, pan_by_distance, symmetry, error);
  return status ? status : usat_symmetry_impose(symmetry, decoder, error);
}

const char* usat_reference_name(const UsatTranscoding* transcoding) {
  switch (transcoding->input->format->kind) {
  case USAT_KIND_AMBISONICS:
    return has_ambisonic_output(transcoding) ? "conversion" : "AllRAD";
  case USAT_KIND_LINEAR:
    return "least squares";
  default:
    return has_ambisonic_output(transcoding) ? "direct encoding" : "VBAP";
  }
}
