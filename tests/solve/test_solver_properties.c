// SPDX-License-Identifier: ISC

// What must hold of every pair of formats, with the default settings.

#include "core/base/text.h"
#include "core/format/encoder.h"
#include "core/format/standard.h"
#include "tests/solve/trial.h"

typedef struct {
  Trial* trial;
  const UsatMatrix* matrix;
  const UsatFormat* input;
  const UsatFormat* output;
} Case;

#define expect(c, condition)                                                                 \
  do {                                                                                       \
    if (!(condition)) {                                                                      \
      fail_with("%s (%u channels) to %s (%u): %s", (c)->input->name, (c)->input->n_channels, \
                (c)->output->name, (c)->output->n_channels, #condition);                     \
    }                                                                                        \
  } while (0)

/** The channel, from 0, of the `rank`th main speaker in a direction, or UINT32_MAX. */
static uint32_t find_speaker(const UsatFormat* format, UsatVector direction, uint32_t rank) {
  for (uint32_t i = 0; i < format->n_channels; ++i) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, i + 1);
    if (speaker && !speaker->is_lfe &&
        usat_angle_deg(direction, usat_speaker_direction(speaker)) < 1e-3 && rank-- == 0) {
      return i;
    }
  }
  return UINT32_MAX;
}

/** Each channel's image (from 0) and sign in a mirror. False if a speaker has no image. */
static bool reflect(const UsatFormat* format, UsatMirror mirror, uint32_t* images, float* signs) {
  for (uint32_t i = 0; i < format->n_channels; ++i) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, i + 1);
    const bool is_odd = format->kind == USAT_KIND_AMBISONICS &&
                        usat_harmonic_is_odd(usat_component(format->convention, i).acn, mirror);
    signs[i] = is_odd ? -1.0f : 1.0f;
    images[i] = i;
    if (speaker && !speaker->is_lfe) {
      // Of two speakers in one direction, the second mirrors the second.
      const UsatVector direction = usat_speaker_direction(speaker);
      const uint32_t rank = find_speaker(format, direction, 0) != i;
      images[i] = find_speaker(format, usat_mirrored(direction, mirror), rank);
    }
    if (images[i] == UINT32_MAX) {
      return false;
    }
  }
  return true;
}

static void check_symmetry(const Case* c) {
  for (UsatMirror mirror = 0; mirror < USAT_N_MIRRORS; ++mirror) {
    uint32_t images[USAT_N_SIDES][USAT_MAX_CHANNELS] = {{0}};
    float signs[USAT_N_SIDES][USAT_MAX_CHANNELS] = {{0}};
    const bool is_symmetric = reflect(c->input, mirror, images[0], signs[0]) &&
                              reflect(c->output, mirror, images[1], signs[1]);
    for (uint32_t i = 0; is_symmetric && i < usat_matrix_size(c->matrix); ++i) {
      const uint32_t n = i / c->matrix->n_columns;
      const uint32_t m = i % c->matrix->n_columns;
      const float image = usat_matrix_row(c->matrix, images[1][n])[images[0][m]];
      expect(c, c->matrix->values[i] == signs[0][m] * signs[1][n] * image);
    }
  }
}

/** The level and error of a source's harmonics through a decoder whose weights fall by `taper`. */
static UsatQuality decode(const Case* c, const UsatSpeaker* source, double taper) {
  enum { N_SPEAKERS = 300 };
  UsatVector speakers[N_SPEAKERS];
  usat_fibonacci_sphere(speakers, N_SPEAKERS);
  UsatHarmonics harmonics;
  usat_harmonics_init(&harmonics, c->output->order);
  double weights[USAT_MAX_HARMONICS] = {0};
  double unit_energy = 0;
  for (uint32_t acn = 0; acn < c->output->n_channels; ++acn) {
    const double degree = usat_harmonic_degree(acn);
    const double weight = pow(cos(degree * USAT_PI / (2 * c->output->order + 2)), taper);
    weights[acn] = (2 * degree + 1) * weight * usat_matrix_row(c->matrix, acn)[source->channel - 1];
    unit_energy += weight * weight * N_SPEAKERS;
  }
  double energy = 0;
  UsatVector intensity = {0};
  for (uint32_t p = 0; p < N_SPEAKERS; ++p) {
    float values[USAT_MAX_HARMONICS];
    usat_harmonics_at(&harmonics, speakers[p], values);
    double gain = 0;
    for (uint32_t acn = 0; acn < c->output->n_channels; ++acn) {
      gain += weights[acn] * values[acn];
    }
    energy += gain * gain;
    intensity = usat_plus_scaled(intensity, speakers[p], gain * gain);
  }
  return usat_quality(energy / unit_energy, 0, usat_scaled(intensity, 1 / energy),
                      usat_speaker_direction(source));
}

/** BS.775 takes 3 dB more from a source at one side if the output has no width. */
static double least_level_db(const Case* c) {
  bool has_width = !c->output->layout.n_speakers;
  for (uint32_t i = 0; i < c->output->layout.n_speakers; ++i) {
    has_width |= fabs(usat_speaker_direction(&c->output->layout.speakers[i]).y) > 0.17;
  }
  return has_width || c->input->order ? -6 : -9.01;
}

static void check_channel(const Case* c, const UsatSpeaker* source) {
  const double level_db = usat_analysis_input_level_db(c->trial->analysis, source->channel);
  expect(c, level_db > least_level_db(c) && level_db < 1.5);
  for (uint32_t n = 0; c->output->layout.n_speakers && n < c->matrix->n_rows; ++n) {
    expect(c, usat_matrix_row(c->matrix, n)[source->channel - 1] >= 0);
  }
  const bool is_ambix =
      c->output->kind == USAT_KIND_AMBISONICS && c->output->convention == USAT_CONVENTION_AMBIX;
  for (int taper = 0; is_ambix && taper <= 2; ++taper) {
    const UsatQuality quality = decode(c, source, taper);
    expect(c, quality.level_db > -6 && quality.level_db < 3 && quality.error_deg < 25);
  }
}

static void check_pair(const char* from, const char* to) {
  Trial* const trial = trial_solved(from, to, "");
  double lowest_db = 0;
  double highest_db = 0;
  trial_level_range(trial, &lowest_db, &highest_db);
  const Case c = {trial, &trial->solution.optimised, trial_format(trial, USAT_INPUT),
                  trial_format(trial, USAT_OUTPUT)};
  if (c.input->order && c.output->order > c.input->order) {
    // Silence in the higher degrees is right, though their decoder then finds less energy.
    expect(&c, trial->solution.is_exact && highest_db < 0.5);
  } else {
    expect(&c, lowest_db > least_level_db(&c) && highest_db < 6);
  }
  if (c.input->kind != USAT_KIND_OBJECT) {
    check_symmetry(&c);
  }
  for (uint32_t i = 0; i < c.input->layout.n_speakers; ++i) {
    if (!c.input->layout.speakers[i].is_lfe) {
      check_channel(&c, &c.input->layout.speakers[i]);
    }
  }
  trial_free(trial);
}

static void all_standard_pairs_make_sense(void** state) {
  (void)state;
  for (uint32_t from = 1; from < USAT_N_FORMATS; ++from) {
    for (uint32_t to = 1; to < USAT_N_FORMATS; ++to) {
      if (to != USAT_FORMAT_OBJECT && to != USAT_FORMAT_BINAURAL && from != USAT_FORMAT_BINAURAL) {
        check_pair(usat_standard_name(from), usat_standard_name(to));
      }
    }
  }
}

/** A sphere, a dome, a ring or a frontal cluster; half of them with mirror images. */
static void write_random_layout(UsatText* text, uint64_t* seed) {
  const int n = (int)pow(24, random_between(seed, 0, 1));
  const int shape = (int)random_between(seed, 0, 4);
  const bool is_mirrored = random_between(seed, 0, 1) < 0.5;
  for (int i = 0; i < n; ++i) {
    const double azimuth_deg = random_between(seed, -180, 180) / (shape == 3 ? 3 : 1);
    const double elevation_deg =
        usat_degrees(asin(random_between(seed, shape ? 0 : -1, shape != 2)));
    for (int side = 0; side <= is_mirrored; ++side) {
      usat_text_printf(text, "%.2f,%.2f ", side ? -azimuth_deg : azimuth_deg, elevation_deg);
    }
  }
}

static void random_layouts_make_sense(void** state) {
  (void)state;
  static const char* const others[] = {"ambix1", "ambix3", "ambix5", "stereo",
                                       "5.1",    "7.1.4",  "22.2"};
  uint64_t seed = 11;
  for (size_t round = 0; round < 140; ++round) {
    UsatText layouts[2] = {{0}};
    write_random_layout(&layouts[0], &seed);
    write_random_layout(&layouts[1], &seed);
    check_pair(others[round % USAT_COUNT(others)], layouts[0].bytes);
    check_pair(layouts[0].bytes, others[round % USAT_COUNT(others)]);
    check_pair(layouts[0].bytes, layouts[1].bytes);
    usat_text_clear(&layouts[0]);
    usat_text_clear(&layouts[1]);
  }
}

static void degenerate_layouts_make_sense(void** state) {
  (void)state;
  static const char* const layouts[] = {"20,0",
                                        "0,90",
                                        "90,0 -90,0",
                                        "0,90 0,-90",
                                        "30,0 30,0 -30,0 -30,0 180,10",
                                        "0,-20 0,0 0,40",
                                        "-40,0 -15,0 15,0 40,0 -40,20 -15,20 15,20 40,20",
                                        "135,0 45,0 -45,0",
                                        "0,40 120,40 -120,40 0,90"};
  for (size_t i = 0; i < USAT_COUNT(layouts); ++i) {
    check_pair("ambix3", layouts[i]);
    check_pair("7.1.4", layouts[i]);
    check_pair("object", layouts[i]);
    check_pair(layouts[i], "5.1");
  }
}

/** A source must reach the output exactly as if it had been made in the output's format. */
static void check_exact(const char* from, const char* to) {
  Trial* const trial = trial_solved(from, to, "");
  UsatAnalysis* const analysis = trial_analysis(trial, &trial->solution.optimised);
  const Case c = {trial, &trial->solution.optimised, trial_format(trial, USAT_INPUT),
                  trial_format(trial, USAT_OUTPUT)};
  uint32_t n_gains = 0;
  for (size_t i = 0; i < usat_matrix_size(c.matrix); ++i) {
    n_gains += c.matrix->values[i] != 0;
    expect(&c, c.input->order || c.matrix->values[i] == 0 || c.matrix->values[i] == 1);
  }
  expect(&c, trial->solution.is_exact && n_gains == c.input->n_channels);
  UsatEncoder* const encoder = usat_encoder_new(c.output);
  for (uint32_t i = 0; i < c.input->n_channels; ++i) {
    const UsatVector source = c.input->order ? usat_direction(37.0 * i, 21)
                                             : usat_speaker_direction(&c.input->layout.speakers[i]);
    float ours[USAT_MAX_CHANNELS] = {0};
    float direct[USAT_MAX_CHANNELS] = {0};
    usat_analysis_gains(analysis, source, ours);
    usat_encoder_gains(encoder, source, direct);
    expect(&c, largest_difference(&(UsatMatrix){1, USAT_MAX_CHANNELS, ours},
                                  &(UsatMatrix){1, USAT_MAX_CHANNELS, direct}) < 1e-5);
  }
  usat_encoder_free(encoder);
  trial_free(trial);
}

static void other_orders_and_conventions_are_exact(void** state) {
  (void)state;
  for (uint32_t i = USAT_N_ORDERS; i < USAT_N_FORMATS * USAT_N_ORDERS; ++i) {
    UsatFormat from;
    usat_standard_format(i / USAT_N_ORDERS, USAT_ORDER_ITU, &from);
    if (from.kind == USAT_KIND_OBJECT || from.kind == USAT_KIND_BINAURAL) {
      continue;
    }
    UsatText ordered = {0};
    usat_text_printf(&ordered, "%s:%s", from.name,
                     usat_parameter_choice(USAT_IN_ORDER, i % USAT_N_ORDERS).name);
    check_exact(ordered.bytes, from.name);
    check_exact(from.name, ordered.bytes);
    usat_text_clear(&ordered);
    for (uint32_t to = 1; from.order && i % USAT_N_ORDERS == 0 && to < USAT_N_FORMATS; ++to) {
      UsatFormat other;
      usat_standard_format(to, USAT_ORDER_ITU, &other);
      if (other.order == from.order) {
        check_exact(from.name, other.name);
      }
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(all_standard_pairs_make_sense),
      cmocka_unit_test(random_layouts_make_sense),
      cmocka_unit_test(degenerate_layouts_make_sense),
      cmocka_unit_test(other_orders_and_conventions_are_exact),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
