// SPDX-License-Identifier: ISC

#include "core/format/panning/hull.h"
#include "core/format/panning/vbap.h"
#include "tests/support/check.h"

enum { N_PROBES = 500 };

/** Check that there is no antiphase and unit energy, and return the velocity vector. */
static UsatVector pan_checked(const UsatVbap* vbap, const UsatVector* speakers, uint32_t n,
                              UsatVector source) {
  float gains[USAT_MAX_CHANNELS];
  usat_vbap_pan(vbap, source, gains);
  UsatVector velocity = {0};
  double energy = 0;
  for (uint32_t p = 0; p < n; ++p) {
    assert_between(gains[p], 0, 1.000001);
    energy += gains[p] * gains[p];
    velocity = usat_plus_scaled(velocity, speakers[p], gains[p]);
  }
  assert_near(energy, 1, 1e-5);
  return velocity;
}

/**
 * A source keeps its direction on a speaker, and within each small face of the speakers' own hull,
 * where no virtual speaker can be.
 */
static void check_sphere(const UsatVector* speakers, uint32_t n, uint64_t* seed) {
  UsatVbap* const vbap = usat_vbap_new(speakers, n);
  UsatVector probes[N_PROBES];
  usat_fibonacci_sphere(probes, N_PROBES);
  for (uint32_t l = 0; l < N_PROBES; ++l) {
    pan_checked(vbap, speakers, n, probes[l]);
  }
  for (uint32_t p = 0; p < n; ++p) {
    assert_near(usat_dot(pan_checked(vbap, speakers, n, speakers[p]), speakers[p]), 1, 1e-6);
  }
  static UsatHull hull;
  assert_true(n < 3 || usat_hull_wrap(&hull, speakers, n));
  for (const UsatFace* face = hull.faces; n >= 3 && face < hull.faces + hull.n_faces; ++face) {
    UsatVector source = {0};
    for (uint32_t i = 0; i < face->n_corners; ++i) {
      const UsatVector corner = speakers[hull.corners[face->first_corner + i]];
      source = usat_plus_scaled(source, corner, pow(random_between(seed, 0.1, 1), 4));
    }
    if (face->distance > 0.8) {
      assert_near(usat_angle_deg(pan_checked(vbap, speakers, n, usat_unit(source)), source), 0,
                  1e-4);
    }
  }
  usat_vbap_free(vbap);
}

static void stereo_follows_the_tangent_law(void** state) {
  (void)state;
  UsatVbap* const vbap =
      usat_vbap_new((UsatVector[]){usat_direction(30, 0), usat_direction(-30, 0)}, 2);
  float gains[2];
  usat_vbap_pan(vbap, usat_direction(10, 0), gains);
  assert_near((gains[0] - gains[1]) / (gains[0] + gains[1]),
              tan(usat_radians(10)) / tan(usat_radians(30)), 1e-6);
  usat_vbap_pan(vbap, usat_direction(30, 0), gains);
  assert_true(gains[0] == 1 && gains[1] == 0);
  assert_near(usat_angle_deg(usat_vbap_reach(vbap, usat_direction(10, 40)), usat_direction(10, 0)),
              0, 1e-6);
  assert_near(usat_azimuth_deg(usat_vbap_reach(vbap, usat_direction(90, 0))), 30, 1e-6);
  usat_vbap_pan(vbap, usat_direction(180, 0), gains);
  assert_near(gains[0], gains[1], 1e-6);
  usat_vbap_free(vbap);
}

static void square_faces_pan_symmetrically(void** state) {
  (void)state;
  UsatVector cube[8];
  for (uint32_t p = 0; p < 8; ++p) {
    cube[p] = usat_unit((UsatVector){p & 4U ? -1 : 1, p & 1U ? -1 : 1, p & 2U ? -1 : 1});
  }
  UsatVbap* const vbap = usat_vbap_new(cube, 8);
  UsatVector probes[N_PROBES];
  usat_fibonacci_sphere(probes, N_PROBES);
  for (uint32_t l = 0; l < N_PROBES * USAT_N_MIRRORS; ++l) {
    const UsatMirror mirror = l / N_PROBES;
    float gains[8];
    float images[8];
    usat_vbap_pan(vbap, probes[l % N_PROBES], gains);
    usat_vbap_pan(vbap, usat_mirrored(probes[l % N_PROBES], mirror), images);
    for (uint32_t p = 0; p < 8; ++p) {
      assert_near(gains[p], images[p ^ 1U << mirror], 1e-6);
    }
  }
  usat_vbap_free(vbap);
}

static void speakers_in_one_direction_share_a_source(void** state) {
  (void)state;
  const UsatVector speakers[] = {usat_direction(30, 0), usat_direction(30, 0),
                                 usat_direction(-30, 0)};
  UsatVbap* const vbap = usat_vbap_new(speakers, 3);
  float gains[3];
  usat_vbap_pan(vbap, speakers[0], gains);
  assert_near(gains[0], sqrt(0.5), 1e-6);
  assert_near(gains[1], sqrt(0.5), 1e-6);
  usat_vbap_free(vbap);
}

static void two_opposite_corners_make_a_layout(void** state) {
  (void)state;
  uint64_t seed = 1;
  check_sphere((UsatVector[]){usat_direction(45, 30), usat_direction(-135, -30)}, 2, &seed);
}

static void any_layout_pans_everywhere(void** state) {
  (void)state;
  uint64_t seed = 7;
  for (uint32_t trial = 0; trial < 240; ++trial) {
    static const uint32_t sizes[] = {1, 2, 3, 4, 6, 12, 30, 256};
    uint32_t n = 0;
    UsatVector speakers[USAT_MAX_CHANNELS];
    for (uint32_t p = 0; p < sizes[trial % USAT_COUNT(sizes)]; ++p) {
      const double a = random_between(&seed, -1, 1);
      const double b = random_between(&seed, -1, 1);
      // A sphere, a ring, a line, a wall, a tilted half, and rings that are only nearly flat.
      const UsatVector shapes[] = {usat_direction(180 * a, 90 * b),
                                   usat_direction(180 * a, 0),
                                   usat_direction(0, 90 * a),
                                   usat_unit((UsatVector){1, a, b}),
                                   usat_direction(45 + 90 * round(a), 45 * round(2 * b)),
                                   usat_direction(15 * round(12 * a), 30 * (p % 3) + 1e-4 * b)};
      speakers[n] = shapes[trial / USAT_COUNT(sizes) % USAT_COUNT(shapes)];
      // Speakers that share a direction add in phase, which draws the velocity towards them.
      n +=
          !n || usat_angle_deg(speakers[usat_nearest(speakers, n, speakers[n])], speakers[n]) > 0.6;
    }
    check_sphere(speakers, n, &seed);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(stereo_follows_the_tangent_law),
      cmocka_unit_test(square_faces_pan_symmetrically),
      cmocka_unit_test(speakers_in_one_direction_share_a_source),
      cmocka_unit_test(two_opposite_corners_make_a_layout),
      cmocka_unit_test(any_layout_pans_everywhere),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
