// SPDX-License-Identifier: ISC

#include "core/picture/colour.h"
#include "core/picture/projection.h"
#include "tests/support/check.h"

static void the_map_is_the_listeners_view(void** state) {
  (void)state;
  assert_near(hypot(usat_map_point(0, 0).x, usat_map_point(0, 0).y), 0, 1e-12);
  assert_near(usat_map_point(180, 0).x, -1, 1e-12);
  assert_near(usat_map_point(-180, 0).x, 1, 1e-12);
  assert_near(usat_map_point(70, 90).y, 1, 1e-12);
}

static void a_point_leads_back_to_its_direction(void** state) {
  (void)state;
  for (uint64_t seed = 1, round = 0; round < 1000; ++round) {
    const double azimuth_deg = random_between(&seed, -179.9, 179.9);
    const double elevation_deg = random_between(&seed, -89.9, 89.9);
    UsatVector found;
    assert_true(usat_map_direction(usat_map_point(azimuth_deg, elevation_deg), &found));
    assert_near(usat_angle_deg(found, usat_direction(azimuth_deg, elevation_deg)), 0, 1e-6);
  }
  UsatVector beyond;
  assert_false(usat_map_direction((UsatMapPoint){3, 0}, &beyond));
  assert_near(beyond.x, -1, 1e-12);
}

/** The cap above 30 degrees is a quarter of the sphere. */
static void areas_are_kept(void** state) {
  (void)state;
  double n_on_map = 0;
  double n_in_cap = 0;
  for (uint64_t seed = 2, round = 0; round < 100000; ++round) {
    const double x = random_between(&seed, -1, 1);
    UsatVector direction;
    if (usat_map_direction((UsatMapPoint){x, random_between(&seed, -1, 1)}, &direction)) {
      ++n_on_map;
      n_in_cap += direction.z > 0.5;
    }
  }
  assert_near(n_in_cap / n_on_map, 0.25, 0.005);
}

static double luma(UsatColourRamp ramp, double position) {
  const UsatInk ink = usat_ramp_ink(ramp, position);
  return 0.2126 * (ink >> 24U) + 0.7152 * (ink >> 16U & 0xFFU) + 0.0722 * (ink >> 8U & 0xFFU);
}

/** So a size can be read with no sense of hue at all. */
static void larger_values_are_lighter(void** state) {
  (void)state;
  for (int i = 0; i < 100; ++i) {
    assert_true(luma(USAT_RAMP_RISING, (i + 1) / 100.0) > luma(USAT_RAMP_RISING, i / 100.0));
    for (int sign = -1; sign <= 1; sign += 2) {
      assert_true(luma(USAT_RAMP_DIVERGING, 0.5 + sign * (i + 1) / 200.0) >
                  luma(USAT_RAMP_DIVERGING, 0.5 + sign * i / 200.0));
    }
  }
  assert_near(luma(USAT_RAMP_RISING, INFINITY), luma(USAT_RAMP_RISING, 1), 0);
  assert_near(luma(USAT_RAMP_RISING, NAN), luma(USAT_RAMP_RISING, 0), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_map_is_the_listeners_view),
      cmocka_unit_test(a_point_leads_back_to_its_direction),
      cmocka_unit_test(areas_are_kept),
      cmocka_unit_test(larger_values_are_lighter),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
