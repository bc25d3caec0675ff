// SPDX-License-Identifier: ISC

#include "core/format/itu.h"

/** How far a measured speaker may stand outside its range. */
#define TOLERANCE_DEG 3.0

/** The edge of BS.2127's reference screen, which is 58 degrees wide. */
#define SCREEN_EDGE_DEG 29.0

/**
 * BS.2051's labels without their sign: a layer (middle, upper, upper high, top, bottom) and an
 * azimuth. All but those at 0 and 180 degrees stand for a pair.
 */
// clang-format off
typedef enum {
  NONE,
  M000, MSC, M030, M060, M090, M110, M135, M180,
  U000, U030, U045, U090, U110, U135, U180, UH180, T000,
  B000, B045,
  N_PLACES,
} Place;
// clang-format on

enum { LEFT, RIGHT, N_HALVES };
enum { MAX_LFES = 2, MAX_SYSTEM_PLACES = 14 };

typedef struct {
  double nominal_deg;
  double low_deg;
  double high_deg;
} Range;

// clang-format off
#define MIDDLE {0, 0, 15}
#define UPPER {30, 30, 55}
#define BOTTOM {-30, -30, -15}

/** The widest range that any system gives. Screen speakers count only inside the front pair. */
static const struct {
  Range azimuth;
  Range elevation;
} places[N_PLACES] = {
  [M000] = {{0, 0, 0}, MIDDLE},        [MSC] = {{15, 5, 25}, MIDDLE},
  [M030] = {{30, 22.5, 45}, MIDDLE},   [M060] = {{60, 45, 60}, MIDDLE},
  [M090] = {{90, 85, 110}, MIDDLE},    [M110] = {{110, 100, 120}, MIDDLE},
  [M135] = {{135, 110, 150}, MIDDLE},  [M180] = {{180, 180, 180}, MIDDLE},
  [U000] = {{0, 0, 0}, UPPER},         [U030] = {{30, 30, 45}, UPPER},
  [U045] = {{45, 30, 60}, UPPER},      [U090] = {{90, 90, 90}, UPPER},
  [U110] = {{110, 100, 135}, UPPER},   [U135] = {{135, 100, 150}, UPPER},
  [U180] = {{180, 180, 180}, UPPER},   [UH180] = {{180, 180, 180}, {45, 45, 90}},
  [T000] = {{0, 0, 180}, {90, 90, 90}},
  [B000] = {{0, 0, 0}, BOTTOM},        [B045] = {{45, 45, 60}, BOTTOM},
};

/** Mono, then the systems A to J. */
static const Place systems[][MAX_SYSTEM_PLACES + 1] = {
  {M000},
  {M030},
  {M000, M030, M110},
  {M000, M030, M110, U030},
  {M000, M030, M110, U030, U110},
  {M000, M030, M110, U030, U110, B000},
  {M000, M030, M090, M135, U045, UH180},
  {M000, MSC, M030, M090, M135, U045, U135},
  {M000, M030, M060, M090, M135, M180, U000, U045, U090, U135, U180, T000, B000, B045},
  {M000, M030, M090, M135},
  {M000, M030, M090, M135, U045, U135},
};
// clang-format on

/** A share of a channel's power. A channel in the middle divides it between a pair. */
typedef struct {
  Place place;
  double power;
} Share;

typedef struct {
  Place from;
  bool is_for_22_2; ///< It holds for that input alone
  Share to[2];
} Rule;

// clang-format off
#define WHOLE(place) false, {{place, 1}}
#define HALF(place) false, {{place, 0.5}}
#define BOTH(a, b) false, {{a, 0.5}, {b, 0.5}}
#define MOSTLY(a, b) false, {{a, 2.0 / 3}, {b, 1.0 / 3}}
#define MOSTLY_FROM_22_2(a, b) true, {{a, 2.0 / 3}, {b, 1.0 / 3}}

/** Where a channel goes if it has no speaker: by the first rule whose speakers the output has. */
static const Rule rules[] = {
  {M000, WHOLE(M030)},
  {M060, MOSTLY(M030, M110)}, {M060, BOTH(M030, M090)}, {M060, WHOLE(M030)},
  {M090, MOSTLY_FROM_22_2(M110, M030)}, {M090, BOTH(M030, M110)}, {M090, HALF(M030)},
  {M110, WHOLE(M135)}, {M110, HALF(M030)},
  {M135, WHOLE(M110)}, {M135, HALF(M030)},
  {M180, WHOLE(M135)}, {M180, WHOLE(M110)}, {M180, HALF(M030)},
  {U000, WHOLE(U030)}, {U000, WHOLE(U045)}, {U000, WHOLE(M000)}, {U000, WHOLE(M030)},
  {U030, WHOLE(U045)}, {U030, WHOLE(M030)},
  {U045, WHOLE(U030)}, {U045, WHOLE(M030)},
  {U090, MOSTLY_FROM_22_2(U045, UH180)}, {U090, BOTH(U030, U110)}, {U090, BOTH(U045, U135)},
  {U090, WHOLE(M090)}, {U090, BOTH(U030, M110)}, {U090, BOTH(M030, M110)}, {U090, HALF(M030)},
  {U110, WHOLE(U135)}, {U110, BOTH(U045, UH180)}, {U110, WHOLE(M110)}, {U110, WHOLE(M135)},
  {U110, HALF(M030)},
  {U135, WHOLE(U110)}, {U135, MOSTLY_FROM_22_2(UH180, U045)}, {U135, BOTH(U045, UH180)},
  {U135, WHOLE(M135)}, {U135, WHOLE(M110)}, {U135, HALF(M030)},
  {U180, WHOLE(UH180)}, {U180, WHOLE(U135)}, {U180, WHOLE(U110)}, {U180, WHOLE(M135)},
  {U180, WHOLE(M110)}, {U180, HALF(M030)},
  {UH180, WHOLE(U180)}, {UH180, WHOLE(U135)}, {UH180, WHOLE(U110)}, {UH180, WHOLE(M135)},
  {UH180, WHOLE(M110)}, {UH180, HALF(M030)},
  {T000, BOTH(U045, U135)}, {T000, BOTH(U030, U110)}, {T000, MOSTLY(U045, UH180)},
  {T000, BOTH(U030, M110)}, {T000, BOTH(M030, M135)}, {T000, BOTH(M030, M110)}, {T000, HALF(M030)},
  {B000, WHOLE(M000)}, {B000, WHOLE(M030)},
  {B045, WHOLE(M030)},
};
// clang-format on

/** A layout as a system: the channel, from 1, of each of its speakers. 0 is none. */
typedef struct {
  uint32_t mains[N_PLACES][N_HALVES]; ///< A speaker in the middle stands in both halves
  uint32_t lfes[MAX_LFES];            ///< In the order of their channels
  uint32_t n_lfes;
} System;

static bool is_pair(Place place) {
  return fmod(places[place].azimuth.nominal_deg, 180) != 0;
}

static bool is_within(double angle_deg, Range range) {
  return angle_deg >= range.low_deg - TOLERANCE_DEG && angle_deg <= range.high_deg + TOLERANCE_DEG;
}

/** The nearest of `candidates` whose ranges hold the speaker, or NONE. */
static Place place_of(const UsatSpeaker* speaker, const Place* candidates) {
  const double azimuth_deg = fabsf(speaker->azimuth_deg);
  Place nearest = NONE;
  double least_deg = INFINITY;
  for (const Place* place = candidates; *place; ++place) {
    const Range azimuth = places[*place].azimuth;
    const double off_deg = fabs(azimuth_deg - azimuth.nominal_deg);
    if (is_within(azimuth_deg, azimuth) &&
        is_within(speaker->elevation_deg, places[*place].elevation) && off_deg < least_deg) {
      nearest = *place;
      least_deg = off_deg;
    }
  }
  return nearest;
}

static bool add_speaker(System* system, const UsatSpeaker* speaker, const Place* candidates) {
  if (speaker->is_lfe) {
    if (system->n_lfes == MAX_LFES) {
      return false;
    }
    system->lfes[system->n_lfes++] = speaker->channel;
    return true;
  }
  const Place place = place_of(speaker, candidates);
  uint32_t* const halves = system->mains[place];
  const size_t half = speaker->azimuth_deg < 0 ? RIGHT : LEFT;
  if (!place || halves[half]) {
    return false;
  }
  halves[half] = speaker->channel;
  if (!is_pair(place)) {
    halves[LEFT] = halves[RIGHT] = speaker->channel;
  }
  return true;
}

static bool matches(const UsatFormat* format, const Place* candidates, System* system) {
  *system = (System){0};
  for (uint32_t channel = 1; channel <= format->n_channels; ++channel) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, channel);
    if (speaker && !add_speaker(system, speaker, candidates)) {
      return false;
    }
  }
  for (const Place* place = candidates; *place; ++place) {
    if (!system->mains[*place][LEFT] || !system->mains[*place][RIGHT]) {
      return false;
    }
  }
  return true;
}

static bool recognise(const UsatFormat* format, bool may_be_mono, System* system) {
  for (size_t i = !may_be_mono; format->kind == USAT_KIND_SPEAKERS && i < USAT_COUNT(systems);
       ++i) {
    if (matches(format, systems[i], system)) {
      return true;
    }
  }
  return false;
}

static void set_gain(UsatMatrix* matrix, uint32_t output, uint32_t input, double gain) {
  usat_matrix_row(matrix, output - 1)[input - 1] = (float)gain;
}

static bool has(const System* system, Place place) {
  return system->mains[place][LEFT] != 0;
}

/** Every channel but a screen speaker's has a rule for every system. */
static const Rule* find_rule(Place place, const System* input, const System* output) {
  for (const Rule* rule = rules; rule < rules + USAT_COUNT(rules); ++rule) {
    if (rule->from == place && (!rule->is_for_22_2 || has(input, T000)) &&
        has(output, rule->to[0].place) && (!rule->to[1].place || has(output, rule->to[1].place))) {
      return rule;
    }
  }
  return NULL;
}

static void follow_rule(UsatMatrix* matrix, const Rule* rule, size_t half, uint32_t channel,
                        const System* output) {
  for (size_t i = 0; i < USAT_COUNT(rule->to) && rule->to[i].place; ++i) {
    const Share share = rule->to[i];
    const bool is_divided = is_pair(share.place) && !is_pair(rule->from);
    set_gain(matrix, output->mains[share.place][half], channel,
             sqrt(is_divided ? share.power / 2 : share.power));
  }
}

/**
 * A screen channel is panned to the screen's edge, between the centre and its front speaker. For
 * stereo, the standard's panner then folds the centre in at the square root of a third.
 */
static void pan_to_screen_edge(UsatMatrix* matrix, size_t half, uint32_t channel,
                               const System* output) {
  double outer = sin(usat_radians(SCREEN_EDGE_DEG));
  double inner = sin(usat_radians(places[M030].azimuth.nominal_deg - SCREEN_EDGE_DEG));
  uint32_t inner_channel = output->mains[M000][half];
  if (!inner_channel) {
    inner *= sqrt(1.0 / 3);
    outer += inner;
    inner_channel = output->mains[M030][!half];
  }
  set_gain(matrix, output->mains[M030][half], channel, outer / hypot(outer, inner));
  set_gain(matrix, inner_channel, channel, inner / hypot(outer, inner));
}

static void map_mains(UsatMatrix* matrix, const System* input, const System* output) {
  for (Place place = M000; place < N_PLACES; ++place) {
    const Rule* const rule = find_rule(place, input, output);
    for (size_t half = LEFT; half < N_HALVES && has(input, place); ++half) {
      const uint32_t channel = input->mains[place][half];
      if (has(output, place)) {
        set_gain(matrix, output->mains[place][half], channel, 1);
      } else if (rule) {
        follow_rule(matrix, rule, half, channel, output);
      } else {
        pan_to_screen_edge(matrix, half, channel, output);
      }
    }
  }
}

/** Two LFE channels fold into one at equal power. With no LFE output they are left out. */
static void map_lfes(UsatMatrix* matrix, const System* input, const System* output) {
  const bool folds = input->n_lfes > output->n_lfes;
  for (uint32_t i = 0; i < input->n_lfes && output->n_lfes; ++i) {
    set_gain(matrix, output->lfes[folds ? 0 : i], input->lfes[i], folds ? sqrt(0.5) : 1);
  }
}

bool usat_itu_covers(const UsatFormat* input, const UsatFormat* output) {
  System system;
  return recognise(input, true, &system) && recognise(output, false, &system);
}

static UsatStatus refuse(const char* way, const UsatFormat* format, UsatError* error) {
  return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED,
                   "ITU-R BS.2127 has no matrix %s %s, which is not a BS.2051 system such as "
                   "stereo, 5.1, 7.1.4 or 22.2",
                   way, format->name);
}

UsatStatus usat_itu_matrix(const UsatFormat* input, const UsatFormat* output, UsatMatrix* matrix,
                           UsatError* error) {
  *matrix = (UsatMatrix){0};
  System from;
  System to;
  if (!recognise(input, true, &from)) {
    return refuse("from", input, error);
  }
  if (!recognise(output, false, &to)) {
    return refuse("to", output, error);
  }
  const UsatStatus status = usat_matrix_init(matrix, output->n_channels, input->n_channels, error);
  if (!status) {
    map_mains(matrix, &from, &to);
    map_lfes(matrix, &from, &to);
  }
  return status;
}
