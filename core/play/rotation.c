// SPDX-License-Identifier: ISC

#include "core/play/rotation.h"

#include "core/play/bed_law.h"

_Static_assert((int)USAT_MAX_ORDER <= (int)USAT_ROTATOR_MAX_ORDER, "a degree cannot be rotated");

/** By ACN, and then by place within the degree. */
typedef double Exchange[USAT_MAX_HARMONICS][USAT_ROTATOR_WIDTH];

/** Fejer's first rule: the weight of a ring, one of `n_rings` evenly spaced from pole to pole. */
static double ring_weight(double colatitude, uint32_t n_rings) {
  double weight = 1.0;
  for (uint32_t k = 1; k <= n_rings / 2; ++k) {
    weight -= 2.0 * cos(2.0 * k * colatitude) / (4.0 * k * k - 1.0);
  }
  return weight / n_rings;
}

/** Add one point's share of the projection of each exchanged harmonic on those of its degree. */
static void add_point(const UsatHarmonics* harmonics, UsatVector point, double weight,
                      Exchange sums) {
  float plain[USAT_MAX_HARMONICS];
  float exchanged[USAT_MAX_HARMONICS];
  usat_harmonics_at(harmonics, point, plain);
  usat_harmonics_at(harmonics, (UsatVector){point.x, point.z, point.y}, exchanged);
  for (uint32_t degree = 0; degree <= harmonics->order; ++degree) {
    const uint32_t end = usat_n_harmonics(degree);
    for (uint32_t row = degree * degree; row < end; ++row) {
      const double factor = weight * (2 * degree + 1) * exchanged[row];
      for (uint32_t column = degree * degree; column < end; ++column) {
        sums[row][column - degree * degree] += factor * plain[column];
      }
    }
  }
}

/** Add the exchange of y and z in SN3D, by a quadrature that is exact for products of harmonics. */
static void find_exchange(uint32_t order, Exchange sums) {
  UsatHarmonics harmonics;
  usat_harmonics_init(&harmonics, order);
  const uint32_t n = 2 * order + 1;
  for (uint32_t ring = 0; ring < n; ++ring) {
    const double colatitude_deg = 180.0 * (ring + 0.5) / n;
    const double weight = ring_weight(usat_radians(colatitude_deg), n) / n;
    for (uint32_t i = 0; i < n; ++i) {
      add_point(&harmonics, usat_direction(360.0 * i / n, 90.0 - colatitude_deg), weight, sums);
    }
  }
}

void usat_rotator_design(UsatRotator* rotator, uint32_t order, UsatConvention convention) {
  static const UsatMirror mirrors[USAT_N_AXES] = {USAT_MIRROR_FRONT_BACK, USAT_MIRROR_LEFT_RIGHT,
                                                  USAT_MIRROR_UP_DOWN};
  *rotator = (UsatRotator){.order = order};
  double scales[USAT_MAX_HARMONICS] = {0};
  for (uint32_t channel = 0; channel < usat_n_harmonics(order); ++channel) {
    const UsatComponent component = usat_component(convention, channel);
    scales[component.acn] = component.scale;
    rotator->offsets[component.acn] = channel * (uint32_t)sizeof(UsatChannel);
  }
  Exchange sums = {{0}};
  find_exchange(order, sums);
  for (uint32_t acn = 0; acn < usat_n_harmonics(order); ++acn) {
    for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
      rotator->odd_axes[acn] |= (uint8_t)(usat_harmonic_is_odd(acn, mirrors[axis]) << axis);
    }
    const uint32_t degree = usat_harmonic_degree(acn);
    for (uint32_t i = 0; i <= 2 * degree; ++i) {
      rotator->exchange[acn][i] = (float)(sums[acn][i] * scales[acn] / scales[degree * degree + i]);
    }
  }
}

UsatStatus usat_rotation_design(UsatProgramDesign* design, const UsatFormat* input,
                                const UsatFormat* output, const UsatHeardMatrices* heard,
                                UsatError* error) {
  if (input->kind == USAT_KIND_AMBISONICS) {
    usat_rotator_design(&design->rotator, input->order, input->convention);
  } else if (input->kind != USAT_KIND_OBJECT && output->kind == USAT_KIND_AMBISONICS) {
    usat_rotator_design(&design->rotator, output->order, output->convention);
    design->rotates_outputs = true;
  } else if (input->layout.n_speakers && output->layout.n_speakers) {
    return usat_bed_law_new(&input->layout, &output->layout, heard, &design->bed_law, error);
  }
  return USAT_OK;
}
