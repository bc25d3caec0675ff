// SPDX-License-Identifier: ISC

// Domes as files give them, rounded and out of true, against a hull that is found by brute force.

#include "core/format/panning/hull.h"
#include "core/format/panning/vbap.h"
#include "tests/support/check.h"

enum { N_PROBES = 100 };

typedef struct {
  uint32_t n;
  UsatVector points[USAT_MAX_CHANNELS];
} Dome;

static double rounded(double value, int n_decimals) {
  return round(value * pow(10, n_decimals)) / pow(10, n_decimals);
}

/** Rings, in x, y and z of some decimals, and then in the float angles of a layout. */
static Dome dome_of(uint64_t seed, uint32_t max_per_ring, int n_decimals, double jitter_deg) {
  Dome dome = {0};
  const double radius_m = random_between(&seed, 1.5, 6);
  const uint32_t n_rings = (uint32_t)random_between(&seed, 1, 5);
  const uint32_t n_per_ring = (uint32_t)random_between(&seed, 3, max_per_ring + 1);
  const double rise_deg = round(random_between(&seed, 10, 25));
  const double stagger = floor(random_between(&seed, 0, 2)) / 2;
  for (uint32_t i = 0; i < n_rings * n_per_ring; ++i) {
    const uint32_t ring = i / n_per_ring;
    const double azimuth_deg = 360.0 * (i % n_per_ring + ring * stagger) / n_per_ring;
    const UsatVector at =
        usat_scaled(usat_direction(azimuth_deg + jitter_deg * random_between(&seed, -1, 1),
                                   ring * rise_deg + jitter_deg * random_between(&seed, -1, 1)),
                    radius_m);
    // The first rounding keeps a half from going up on the left and down on the right.
    const UsatVector written = {rounded(rounded(at.x, 12), n_decimals),
                                rounded(rounded(at.y, 12), n_decimals), rounded(at.z, n_decimals)};
    dome.points[dome.n++] =
        usat_direction((float)usat_azimuth_deg(written), (float)usat_elevation_deg(written));
  }
  return dome;
}

static bool has_corner(const UsatHull* hull, const UsatFace* face, uint32_t point) {
  bool has = false;
  for (uint32_t i = 0; i < face->n_corners; ++i) {
    has |= hull->corners[face->first_corner + i] == point;
  }
  return has;
}

/** Each edge is in the face that it names, the other way round; and no point is outside a face. */
static void assert_closed(const UsatHull* hull, const Dome* dome) {
  assert_int_equal(dome->n + hull->n_faces, hull->n_corners / 2 + 2);
  for (const UsatFace* face = hull->faces; face < hull->faces + hull->n_faces; ++face) {
    const uint16_t* const corners = hull->corners + face->first_corner;
    for (uint32_t i = 0; i < face->n_corners; ++i) {
      const UsatFace* const other = &hull->faces[hull->neighbours[face->first_corner + i]];
      const uint16_t* const others = hull->corners + other->first_corner;
      uint32_t n_twins = 0;
      for (uint32_t k = 0; k < other->n_corners; ++k) {
        n_twins += others[k] == corners[(i + 1) % face->n_corners] &&
                   others[(k + 1) % other->n_corners] == corners[i];
      }
      assert_int_equal(n_twins, 1);
    }
    const uint32_t highest = usat_nearest(dome->points, dome->n, face->normal);
    assert_near(usat_dot(dome->points[highest], face->normal), face->distance,
                face->n_corners == 3 ? 1e-7 : 3e-3);
  }
}

/** If no point is outside the plane of three, some face has all three. */
static void assert_has_if_outermost(const UsatHull* hull, const Dome* dome, const uint32_t* three) {
  const UsatVector origin = dome->points[three[0]];
  const UsatVector normal =
      usat_unit(usat_cross(usat_plus_scaled(dome->points[three[1]], origin, -1),
                           usat_plus_scaled(dome->points[three[2]], origin, -1)));
  bool has_above = false;
  bool has_below = false;
  for (uint32_t i = 0; i < dome->n && !(has_above && has_below); ++i) {
    const double height = usat_dot(normal, usat_plus_scaled(dome->points[i], origin, -1));
    has_above |= height > 1e-13;
    has_below |= height < -1e-13;
  }
  bool is_met = has_above && has_below;
  for (const UsatFace* face = hull->faces; !is_met && face < hull->faces + hull->n_faces; ++face) {
    is_met = has_corner(hull, face, three[0]) && has_corner(hull, face, three[1]) &&
             has_corner(hull, face, three[2]);
  }
  assert_true(is_met);
}

static void rounded_and_jittered_domes_have_their_true_hull(void** state) {
  (void)state;
  static const double jitters_deg[] = {0, 0, 1e-5, 1e-4, 1e-3, 0.01, 0.1, 2};
  static UsatHull hull;
  for (uint32_t trial = 0; trial < 400; ++trial) {
    const bool is_large = trial % 7 == 0;
    const Dome dome = dome_of(trial, is_large ? 64 : 12, 2 + (int)trial % 5,
                              jitters_deg[trial % 8] / (is_large ? 4 : 1));
    assert_true(usat_hull_wrap(&hull, dome.points, dome.n));
    assert_closed(&hull, &dome);
    for (uint32_t a = 0; !is_large && a < dome.n; ++a) {
      for (uint32_t b = 0; b < a; ++b) {
        for (uint32_t c = 0; c < b; ++c) {
          assert_has_if_outermost(&hull, &dome, (uint32_t[]){a, b, c});
        }
      }
    }
  }
}

static void crowded_points_are_wrapped_and_equal_ones_refused(void** state) {
  (void)state;
  static UsatHull hull;
  uint64_t seed = 3;
  for (uint32_t trial = 0; trial < 40; ++trial) {
    const double step_deg = 0.02 * pow(1.15, trial);
    Dome dome = {.n = 64};
    for (uint32_t i = 0; i < dome.n; ++i) {
      const uint32_t row = trial % 2 ? i / 8 : i / 32;
      const uint32_t column = trial % 2 ? i % 8 : i % 32;
      dome.points[i] = usat_direction(
          step_deg * column, step_deg * (row + random_between(&seed, 0, 0.1 * (trial % 3))));
    }
    assert_true(usat_hull_wrap(&hull, dome.points, dome.n));
    assert_closed(&hull, &dome);
    dome.points[9] = dome.points[40];
    assert_false(usat_hull_wrap(&hull, dome.points, dome.n));
    assert_int_equal(hull.n_faces, 0);
  }
}

/** `b` pans the image of each source as `a` pans the source. */
static void assert_pans_alike(const Dome* a, const Dome* b, bool is_mirrored, double tolerance) {
  UsatVbap* const first = usat_vbap_new(a->points, a->n);
  UsatVbap* const second = usat_vbap_new(b->points, b->n);
  UsatVector probes[N_PROBES];
  usat_fibonacci_sphere(probes, N_PROBES);
  uint32_t images[USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < a->n; ++i) {
    const UsatVector image = usat_mirrored(a->points[i], USAT_MIRROR_LEFT_RIGHT);
    images[i] = is_mirrored ? usat_nearest(b->points, b->n, image) : i;
  }
  for (uint32_t l = 0; l < N_PROBES; ++l) {
    float gains[USAT_MAX_CHANNELS];
    float others[USAT_MAX_CHANNELS];
    usat_vbap_pan(first, probes[l], gains);
    usat_vbap_pan(
        second, is_mirrored ? usat_mirrored(probes[l], USAT_MIRROR_LEFT_RIGHT) : probes[l], others);
    for (uint32_t i = 0; i < a->n; ++i) {
      assert_near(others[images[i]], gains[i], tolerance);
    }
  }
  usat_vbap_free(first);
  usat_vbap_free(second);
}

static void four_decimals_pan_as_exact_angles_do(void** state) {
  (void)state;
  for (uint32_t trial = 0; trial < 200; ++trial) {
    const Dome exact = dome_of(trial, 24, 12, 0);
    const Dome written = dome_of(trial, 24, 4 + (int)trial % 3, 0);
    assert_pans_alike(&exact, &written, false, 3e-3);
  }
}

static void rounding_does_not_choose_a_face_for_a_source_on_an_edge(void** state) {
  (void)state;
  for (uint32_t trial = 0; trial < 40; ++trial) {
    const Dome dome = dome_of(trial, 24, 5, 0);
    UsatVbap* const vbap = usat_vbap_new(dome.points, dome.n);
    float above[USAT_MAX_CHANNELS];
    float below[USAT_MAX_CHANNELS];
    const double azimuth_deg = usat_azimuth_deg(dome.points[1]) * 0.6;
    usat_vbap_pan_softly(vbap, usat_direction(azimuth_deg, 1e-5), above, NULL);
    usat_vbap_pan_softly(vbap, usat_direction(azimuth_deg, -1e-5), below, NULL);
    for (uint32_t i = 0; i < dome.n; ++i) {
      assert_near(above[i], below[i], 1e-4);
    }
    usat_vbap_free(vbap);
  }
}

static void symmetric_rooms_pan_symmetrically(void** state) {
  (void)state;
  uint64_t seed = 5;
  for (uint32_t trial = 0; trial < 300; ++trial) {
    Dome dome = dome_of(trial, 24, 2 + (int)trial % 4, 0);
    assert_pans_alike(&dome, &dome, true, 1e-4);
    // A few pairs leave holes that face any way.
    dome.n = 2 + 2 * (trial % 5);
    for (uint32_t i = 0; i < dome.n; i += 2) {
      dome.points[i] =
          usat_direction(random_between(&seed, 1, 179), random_between(&seed, -60, 80));
      dome.points[i + 1] = usat_mirrored(dome.points[i], USAT_MIRROR_LEFT_RIGHT);
    }
    assert_pans_alike(&dome, &dome, true, 1e-4);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(rounded_and_jittered_domes_have_their_true_hull),
      cmocka_unit_test(crowded_points_are_wrapped_and_equal_ones_refused),
      cmocka_unit_test(four_decimals_pan_as_exact_angles_do),
      cmocka_unit_test(rounding_does_not_choose_a_face_for_a_source_on_an_edge),
      cmocka_unit_test(symmetric_rooms_pan_symmetrically),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
