// SPDX-License-Identifier: ISC

#include "core/format/harmonics.h"
#include "tests/support/check.h"

static void harmonics_of(UsatVector direction, float* values) {
  UsatHarmonics harmonics;
  usat_harmonics_init(&harmonics, USAT_MAX_ORDER);
  usat_harmonics_at(&harmonics, direction, values);
}

static void order_ten_agrees_with_scipy(void** state) {
  (void)state;
  static const double known[USAT_MAX_HARMONICS] = {1.0,
                                                   0.561842726,
                                                   0.3583679495,
                                                   0.7455904801,
                                                   0.7255640296,
                                                   0.3487422392,
                                                   -0.3073586191,
                                                   0.4627965826,
                                                   0.2080521376,
                                                   0.6005469414,
                                                   0.5814199214,
                                                   -0.1231249475,
                                                   -0.4224910965,
                                                   -0.1633923241,
                                                   0.1667194797,
                                                   -0.2305283721,
                                                   0.297687565,
                                                   0.5694100672,
                                                   -0.04730653283,
                                                   -0.3344347595,
                                                   -0.03444375461,
                                                   -0.4438099157,
                                                   -0.01356493,
                                                   -0.218576046,
                                                   -0.4763996892,
                                                   -0.04336306651,
                                                   0.3200450468,
                                                   0.06190675167,
                                                   -0.4728074645,
                                                   -0.1228409757,
                                                   0.3157745093,
                                                   -0.1630154806,
                                                   -0.1355753588,
                                                   -0.02376377549,
                                                   -0.5121791393,
                                                   -0.4956421182,
                                                   -0.2975721828,
                                                   -0.0515401278,
                                                   0.08241477179,
                                                   -0.3913666789,
                                                   -0.2911589405,
                                                   0.1950859545,
                                                   0.2361694785,
                                                   0.2588878058,
                                                   -0.08348848272,
                                                   0.1502315925,
                                                   -0.131891205,
                                                   -0.5891063564,
                                                   -0.3304873903,
                                                   -0.3927239688,
                                                   -0.3844971887,
                                                   -0.01965618918,
                                                   -0.1823171683,
                                                   -0.3391494538,
                                                   0.1964991681,
                                                   0.2360785551,
                                                   -0.1134835176,
                                                   0.3132868241,
                                                   0.05634522976,
                                                   0.1301872778,
                                                   0.2917684597,
                                                   -0.2246712704,
                                                   -0.4270273897,
                                                   -0.07633780647,
                                                   -0.3250411864,
                                                   -0.5450824502,
                                                   -0.1878408355,
                                                   0.02351190595,
                                                   -0.2097926718,
                                                   0.08793127595,
                                                   0.3885168538,
                                                   -0.01040036329,
                                                   -0.2829023978,
                                                   -0.01380174824,
                                                   0.1114054151,
                                                   -0.03375365439,
                                                   0.3357384566,
                                                   0.2687423147,
                                                   -0.2086183827,
                                                   -0.1059532952,
                                                   0.1585331792,
                                                   -0.1489583723,
                                                   -0.4802772519,
                                                   -0.3181570339,
                                                   0.1327022248,
                                                   0.03554486214,
                                                   -0.001858051341,
                                                   0.3595519465,
                                                   0.0962816203,
                                                   -0.2165829848,
                                                   -0.09062727183,
                                                   -0.2874153284,
                                                   0.02760831036,
                                                   -0.138019061,
                                                   0.002973503717,
                                                   0.4062796334,
                                                   0.1473807516,
                                                   -0.06184346259,
                                                   0.2342468673,
                                                   0.2923472664,
                                                   0.05184440847,
                                                   -0.2326863357,
                                                   -0.3216707269,
                                                   0.1284229885,
                                                   0.2704553614,
                                                   0.007629990353,
                                                   0.1831667659,
                                                   0.1784248264,
                                                   -0.2810422941,
                                                   -0.1388648614,
                                                   0.1929041298,
                                                   -0.1842798953,
                                                   -0.08058758102,
                                                   -0.06849087383,
                                                   -0.2931281,
                                                   0.08721118881,
                                                   0.3003711091,
                                                   0.02496290021,
                                                   0.1568892963,
                                                   0.4566726469,
                                                   0.2940242512};
  float values[USAT_MAX_HARMONICS];
  harmonics_of(usat_direction(37, 21), values);
  for (size_t acn = 0; acn < USAT_MAX_HARMONICS; ++acn) {
    assert_near(values[acn], known[acn], 1e-7);
  }
}

static void each_degree_has_unit_power_even_at_the_poles(void** state) {
  (void)state;
  for (int elevation_deg = -90; elevation_deg <= 90; elevation_deg += 30) {
    float values[USAT_MAX_HARMONICS];
    harmonics_of(usat_direction(100, elevation_deg), values);
    double powers[USAT_MAX_ORDER + 1] = {0};
    for (uint32_t acn = 0; acn < USAT_MAX_HARMONICS; ++acn) {
      powers[usat_harmonic_degree(acn)] += values[acn] * values[acn];
    }
    for (size_t degree = 0; degree <= USAT_MAX_ORDER; ++degree) {
      assert_near(powers[degree], 1, 1e-6);
    }
  }
}

static void a_mirror_turns_the_odd_harmonics_over(void** state) {
  (void)state;
  float values[USAT_MAX_HARMONICS];
  harmonics_of(usat_direction(37, 21), values);
  for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
    float images[USAT_MAX_HARMONICS];
    harmonics_of(usat_mirrored(usat_direction(37, 21), mirror), images);
    for (uint32_t acn = 0; acn < USAT_MAX_HARMONICS; ++acn) {
      assert_near(images[acn], usat_harmonic_is_odd(acn, mirror) ? -values[acn] : values[acn],
                  1e-7);
    }
  }
}

static void fuma_agrees_with_its_published_formulas(void** state) {
  (void)state;
  const double a = usat_radians(37);
  const double s = sin(usat_radians(21));
  const double c = cos(usat_radians(21));
  const double lm = sqrt(135.0 / 256) * c * (5 * s * s - 1);
  const double no = sqrt(27.0 / 4) * s * c * c;
  const double known[] = {sqrt(0.5),
                          cos(a) * c,
                          sin(a) * c,
                          s,
                          (3 * s * s - 1) / 2,
                          2 * cos(a) * s * c,
                          2 * sin(a) * s * c,
                          cos(2 * a) * c * c,
                          sin(2 * a) * c * c,
                          s * (5 * s * s - 3) / 2,
                          cos(a) * lm,
                          sin(a) * lm,
                          cos(2 * a) * no,
                          sin(2 * a) * no,
                          cos(3 * a) * c * c * c,
                          sin(3 * a) * c * c * c};
  float values[USAT_MAX_HARMONICS];
  harmonics_of(usat_direction(37, 21), values);
  for (uint32_t i = 0; i < USAT_COUNT(known); ++i) {
    const UsatComponent component = usat_component(USAT_CONVENTION_FUMA, i);
    assert_near(component.scale * values[component.acn], known[i], 1e-6);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(order_ten_agrees_with_scipy),
      cmocka_unit_test(each_degree_has_unit_power_even_at_the_poles),
      cmocka_unit_test(a_mirror_turns_the_odd_harmonics_over),
      cmocka_unit_test(fuma_agrees_with_its_published_formulas),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
