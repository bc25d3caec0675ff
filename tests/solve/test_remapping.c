// SPDX-License-Identifier: ISC

// What a mixer takes for granted, from speakers or objects to speakers with the default settings.

#include "core/base/grid.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/format/panning/vbap.h"
#include "core/format/standard.h"
#include "tests/solve/trial.h"

#define DOWN_3_DB 0.70710678

/** One channel or object, with its gain at each main speaker. */
typedef struct {
  char name[3 * USAT_NAME_SIZE];
  UsatVector source;
  uint32_t n;
  const UsatSpeaker* speakers[USAT_MAX_CHANNELS];
  UsatVector directions[USAT_MAX_CHANNELS];
  float gains[USAT_MAX_CHANNELS];
} Solo;

#define expect(solo, condition)                      \
  do {                                               \
    if (!(condition)) {                              \
      fail_with("%s: %s", (solo)->name, #condition); \
    }                                                \
  } while (0)

static void solo_of(Solo* solo, const UsatMatrix* matrix, uint32_t column, UsatVector source,
                    const UsatFormat* input, const UsatFormat* output) {
  usat_snprintf(solo->name, sizeof solo->name, "%s at %.0f, %.0f to %s", input->name,
                usat_azimuth_deg(source), usat_elevation_deg(source), output->name);
  solo->source = source;
  solo->n = 0;
  for (uint32_t i = 0; i < output->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &output->layout.speakers[i];
    if (!speaker->is_lfe) {
      solo->speakers[solo->n] = speaker;
      solo->directions[solo->n] = usat_speaker_direction(speaker);
      solo->gains[solo->n++] = usat_matrix_row(matrix, speaker->channel - 1)[column];
    }
  }
}

static double level_db(const Solo* solo) {
  double energy = 0;
  for (uint32_t p = 0; p < solo->n; ++p) {
    energy += solo->gains[p] * solo->gains[p];
  }
  return 10 * log10(energy);
}

static bool is_alone_in(const Solo* solo, uint32_t speaker) {
  bool is_alone = true;
  for (uint32_t p = 0; p < solo->n; ++p) {
    is_alone &= solo->gains[p] == (float)(p == speaker);
  }
  return is_alone;
}

static bool is_flat(const Solo* solo) {
  bool is_flat = true;
  for (uint32_t p = 0; p < solo->n; ++p) {
    is_flat &= fabsf(solo->speakers[p]->elevation_deg) < 18;
  }
  return is_flat;
}

static bool is_frontal(const Solo* solo) {
  bool is_frontal = true;
  for (uint32_t p = 0; p < solo->n; ++p) {
    is_frontal &= fabsf(solo->speakers[p]->azimuth_deg) <= 60;
  }
  return is_frontal;
}

static bool is_surround(const Solo* solo) {
  return solo->source.x < 1e-6;
}

static UsatVector on_horizon(UsatVector direction) {
  return usat_direction(usat_azimuth_deg(direction), 0);
}

/** How many speakers stand between a speaker and the source's azimuth, the shorter way round. */
static uint32_t count_between(const Solo* solo, uint32_t speaker) {
  const double azimuth_deg = usat_azimuth_deg(solo->source);
  const double span_deg = remainder(solo->speakers[speaker]->azimuth_deg - azimuth_deg, 360);
  uint32_t n_between = 0;
  for (uint32_t p = 0; p < solo->n; ++p) {
    const double share = remainder(solo->speakers[p]->azimuth_deg - azimuth_deg, 360) / span_deg;
    n_between += share > -1e-6 && share < 1 - 1e-6;
  }
  return n_between;
}

static void check_standard_channel(const Solo* solo, const char* label) {
  uint32_t own = usat_nearest(solo->directions, solo->n, solo->source);
  const double nearest_deg = usat_angle_deg(solo->directions[own], solo->source);
  bool has_own = nearest_deg < 0.5;
  for (uint32_t p = 0; p < solo->n; ++p) {
    if (strcmp(solo->speakers[p]->label, label) == 0) {
      own = p;
      has_own = true;
    }
  }
  expect(solo, !has_own || is_alone_in(solo, own));
  // BS.775 takes 3 dB from a surround that folds to the front, and from a side that folds to mono.
  const double aside = fmin(2 * fabs(on_horizon(solo->source).y), 1);
  const double n_folds = (is_surround(solo) && is_frontal(solo)) + (solo->n == 1 ? aside : 0);
  expect(solo, fabs(level_db(solo) + 3.0103 * n_folds) < 1e-3);
  for (uint32_t p = 0; p < solo->n; ++p) {
    expect(solo, solo->gains[p] >= 0);
    if (solo->gains[p] > 0) {
      const UsatVector speaker = solo->directions[p];
      expect(solo, speaker.y * solo->source.y > -1e-6);
      expect(solo, speaker.z * solo->source.z >= 0);
      expect(solo, usat_angle_deg(speaker, solo->source) < fmax(91, nearest_deg + 12));
      expect(solo, solo->source.z != 0 || speaker.z == 0);
      expect(solo, !is_flat(solo) || solo->source.z > 0.99 || count_between(solo, p) == 0);
    }
  }
}

static const UsatFormat* format_of(Trial* trial, UsatSide side, UsatFormat* format) {
  assert_int_equal(usat_settings_format(&trial->settings, side, format, NULL), USAT_OK);
  return format;
}

static uint32_t channel_of(const UsatFormat* format, const char* label) {
  for (uint32_t i = 0; i < format->layout.n_speakers; ++i) {
    if (strcmp(format->layout.speakers[i].label, label) == 0) {
      return format->layout.speakers[i].channel;
    }
  }
  fail_with("%s has no %s", format->name, label);
}

/** Also compares with the same pair in other channel orders, which `turn` picks. */
static void check_standard_pair(const UsatFormat* input, const UsatFormat* output, uint32_t turn) {
  Trial* const trial = trial_solved(input->name, output->name, "");
  Trial* const reordered = trial_new(input->name, output->name);
  reordered->settings.values[USAT_IN_ORDER] = (float)(turn % USAT_N_ORDERS);
  reordered->settings.values[USAT_OUT_ORDER] = (float)(turn / USAT_N_ORDERS % USAT_N_ORDERS);
  trial_solve(reordered);
  UsatFormat formats[USAT_N_SIDES];
  format_of(reordered, USAT_INPUT, &formats[USAT_INPUT]);
  format_of(reordered, USAT_OUTPUT, &formats[USAT_OUTPUT]);
  for (uint32_t i = 0; i < input->layout.n_speakers; ++i) {
    const UsatSpeaker* const channel = &input->layout.speakers[i];
    if (channel->is_lfe) {
      continue;
    }
    Solo solo;
    solo_of(&solo, &trial->solution.optimised, channel->channel - 1,
            usat_speaker_direction(channel), input, output);
    check_standard_channel(&solo, channel->label);
    const uint32_t from = channel_of(&formats[USAT_INPUT], channel->label);
    for (uint32_t p = 0; p < solo.n; ++p) {
      const uint32_t to = channel_of(&formats[USAT_OUTPUT], solo.speakers[p]->label);
      expect(&solo, trial_gain(reordered, from, to) == solo.gains[p]);
    }
  }
  trial_free(reordered);
  trial_free(trial);
}

static void every_standard_pair_keeps_the_rules_in_any_order(void** state) {
  (void)state;
  uint32_t n_pairs = 0;
  for (uint32_t from = 1; from < USAT_N_FORMATS; ++from) {
    UsatFormat input;
    usat_standard_format(from, USAT_ORDER_ITU, &input);
    for (uint32_t to = 1; input.kind == USAT_KIND_SPEAKERS && to < USAT_N_FORMATS; ++to) {
      UsatFormat output;
      usat_standard_format(to, USAT_ORDER_ITU, &output);
      if (output.kind == USAT_KIND_SPEAKERS) {
        check_standard_pair(&input, &output, n_pairs++);
      }
    }
  }
  assert_true(n_pairs >= 27 * 27);
}

static void well_known_channels_go_where_a_mixer_expects(void** state) {
  (void)state;
  static const struct {
    const char* from;
    const char* channel;
    const char* to;
    const char* speaker;
    double gain;
  } routes[] = {
      {"5.1", "C", "stereo", "L", DOWN_3_DB}, {"5.1", "Ls", "stereo", "L", DOWN_3_DB},
      {"5.1", "Ls", "7.1", "Lss", 1},         {"7.1", "Lss", "5.1", "Ls", 1},
      {"7.1", "Lrs", "5.1", "Ls", 1},         {"quad", "Ls", "7.1", "Lrs", 1},
      {"7.1.4", "Ltr", "7.1", "Lrs", 1},      {"7.1.4", "Ltf", "stereo", "L", 1},
      {"5.1.4", "Rtf", "7.1.4", "Rtf", 1},    {"5.1.4", "Ltr", "22.2", "TpBL", 1},
      {"5.1.4", "Ltf", "7.1.2", "C", 0},      {"5.1", "Ls", "4.0", "S", 1},
      {"6.1", "Cs", "7.1", "Lrs", DOWN_3_DB}, {"6.1", "Cs", "stereo", "R", 0.5},
      {"5.1", "C", "mono", "M", 1},           {"5.1", "R", "mono", "M", DOWN_3_DB},
      {"5.1", "Ls", "mono", "M", 0.5},        {"stereo", "L", "mono", "M", DOWN_3_DB},
      {"9.1.6", "Ltm", "7.1.4", "Lss", 0},    {"22.2", "TpFC", "7.1.4", "Ltf", DOWN_3_DB},
      {"22.2", "BtFL", "3.1.2", "L", 1},      {"7.1.4", "Ltr", "3.1.2", "Ltf", DOWN_3_DB}};
  for (size_t i = 0; i < USAT_COUNT(routes); ++i) {
    Trial* const trial = trial_solved(routes[i].from, routes[i].to, "");
    UsatFormat format;
    const uint32_t from = channel_of(format_of(trial, USAT_INPUT, &format), routes[i].channel);
    const uint32_t to = channel_of(format_of(trial, USAT_OUTPUT, &format), routes[i].speaker);
    if (fabs(trial_gain(trial, from, to) - routes[i].gain) > 1e-6) {
      fail_with("%s's %s reaches %s's %s at %g", routes[i].from, routes[i].channel, routes[i].to,
                routes[i].speaker, trial_gain(trial, from, to));
    }
    trial_free(trial);
  }
}

/** As a sound file may list them. */
static void any_part_of_a_standard_layout_keeps_the_rules(void** state) {
  (void)state;
  static const char* const outputs[] = {"stereo", "quad", "5.1", "7.1", "5.1.2", "7.1.4"};
  uint64_t seed = 13;
  for (uint32_t round = 0; round < 120; ++round) {
    Trial* const trial =
        trial_new(round % 2 ? "22.2" : "5.1.4", outputs[round / 2 % USAT_COUNT(outputs)]);
    UsatFormat input;
    UsatFormat output;
    UsatLayout part = {0};
    format_of(trial, USAT_INPUT, &input);
    for (uint32_t i = 0; i < input.layout.n_speakers; ++i) {
      if (!input.layout.speakers[i].is_lfe &&
          (random_between(&seed, 0, 1) < 0.3 || i == round % 3)) {
        part.speakers[part.n_speakers] = input.layout.speakers[i];
        part.speakers[part.n_speakers].channel = part.n_speakers + 1;
        ++part.n_speakers;
      }
    }
    usat_settings_set_layout(&trial->settings, USAT_INPUT, &part);
    trial_set(trial, "in_format=custom");
    const UsatMatrix* const matrix = trial_solve(trial);
    for (uint32_t m = 0; m < part.n_speakers; ++m) {
      Solo solo;
      solo_of(&solo, matrix, m, usat_speaker_direction(&part.speakers[m]), &input,
              format_of(trial, USAT_OUTPUT, &output));
      check_standard_channel(&solo, part.speakers[m].label);
    }
    trial_free(trial);
  }
}

static void a_listed_surround_goes_to_the_side_by_its_name(void** state) {
  (void)state;
  Trial* const trial = trial_new("15,0 110,0 60,0", "7.1");
  UsatSpeaker* const channels = trial->settings.custom[USAT_INPUT].layout.speakers;
  usat_copy_line(channels[1].label, sizeof channels[1].label, "Ls");
  usat_copy_line(channels[2].label, sizeof channels[2].label, "Lrs"); // Too far from it to count
  trial_solve(trial);
  assert_true(trial_gain(trial, 2, 5) == 1 && trial_gain(trial, 2, 7) == 0);
  assert_true(trial_gain(trial, 3, 7) == 0);
  trial_free(trial);
}

/** A speaker that is far or on the other side plays only if plain VBAP needs it, or is nearest. */
static void check_room_channel(const Solo* solo, const UsatVbap* vbap) {
  const bool is_lowered = solo->source.z < 0 || is_flat(solo);
  const UsatVector target = is_lowered ? on_horizon(solo->source) : solo->source;
  const uint32_t nearest = usat_nearest(solo->directions, solo->n, target);
  float classic[USAT_MAX_CHANNELS];
  usat_vbap_pan(vbap, target, classic);
  double neighbours_energy = 0;
  for (uint32_t p = 0; p < solo->n; ++p) {
    const bool is_near = usat_angle_deg(solo->directions[p], target) < 75 &&
                         solo->directions[p].y * solo->source.y > -0.03;
    expect(solo, solo->gains[p] >= 0);
    // Overhead, a ring of heights may share a source in more than one way.
    const bool is_overhead = target.z > 0.71 && solo->directions[p].z > 0;
    expect(solo, solo->gains[p] == 0 || is_near || classic[p] > 0 || p == nearest || is_overhead);
    expect(solo, usat_angle_deg(solo->directions[p], solo->source) > 0.5 || is_alone_in(solo, p));
    neighbours_energy += count_between(solo, p) == 0 ? solo->gains[p] * solo->gains[p] : 0;
  }
  // Others may help a little, to lift the image from a centre that stands low.
  expect(solo, !is_flat(solo) || 10 * log10(neighbours_energy) > level_db(solo) - 1);
  if (is_frontal(solo) && is_surround(solo)) {
    expect(solo, fabs(level_db(solo) + 3.0103) < 1e-3);
  } else {
    expect(solo, level_db(solo) > -3.02 && level_db(solo) < 0.51);
  }
}

static void check_room(Trial* trial) {
  const UsatMatrix* const matrix = trial_solve(trial);
  UsatFormat input;
  UsatFormat output;
  UsatVector mains[USAT_MAX_CHANNELS];
  format_of(trial, USAT_INPUT, &input);
  format_of(trial, USAT_OUTPUT, &output);
  UsatVbap* const vbap = usat_vbap_new(mains, usat_layout_mains(&output.layout, mains));
  Solo solo;
  for (uint32_t i = 0; i < input.layout.n_speakers; ++i) {
    const UsatSpeaker* const channel = &input.layout.speakers[i];
    solo_of(&solo, matrix, channel->channel - 1, usat_speaker_direction(channel), &input, &output);
    check_room_channel(&solo, vbap);
  }
  for (uint32_t point = 0; input.kind == USAT_KIND_OBJECT && point < USAT_GRID_N_POINTS; ++point) {
    const double elevation_deg = usat_grid_elevation_deg(point);
    if (fabs(elevation_deg) <= 60) {
      solo_of(&solo, matrix, point, usat_direction(usat_grid_azimuth_deg(point), elevation_deg),
              &input, &output);
      check_room_channel(&solo, vbap);
    }
  }
  usat_vbap_free(vbap);
  trial_free(trial);
}

static void channels_and_objects_stay_local_in_any_room(void** state) {
  (void)state;
  static const char* const inputs[] = {"5.0", "7.0.4", "objects72", "30,0 180,0 90,0 -45,30 0,-30"};
  uint64_t seed = 21;
  for (uint32_t room = 0; room < 60; ++room) {
    for (size_t i = 0; i < USAT_COUNT(inputs); ++i) {
      check_room(trial_new_room(inputs[i], room, &seed));
    }
    if (room < 6) {
      check_room(trial_new_room("object", room, &seed));
    }
  }
}

/** The angle from a channel's energy vector to its azimuth, in a flat room. */
static double error_deg(Trial* trial, const UsatMatrix* matrix, const UsatSpeaker* channel) {
  UsatFormat input;
  UsatFormat output;
  Solo solo;
  solo_of(&solo, matrix, channel->channel - 1, usat_speaker_direction(channel),
          format_of(trial, USAT_INPUT, &input), format_of(trial, USAT_OUTPUT, &output));
  UsatVector intensity = {0};
  for (uint32_t p = 0; p < solo.n; ++p) {
    intensity = usat_plus_scaled(intensity, solo.directions[p], solo.gains[p] * solo.gains[p]);
  }
  return usat_angle_deg(on_horizon(intensity), on_horizon(solo.source));
}

static void no_channel_is_moved_far_for_the_phantoms(void** state) {
  (void)state;
  static const char* const beds[] = {"5.0", "7.0.4", "9.1.6"};
  static const struct {
    const char* speakers;
    double slack_deg; ///< Beyond VBAP's error
  } rooms[] = {{"36,0 -30,0", 1},
               {"40,0 -40,0", 1},
               {"45,0 -45,0", 1},
               {"48,-2 -34,3", 1},
               {"60,0 -60,0", 5},
               {"45,0 -45,0 0,0", 1},
               {"43,0 -43,-3 134,0 -134,2", 10},
               {"33,0 -33,-3 -3,1 114,2", 10}};
  for (size_t i = 0; i < USAT_COUNT(beds) * USAT_COUNT(rooms); ++i) {
    const size_t room = i / USAT_COUNT(beds);
    Trial* const trial = trial_solved(beds[i % USAT_COUNT(beds)], rooms[room].speakers, "");
    UsatFormat input;
    format_of(trial, USAT_INPUT, &input);
    for (uint32_t m = 0; m < input.layout.n_speakers; ++m) {
      const UsatSpeaker* const channel = &input.layout.speakers[m];
      const double excess_deg = error_deg(trial, &trial->solution.optimised, channel) -
                                error_deg(trial, &trial->solution.reference, channel);
      if (!channel->is_lfe && excess_deg > rooms[room].slack_deg) {
        fail_with("%s's %s is %.1f degrees further out than VBAP puts it, in %s", input.name,
                  channel->label, excess_deg, rooms[room].speakers);
      }
    }
    trial_free(trial);
  }
}

static void the_reference_plays_a_high_channel_from_its_own_azimuth(void** state) {
  (void)state;
  uint64_t seed = 8;
  for (uint32_t room = 0; room < 20; ++room) {
    Trial* const trial = trial_new_room("45,30 135,30 -100,55 20,-30", room % 2, &seed);
    trial_solve(trial);
    UsatFormat input;
    UsatFormat output;
    format_of(trial, USAT_INPUT, &input);
    format_of(trial, USAT_OUTPUT, &output);
    for (uint32_t m = 0; m < input.n_channels; ++m) {
      Solo solo;
      solo_of(&solo, &trial->solution.reference, m,
              usat_speaker_direction(&input.layout.speakers[m]), &input, &output);
      UsatVector velocity = {0};
      for (uint32_t p = 0; p < solo.n; ++p) {
        velocity = usat_plus_scaled(velocity, on_horizon(solo.directions[p]), solo.gains[p]);
        expect(&solo, solo.gains[p] == 0 || count_between(&solo, p) == 0);
      }
      // With no speaker well behind, the rear is a hole, and is played from its rim alone.
      const UsatVector back = {-1, 0, 0};
      const bool is_in_hole =
          is_surround(&solo) &&
          solo.directions[usat_nearest(solo.directions, solo.n, back)].x > -0.21;
      expect(&solo, is_in_hole || usat_angle_deg(velocity, on_horizon(solo.source)) < 1);
    }
    trial_free(trial);
  }
}

static void irregular_rooms_beat_vbap(void** state) {
  (void)state;
  uint64_t seed = 33;
  double sums[2][3] = {{0}};
  for (uint32_t room = 0; room < 40; ++room) {
    Trial* const trial = trial_new_room(room % 2 ? "7.0.4" : "5.0", room % 5, &seed);
    const UsatMatrix* const matrices[] = {trial_solve(trial), &trial->solution.reference};
    for (size_t i = 0; i < USAT_COUNT(matrices); ++i) {
      const UsatFigures figures = usat_analysis_figures(trial_analysis(trial, matrices[i]));
      sums[i][0] += figures.level_spread_db;
      sums[i][1] += figures.width_median_deg;
      sums[i][2] += figures.error_median_deg;
    }
    trial_free(trial);
  }
  assert_between(sums[0][0] / sums[1][0], 0, 0.9);
  assert_between(sums[0][1] / sums[1][1], 0, 1);
  assert_between(sums[0][2] / sums[1][2], 0, 1);
}

static void a_measured_standard_layout_keeps_its_downmix(void** state) {
  (void)state;
  static const char* const remaps[][2] = {{"7.1.4", "5.1"},   {"5.1", "7.1"},    {"5.1.4", "7.1.4"},
                                          {"9.1.6", "7.1.4"}, {"7.1", "stereo"}, {"22.2", "5.1.2"}};
  uint64_t seed = 5;
  for (size_t i = 0; i < USAT_N_SIDES * USAT_COUNT(remaps); ++i) {
    const char* const* const pair = remaps[i / USAT_N_SIDES];
    Trial* const standard = trial_solved(pair[0], pair[1], "dual_band=on");
    Trial* const measured = trial_new(pair[0], pair[1]);
    UsatLayout* const room = trial_make_room(measured, i % USAT_N_SIDES);
    for (uint32_t p = 0; p < room->n_speakers; ++p) {
      UsatSpeaker* const speaker = &room->speakers[p];
      const double slack_deg = speaker->is_lfe ? 40 : 0.7;
      speaker->distance_m = (float)random_between(&seed, 1, 4);
      speaker->label[0] = (char)(speaker->label[0] - 'A' + 'a');
      const double azimuth_deg = speaker->azimuth_deg + random_between(&seed, -1, 1) * slack_deg;
      usat_speaker_set_direction(speaker, azimuth_deg,
                                 speaker->elevation_deg + random_between(&seed, -1, 1) * slack_deg);
    }
    trial_set(measured, "dual_band=on");
    assert_true(usat_matrix_equals(trial_solve(measured), &standard->solution.optimised));
    assert_true(usat_matrix_equals(&measured->solution.reference, &standard->solution.reference));
    assert_true(usat_matrix_equals(&measured->solution.low_band, &standard->solution.low_band));
    trial_free(measured);
    trial_free(standard);
  }
}

static void a_room_on_its_way_from_a_standard_layout_keeps_the_rules(void** state) {
  (void)state;
  for (int step = 1; step <= 6; ++step) {
    Trial* const trial = trial_new("5.0", "7.0");
    Trial* const unlabelled = trial_new("5.0", "30,0 -30,0 0,0 90,0 -90,0 135,0 -135,0");
    const float azimuth_deg = (float)(-135 - 2 * step);
    trial_make_room(trial, USAT_OUTPUT)->speakers[6].azimuth_deg = azimuth_deg;
    unlabelled->settings.custom[USAT_OUTPUT].layout.speakers[6].azimuth_deg = azimuth_deg;
    assert_int_equal(usat_matrix_equals(trial_solve(trial), trial_solve(unlabelled)), step == 6);
    const double level = hypotf(trial_gain(trial, 4, 4), trial_gain(trial, 4, 6));
    assert_between(level, hypotf(trial_gain(unlabelled, 4, 4), trial_gain(unlabelled, 4, 6)) - 0.01,
                   1.01);
    check_room(trial);
    trial_free(unlabelled);
  }
}

static void the_low_band_keeps_the_bounds(void** state) {
  (void)state;
  Trial* const trial = trial_solved("7.1.4", "5.1", "dual_band=on");
  const UsatMatrix* const low_band = &trial->solution.low_band;
  for (uint32_t output = 0; output < 6; ++output) {
    assert_true(usat_matrix_row(low_band, output)[0] == (output == 0));
    assert_near(usat_matrix_row(low_band, output)[10], output == 4, output == 4 ? 0.1 : 0);
  }
  trial_free(trial);
}

static void a_gain_limit_may_lower_a_channel(void** state) {
  (void)state;
  Trial* const trial = trial_solved("5.1", "stereo", "max_boost=-12 total_gains_lin=10000");
  assert_true(trial_gain(trial, 1, 1) == 1);
  assert_near(trial_gain(trial, 3, 1), usat_gain_of_db(-12), 0.02);
  trial_free(trial);
}

/** Three rings of 18, by their angles or by x, y and z with five decimals. */
static Trial* solve_dome(const char* from, double radius_m, bool is_rounded) {
  UsatText text = {0};
  for (uint32_t i = 0; i < 3 * 18; ++i) {
    const uint32_t ring = i / 18;
    UsatVector at = usat_scaled(usat_direction(20.0 * (i % 18), 30.0 * ring), radius_m * 1e5);
    at = is_rounded ? (UsatVector){round(at.x), round(at.y), round(at.z)} : at;
    usat_text_printf(&text, "%.7f,%.7f ", usat_azimuth_deg(at), usat_elevation_deg(at));
  }
  Trial* const trial = trial_solved(from, text.bytes, "");
  usat_text_clear(&text);
  return trial;
}

static void a_dome_in_rounded_coordinates_plays_as_by_its_angles(void** state) {
  (void)state;
  static const char* const inputs[] = {"5.1", "7.1.4", "75,0 15,0 45,0 155,0 -65,0"};
  for (uint32_t i = 0; i < 2 * USAT_COUNT(inputs); ++i) {
    Trial* const exact = solve_dome(inputs[i / 2], 2 + i % 2, false);
    Trial* const rounded = solve_dome(inputs[i / 2], 2 + i % 2, true);
    for (size_t k = 0; k < usat_matrix_size(&exact->solution.optimised); ++k) {
      assert_near(rounded->solution.optimised.values[k], exact->solution.optimised.values[k], 0.01);
    }
    trial_free(exact);
    trial_free(rounded);
  }
}

static void without_auto_tune_the_search_is_free(void** state) {
  (void)state;
  Trial* const trial = trial_solved("7.1.4", "5.1", "auto_tune=off");
  assert_true(trial_gain(trial, 1, 1) != 1 && trial_gain(trial, 1, 2) != 0);
  trial_free(trial);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_standard_pair_keeps_the_rules_in_any_order),
      cmocka_unit_test(well_known_channels_go_where_a_mixer_expects),
      cmocka_unit_test(any_part_of_a_standard_layout_keeps_the_rules),
      cmocka_unit_test(a_listed_surround_goes_to_the_side_by_its_name),
      cmocka_unit_test(channels_and_objects_stay_local_in_any_room),
      cmocka_unit_test(no_channel_is_moved_far_for_the_phantoms),
      cmocka_unit_test(the_reference_plays_a_high_channel_from_its_own_azimuth),
      cmocka_unit_test(irregular_rooms_beat_vbap),
      cmocka_unit_test(a_measured_standard_layout_keeps_its_downmix),
      cmocka_unit_test(a_room_on_its_way_from_a_standard_layout_keeps_the_rules),
      cmocka_unit_test(the_low_band_keeps_the_bounds),
      cmocka_unit_test(a_gain_limit_may_lower_a_channel),
      cmocka_unit_test(a_dome_in_rounded_coordinates_plays_as_by_its_angles),
      cmocka_unit_test(without_auto_tune_the_search_is_free),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
