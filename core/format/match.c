// SPDX-License-Identifier: ISC

#include "core/format/match.h"

#include "core/format/standard.h"

/** Keeps speakers that stand exactly at a limit outside it, however their angle rounds. */
#define ROUNDING_DEG 1e-3

/** What a file may say, and the position that it may mean by it. */
// clang-format off
static const UsatPosition synonyms[][2] = {
  {USAT_POSITION_BL, USAT_POSITION_LS}, {USAT_POSITION_BR, USAT_POSITION_RS}, // A lone pair
  {USAT_POSITION_SL, USAT_POSITION_LS}, {USAT_POSITION_SR, USAT_POSITION_RS},
  {USAT_POSITION_LS, USAT_POSITION_BL}, {USAT_POSITION_RS, USAT_POSITION_BR},
  {USAT_POSITION_LS, USAT_POSITION_SL}, {USAT_POSITION_RS, USAT_POSITION_SR},
  {USAT_POSITION_FLC, USAT_POSITION_WL}, {USAT_POSITION_FRC, USAT_POSITION_WR}, // No mask has these
  {USAT_POSITION_TFL, USAT_POSITION_TSL}, {USAT_POSITION_TFR, USAT_POSITION_TSR},
};
// clang-format on

/** The ways to match, from the best. */
typedef enum { BY_DIRECTION, BY_NAME, BY_SYNONYM, BY_NEARNESS, N_WAYS } Way;

/** A layout, with what its labels mean. */
typedef struct {
  const UsatLayout* layout;
  UsatVector directions[USAT_MAX_CHANNELS];
  UsatPosition positions[USAT_MAX_CHANNELS];
} NamedLayout;

typedef struct {
  UsatMatchRules rules;
  NamedLayout channels;
  NamedLayout speakers;
  double least_cosines[N_WAYS];
  uint32_t n_users[USAT_MAX_CHANNELS]; ///< Of each speaker
} Matcher;

typedef struct {
  uint32_t speaker;
  Way way;
  double cost;
} Candidate;

/** In 22.2, "FL" is a wide and "FLc" stands where other layouts have L. */
static UsatPosition by_width(UsatPosition position, UsatPositionSet present, double azimuth_deg) {
  const bool has_inner_pair = present >> USAT_POSITION_FLC & 1U;
  if (has_inner_pair && position <= USAT_POSITION_FR && fabs(azimuth_deg) > 50) {
    return position + USAT_POSITION_WL;
  }
  const bool is_inner = position == USAT_POSITION_FLC || position == USAT_POSITION_FRC;
  return is_inner && fabs(azimuth_deg) > 25 ? position - USAT_POSITION_FLC : position;
}

static void named_layout_init(NamedLayout* named, const UsatLayout* layout, bool has_names_only) {
  named->layout = layout;
  UsatPositionSet present = 0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    named->directions[i] = usat_speaker_direction(&layout->speakers[i]);
    named->positions[i] = usat_position_of_name(layout->speakers[i].label);
    present |= 1U << named->positions[i];
  }
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const UsatPosition position = usat_position_among(named->positions[i], present);
    named->positions[i] =
        has_names_only ? position : by_width(position, present, layout->speakers[i].azimuth_deg);
  }
}

static bool stands_for(UsatPosition a, UsatPosition b) {
  for (size_t i = 0; i < USAT_COUNT(synonyms); ++i) {
    if (synonyms[i][0] == a && synonyms[i][1] == b) {
      return true;
    }
  }
  return false;
}

static Way way_by_names(UsatPosition said, UsatPosition own) {
  if (said == USAT_NO_POSITION) {
    return N_WAYS;
  }
  if (said == own) {
    return BY_NAME;
  }
  if (stands_for(said, own)) {
    return BY_SYNONYM;
  }
  // Such as heights at the sides, where the layout has them in front.
  return stands_for(own, said) ? BY_NEARNESS : N_WAYS;
}

static Way way_of(const Matcher* matcher, uint32_t channel, uint32_t speaker, double cosine) {
  const UsatPosition said = matcher->channels.positions[channel];
  const UsatPosition own = matcher->speakers.positions[speaker];
  const bool is_lfe = matcher->channels.layout->speakers[channel].is_lfe;
  if (is_lfe != matcher->speakers.layout->speakers[speaker].is_lfe) {
    return N_WAYS;
  }
  if (is_lfe) {
    return said == own ? BY_NAME : BY_SYNONYM;
  }
  const Way way = way_by_names(said, own);
  // A speaker that has no such name, as in most rooms, can be told only by its direction.
  if (matcher->rules.has_names_only && said != USAT_NO_POSITION && own != USAT_NO_POSITION) {
    return way;
  }
  if (cosine > matcher->least_cosines[BY_DIRECTION]) {
    return BY_DIRECTION;
  }
  if (way < BY_NEARNESS && cosine > matcher->least_cosines[BY_NAME]) {
    return way;
  }
  return cosine > matcher->least_cosines[BY_NEARNESS] ? BY_NEARNESS : N_WAYS;
}

/** The best speaker for a channel. One that is taken comes after all that are free. */
static Candidate best_candidate(const Matcher* matcher, uint32_t channel) {
  const UsatSpeaker* const wanted = &matcher->channels.layout->speakers[channel];
  Candidate best = {.way = N_WAYS, .cost = INFINITY};
  for (uint32_t i = 0; i < matcher->speakers.layout->n_speakers; ++i) {
    const double cosine =
        usat_dot(matcher->channels.directions[channel], matcher->speakers.directions[i]);
    const Way way = way_of(matcher, channel, i, cosine);
    const uint32_t n_users = matcher->n_users[i];
    if (way == N_WAYS || (n_users && !(matcher->rules.may_share && way <= BY_NAME))) {
      continue;
    }
    const bool is_moved = wanted->channel != matcher->speakers.layout->speakers[i].channel;
    const double distance = wanted->is_lfe ? 0.0 : (1 - cosine) / 4;
    const double cost = N_WAYS * n_users + way + distance + 1e-9 * is_moved;
    if (cost < best.cost) {
      best = (Candidate){i, way, cost};
    }
  }
  return best;
}

static double least_cosine(double limit_deg) {
  return limit_deg > 0 ? cos(usat_radians(limit_deg - ROUNDING_DEG)) : INFINITY;
}

UsatMatchQuality usat_match_speakers(const UsatLayout* channels, const UsatLayout* speakers,
                                     UsatMatchRules rules, UsatMatch* match) {
  static const UsatMatchQuality qualities[N_WAYS] = {USAT_MATCH_SAME, USAT_MATCH_SAME,
                                                     USAT_MATCH_SYNONYM, USAT_MATCH_NEAR};
  Matcher matcher = {.rules = rules,
                     .least_cosines = {[BY_DIRECTION] = least_cosine(USAT_SAME_DIRECTION_DEG),
                                       [BY_NAME] = least_cosine(rules.named_deg),
                                       [BY_NEARNESS] = least_cosine(rules.near_deg)}};
  named_layout_init(&matcher.channels, channels, rules.has_names_only);
  named_layout_init(&matcher.speakers, speakers, rules.has_names_only);
  Candidate candidates[USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < channels->n_speakers; ++i) {
    candidates[i] = best_candidate(&matcher, i);
    match->speakers[i] = NULL;
    match->qualities[i] = USAT_MATCH_NONE;
  }
  UsatMatchQuality worst = USAT_MATCH_SAME;
  for (uint32_t n_matched = 0; n_matched < channels->n_speakers; ++n_matched) {
    uint32_t next = 0;
    for (uint32_t i = 1; i < channels->n_speakers; ++i) {
      next = candidates[i].cost < candidates[next].cost ? i : next;
    }
    const Candidate chosen = candidates[next];
    if (chosen.way == N_WAYS) {
      return USAT_MATCH_NONE;
    }
    match->speakers[next] = &speakers->speakers[chosen.speaker];
    match->qualities[next] = qualities[chosen.way];
    worst = qualities[chosen.way] > worst ? qualities[chosen.way] : worst;
    ++matcher.n_users[chosen.speaker];
    candidates[next] = (Candidate){.way = N_WAYS, .cost = INFINITY};
    for (uint32_t i = 0; i < channels->n_speakers; ++i) {
      if (candidates[i].way != N_WAYS && candidates[i].speaker == chosen.speaker) {
        candidates[i] = best_candidate(&matcher, i);
      }
    }
  }
  return worst;
}

uint32_t usat_match_standard(const UsatLayout* named) {
  uint32_t best = USAT_FORMAT_CUSTOM;
  uint32_t fewest_synonyms = UINT32_MAX;
  for (uint32_t number = USAT_FORMAT_CUSTOM + 1; number < USAT_N_FORMATS; ++number) {
    if (usat_standard_n_channels(number) != named->n_speakers) {
      continue;
    }
    UsatFormat format;
    UsatMatch match;
    usat_standard_format(number, USAT_ORDER_ITU, &format);
    if (usat_match_speakers(named, &format.layout, (UsatMatchRules){.has_names_only = true},
                            &match) > USAT_MATCH_SYNONYM) {
      continue;
    }
    uint32_t n_synonyms = 0;
    for (uint32_t i = 0; i < named->n_speakers; ++i) {
      n_synonyms += match.qualities[i] == USAT_MATCH_SYNONYM;
    }
    if (n_synonyms < fewest_synonyms) {
      fewest_synonyms = n_synonyms;
      best = number;
    }
  }
  return best;
}
