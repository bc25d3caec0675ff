// SPDX-License-Identifier: ISC

#include "core/solve/reference/remapping.h"

/** A wide at 60 degrees is still in front, and a side at 90 is a surround. These are cosines. */
#define FRONT_X 0.5
#define SURROUND_X 0.0

/** Nearer to a pole than this (the cosine of 65 degrees), the azimuth counts less and less. */
#define POLAR_RADIUS 0.42

/** A surround speaker serves the sources within 90 degrees of it, and none beyond 120. */
#define SERVING_DOT 0.0
#define DISTANT_DOT (-0.5)

/** A source is fully to one side from 30 degrees on, and a speaker from 10 on keeps sides apart. */
#define SIDE_Y 0.5
#define SEPARATING_Y 0.17

static double horizontal_radius(UsatVector direction) {
  return fmax(hypot(direction.x, direction.y), POLAR_RADIUS);
}

static double surround_share(UsatVector direction) {
  const double x = direction.x / horizontal_radius(direction);
  return usat_ramp(x, FRONT_X - 1e-6, SURROUND_X + 1e-6);
}

double usat_folding(const UsatTranscoding* transcoding, UsatVector source) {
  const double share = surround_share(source);
  double served = 0.0;
  for (uint32_t p = 0; served < share && p < transcoding->n_speakers; ++p) {
    const UsatVector speaker = transcoding->speakers[p];
    const double nearness = usat_ramp(usat_dot(speaker, source), DISTANT_DOT, SERVING_DOT - 1e-6);
    served = nearness > served ? fmax(served, nearness * surround_share(speaker)) : served;
  }
  return fmax(share - served, 0.0);
}

static double side_share(UsatVector direction, double full_y) {
  return usat_ramp(fabs(direction.y) / horizontal_radius(direction), 1e-6, full_y - 1e-6);
}

float usat_folding_gain(const UsatTranscoding* transcoding, UsatVector source) {
  const double share = side_share(source, SIDE_Y);
  double served = 0.0;
  for (uint32_t p = 0; served < share && p < transcoding->n_speakers; ++p) {
    served = fmax(served, side_share(transcoding->speakers[p], SEPARATING_Y));
  }
  return (float)exp2(-(usat_folding(transcoding, source) + fmax(share - served, 0.0)) / 2);
}

/** Adds to `gains`, and returns their energy. */
static double pan(const UsatTranscoding* transcoding, UsatVector source, float* gains) {
  for (uint32_t i = 0; i < transcoding->panners.n; ++i) {
    const UsatVbapLayer* const panner = &transcoding->panners.panners[i];
    float part[USAT_MAX_CHANNELS];
    usat_vbap_pan_locally(panner->vbap, usat_coverage_target(&panner->coverage, source), part);
    usat_add_scaled(gains, part, (float)panner->share, transcoding->n_speakers);
  }
  double energy = 0.0;
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    energy += (double)gains[p] * gains[p];
  }
  return energy;
}

UsatStatus usat_remapping_reference(UsatMatrix* reference, const UsatTranscoding* transcoding,
                                    const UsatSources* sources, UsatError* error) {
  const UsatStatus status = usat_matrix_init(reference, transcoding->n_speakers, sources->n, error);
  for (uint32_t m = 0; !status && m < sources->n; ++m) {
    const UsatVector source = sources->directions[m];
    float gains[USAT_MAX_CHANNELS] = {0};
    const double scale =
        usat_folding_gain(transcoding, source) / sqrt(pan(transcoding, source, gains));
    for (uint32_t n = 0; n < reference->n_rows; ++n) {
      usat_matrix_row(reference, n)[m] = (float)(scale * gains[n]);
    }
  }
  return status;
}
