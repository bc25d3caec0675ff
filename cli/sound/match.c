// SPDX-License-Identifier: ISC

#include "cli/sound/match.h"

#include "core/base/text.h"
#include "core/format/standard.h"

#define SAME_DIRECTION_DEG 1.0
#define NEAR_DIRECTION_DEG 35.0

/** How well a declared speaker suits one of a format's. */
typedef enum { FIT_SAME, FIT_SYNONYM, FIT_NEAR, FIT_NONE } Fit;

/** A declaration's speakers being paired with a format's. */
typedef struct {
  const Declaration* declaration;
  const UsatLayout* layout;              ///< Of a standard format, so in the order of its channels
  Position positions[USAT_MAX_CHANNELS]; ///< Of those speakers; N_POSITIONS for one with no name
  ChannelMap* map;
  bool is_paired[USAT_MAX_CHANNELS]; ///< By declared channel
  uint32_t n_doubts;                 ///< Pairs that are not the same by name or direction
  bool skips_mask_bit;               ///< An unnamed channel took a speaker that a mask can name
} Pairing;

ChannelMap channel_map_straight(uint32_t n_channels) {
  ChannelMap map = {.head_locked = {NO_CHANNEL, NO_CHANNEL}};
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    map.sources[i] = i < n_channels ? i : NO_CHANNEL;
  }
  return map;
}

static bool is_speaker(const Channel* channel) {
  return channel->role == ROLE_POSITION || channel->role == ROLE_DIRECTION;
}

static double angle_to_deg(const Channel* channel, const UsatSpeaker* speaker) {
  return usat_angle_deg(usat_direction(channel->azimuth_deg, channel->elevation_deg),
                        usat_speaker_direction(speaker));
}

static Fit judge(const Channel* channel, const UsatSpeaker* speaker, Position own) {
  if (channel->role == ROLE_DIRECTION) {
    const double angle_deg = speaker->is_lfe ? 180.0 : angle_to_deg(channel, speaker);
    if (angle_deg < SAME_DIRECTION_DEG) {
      return FIT_SAME;
    }
    return angle_deg < NEAR_DIRECTION_DEG ? FIT_NEAR : FIT_NONE;
  }
  if (channel->index == own) {
    return FIT_SAME;
  }
  if (position_stands_for(channel->index, own)) {
    return FIT_SYNONYM;
  }
  // Such as heights at the sides, where the format has them in front.
  return own >= POSITION_FLC && position_stands_for(own, channel->index) ? FIT_NEAR : FIT_NONE;
}

/** Gives a declared speaker the nearest free one that suits it as well as `fit`. */
static void pair_speaker(Pairing* pairing, uint32_t declared, Fit fit) {
  const Channel* const channel = &pairing->declaration->channels[declared];
  const UsatSpeaker* const speakers = pairing->layout->speakers;
  uint32_t best = NO_CHANNEL;
  for (uint32_t i = 0; i < pairing->layout->n_speakers; ++i) {
    if (pairing->map->sources[i] == NO_CHANNEL &&
        judge(channel, &speakers[i], pairing->positions[i]) == fit &&
        (best == NO_CHANNEL ||
         angle_to_deg(channel, &speakers[i]) < angle_to_deg(channel, &speakers[best]))) {
      best = i;
    }
  }
  if (best != NO_CHANNEL) {
    pairing->map->sources[best] = declared;
    pairing->is_paired[declared] = true;
    pairing->n_doubts += fit != FIT_SAME;
  }
}

/** The free speaker that comes first in WAVE order, or NO_CHANNEL. */
static uint32_t first_free(const Pairing* pairing) {
  uint32_t first = NO_CHANNEL;
  for (uint32_t i = 0; i < pairing->layout->n_speakers; ++i) {
    if (pairing->map->sources[i] == NO_CHANNEL &&
        (first == NO_CHANNEL ||
         position_bit(pairing->positions[i]) < position_bit(pairing->positions[first]))) {
      first = i;
    }
  }
  return first;
}

static bool pair_unnamed(Pairing* pairing) {
  const Declaration* const declaration = pairing->declaration;
  const bool is_as_wide = declaration->n_channels == pairing->layout->n_speakers;
  for (uint32_t declared = 0; declared < declaration->n_channels; ++declared) {
    const uint32_t speaker = first_free(pairing);
    if (is_as_wide && speaker != NO_CHANNEL &&
        declaration->channels[declared].role == ROLE_UNKNOWN) {
      pairing->map->sources[speaker] = declared;
      pairing->skips_mask_bit |= position_bit(pairing->positions[speaker]) < N_MASK_BITS;
      ++pairing->map->n_unnamed;
    }
  }
  return first_free(pairing) == NO_CHANNEL;
}

/** Whether all the speakers on both sides find a partner that suits as well as `worst`. */
static bool pair_speakers(Pairing* pairing, Fit worst) {
  const Declaration* const declaration = pairing->declaration;
  *pairing->map = channel_map_straight(0);
  for (uint32_t i = 0; i < pairing->layout->n_speakers; ++i) {
    pairing->positions[i] = N_POSITIONS;
    position_find(pairing->layout->speakers[i].label, &pairing->positions[i]);
  }
  for (Fit fit = FIT_SAME; fit <= worst; ++fit) {
    for (uint32_t i = 0; i < declaration->n_channels; ++i) {
      if (is_speaker(&declaration->channels[i]) && !pairing->is_paired[i]) {
        pair_speaker(pairing, i, fit);
      }
    }
  }
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    if (declaration->channels[i].role > ROLE_UNUSED && !pairing->is_paired[i]) {
      return false;
    }
  }
  return pair_unnamed(pairing);
}

/** The highest order of a component, but at least the first. */
static uint32_t declared_order(const Declaration* declaration) {
  uint32_t order = 1;
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    const Channel* const channel = &declaration->channels[i];
    if (channel->role == ROLE_COMPONENT && usat_harmonic_degree(channel->index) > order) {
      order = usat_harmonic_degree(channel->index);
    }
  }
  return order;
}

static bool pair_components(const Declaration* declaration, const UsatFormat* format,
                            ChannelMap* map) {
  if (!declaration_count(declaration, ROLE_COMPONENT) ||
      (declaration->has_convention && declaration->convention != format->convention) ||
      declared_order(declaration) > format->order ||
      (declared_order(declaration) < format->order &&
       declaration->n_channels != format->n_channels)) {
    return false;
  }
  uint32_t channel_of_acn[USAT_MAX_HARMONICS] = {0};
  for (uint32_t i = 0; i < format->n_channels; ++i) {
    channel_of_acn[usat_component(format->convention, i).acn] = i;
  }
  *map = channel_map_straight(0);
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    const Channel* const channel = &declaration->channels[i];
    if (channel->role == ROLE_HEAD_LOCKED) {
      map->head_locked[channel->index] = i;
    } else if (channel->role == ROLE_COMPONENT &&
               map->sources[channel_of_acn[channel->index]] == NO_CHANNEL) {
      map->sources[channel_of_acn[channel->index]] = i;
    } else if (channel->role > ROLE_UNUSED) {
      return false;
    }
  }
  return true;
}

bool match_channels(const Declaration* declaration, const UsatFormat* format, ChannelMap* map) {
  if (format->kind == USAT_KIND_AMBISONICS) {
    return pair_components(declaration, format, map);
  }
  Pairing pairing = {.declaration = declaration, .layout = &format->layout, .map = map};
  return format->layout.n_speakers && declaration_speaks(declaration) &&
         pair_speakers(&pairing, FIT_NEAR);
}

/** What speaks against a standard format: 0 for nothing, and UINT32_MAX if it is out of question.
 */
static uint32_t count_doubts(const Declaration* declaration, const UsatFormat* format) {
  ChannelMap map;
  if (format->kind == USAT_KIND_AMBISONICS) {
    const bool fits = format->convention == declaration->convention &&
                      format->order == declared_order(declaration) &&
                      pair_components(declaration, format, &map);
    return fits ? 0 : UINT32_MAX;
  }
  // A mask falls short where it has no bits for the rest. Other unnamed channels may be anything.
  Pairing pairing = {.declaration = declaration, .layout = &format->layout, .map = &map};
  if (!format->layout.n_speakers || !pair_speakers(&pairing, FIT_SYNONYM) ||
      pairing.skips_mask_bit) {
    return UINT32_MAX;
  }
  const uint32_t n_left_out = declaration_count(declaration, ROLE_UNKNOWN) - map.n_unnamed;
  return pairing.n_doubts + USAT_MAX_CHANNELS * n_left_out;
}

static bool find_standard(const Declaration* declaration, uint32_t* number) {
  const uint32_t n_speakers = declaration_count(declaration, ROLE_POSITION) +
                              declaration_count(declaration, ROLE_DIRECTION);
  uint32_t fewest = UINT32_MAX;
  for (uint32_t i = USAT_FORMAT_CUSTOM + 1; fewest && i < USAT_N_FORMATS; ++i) {
    const uint32_t width = usat_standard_n_channels(i);
    if (n_speakers && width != n_speakers && width != declaration->n_channels) {
      continue;
    }
    UsatFormat format;
    usat_standard_format(i, USAT_ORDER_ITU, &format);
    const uint32_t n_doubts = count_doubts(declaration, &format);
    if (n_doubts < fewest) {
      fewest = n_doubts;
      *number = i;
    }
  }
  return fewest != UINT32_MAX;
}

bool match_layout(const Declaration* declaration, UsatLayout* layout) {
  uint32_t present = 0;
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    const Channel* const channel = &declaration->channels[i];
    present |= channel->role == ROLE_POSITION ? 1U << channel->index : 0;
  }
  *layout = (UsatLayout){0};
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    const Channel* const channel = &declaration->channels[i];
    UsatSpeaker speaker = {.distance_m = USAT_NOMINAL_DISTANCE_M, .channel = i + 1};
    if (channel->role == ROLE_POSITION) {
      position_place(channel->index, present, &speaker);
    } else if (channel->role == ROLE_DIRECTION) {
      usat_speaker_point(&speaker, channel->azimuth_deg, channel->elevation_deg);
    } else if (channel->role > ROLE_UNUSED) {
      return false;
    } else {
      continue;
    }
    layout->speakers[layout->n_speakers++] = speaker;
  }
  return !usat_layout_check(layout, NULL, NULL);
}

void match_holding(const Declaration* declaration, Holding* holding) {
  *holding = (Holding){.format = {.kind = USAT_KIND_SPEAKERS}, .is_playable = true};
  UsatFormat* const format = &holding->format;
  if (declaration_speaks(declaration) && find_standard(declaration, &holding->number)) {
    usat_standard_format(holding->number, USAT_ORDER_ITU, format);
  } else if (match_layout(declaration, &format->layout)) {
    usat_copy_line(format->layout.name, sizeof format->layout.name, "the file's speakers");
    format->n_channels = usat_layout_n_channels(&format->layout);
  } else {
    holding->is_playable = false;
  }
}
