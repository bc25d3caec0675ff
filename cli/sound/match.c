// SPDX-License-Identifier: ISC

#include "cli/sound/match.h"

#include "core/base/text.h"
#include "core/format/match.h"
#include "core/format/standard.h"

/** A speaker that a file gives by its angles may stand this far from that of a chosen format. */
#define NEAR_DEG 35.0

/** Speakers further apart than this contradict each other. */
#define ALIKE_DEG 45.0

/** What speaks against a pairing of a declaration's speakers with a format's. */
typedef struct {
  uint32_t n_inexact;  ///< Pairs that are not the same by name or direction
  bool skips_mask_bit; ///< An unnamed channel took a speaker that a mask can name
} Mismatches;

ChannelMap channel_map_straight(uint32_t n_channels) {
  ChannelMap map = {.head_locked = {NO_CHANNEL, NO_CHANNEL}};
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    map.sources[i] = i < n_channels ? i : NO_CHANNEL;
  }
  return map;
}

/** False if there are other kinds of channel. A lone pair of surrounds may keep its own names. */
static bool list_speakers(const Declaration* declaration, bool keeps_names, UsatLayout* layout) {
  UsatPositionSet present = 0;
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    const Channel* const channel = &declaration->channels[i];
    present |= channel->role == ROLE_POSITION ? 1U << channel->index : 0;
  }
  *layout = (UsatLayout){0};
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    const Channel* const channel = &declaration->channels[i];
    UsatSpeaker speaker = {.distance_m = USAT_NOMINAL_DISTANCE_M, .channel = i + 1};
    if (channel->role == ROLE_POSITION) {
      usat_position_place(channel->index, present, &speaker);
      if (keeps_names) {
        usat_copy_line(speaker.label, sizeof speaker.label, usat_position_label(channel->index));
      }
    } else if (channel->role == ROLE_DIRECTION) {
      usat_speaker_set_direction(&speaker, channel->azimuth_deg, channel->elevation_deg);
    } else if (channel->role > ROLE_UNUSED) {
      return false;
    } else {
      continue;
    }
    layout->speakers[layout->n_speakers++] = speaker;
  }
  return true;
}

/** The channel of the free speaker that comes first in WAVE order, or NO_CHANNEL. */
static uint32_t first_free(const UsatLayout* layout, const ChannelMap* map, uint32_t* mask_bit) {
  uint32_t first = NO_CHANNEL;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    const uint32_t channel = layout->speakers[i].channel - 1;
    if (map->sources[channel] == NO_CHANNEL) {
      const uint32_t bit = usat_position_mask_bit(usat_position_of_name(layout->speakers[i].label));
      if (first == NO_CHANNEL || bit < *mask_bit) {
        first = channel;
        *mask_bit = bit;
      }
    }
  }
  return first;
}

/** Whether all the speakers on both sides find a partner that suits as well as `worst`. */
static bool pair_speakers(const Declaration* declaration, const UsatLayout* layout,
                          UsatMatchQuality worst, ChannelMap* map, Mismatches* mismatches) {
  const UsatMatchRules rules = {.has_names_only = true, .near_deg = NEAR_DEG};
  UsatLayout declared;
  UsatMatch match;
  *map = channel_map_straight(0);
  if (!layout->n_speakers || !list_speakers(declaration, true, &declared) ||
      usat_match_speakers(&declared, layout, rules, &match) > worst) {
    return false;
  }
  for (uint32_t i = 0; i < declared.n_speakers; ++i) {
    map->sources[match.speakers[i]->channel - 1] = declared.speakers[i].channel - 1;
    mismatches->n_inexact += match.qualities[i] != USAT_MATCH_SAME;
  }
  // In a file as wide as the layout, the unnamed channels take the speakers that are left.
  uint32_t mask_bit = 0;
  for (uint32_t i = 0; declaration->n_channels == layout->n_speakers && i < layout->n_speakers;
       ++i) {
    if (declaration->channels[i].role == ROLE_UNKNOWN) {
      map->sources[first_free(layout, map, &mask_bit)] = i;
      mismatches->skips_mask_bit |= mask_bit < USAT_N_MASK_BITS;
      ++map->n_unnamed;
    }
  }
  return declared.n_speakers + map->n_unnamed == layout->n_speakers;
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
  return declaration_has_roles(declaration) &&
         pair_speakers(declaration, &format->layout, USAT_MATCH_NEAR, map, &(Mismatches){0});
}

/** What speaks against a standard format: 0 for nothing, and UINT32_MAX if it cannot be. */
static uint32_t count_mismatches(const Declaration* declaration, const UsatFormat* format) {
  ChannelMap map;
  if (format->kind == USAT_KIND_AMBISONICS) {
    const bool fits = format->convention == declaration->convention &&
                      format->order == declared_order(declaration) &&
                      pair_components(declaration, format, &map);
    return fits ? 0 : UINT32_MAX;
  }
  // A mask falls short where it has no bits for the rest. Other unnamed channels may be anything.
  Mismatches mismatches = {0};
  if (!pair_speakers(declaration, &format->layout, USAT_MATCH_SYNONYM, &map, &mismatches) ||
      mismatches.skips_mask_bit) {
    return UINT32_MAX;
  }
  const uint32_t n_left_out = declaration_count(declaration, ROLE_UNKNOWN) - map.n_unnamed;
  return mismatches.n_inexact + USAT_MAX_CHANNELS * n_left_out;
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
    const uint32_t n_mismatches = count_mismatches(declaration, &format);
    if (n_mismatches < fewest) {
      fewest = n_mismatches;
      *number = i;
    }
  }
  return fewest != UINT32_MAX;
}

bool match_layout(const Declaration* declaration, UsatLayout* layout) {
  return list_speakers(declaration, false, layout) && !usat_layout_check(layout, NULL, NULL);
}

bool match_is_alike(const Declaration* declaration, const UsatLayout* layout) {
  UsatLayout declared;
  bool is_alike = match_layout(declaration, &declared);
  for (uint32_t i = 0; is_alike && i < declared.n_speakers; ++i) {
    const UsatSpeaker* const theirs = &declared.speakers[i];
    const UsatSpeaker* const ours = usat_layout_speaker_on(layout, theirs->channel);
    is_alike = ours && ours->is_lfe == theirs->is_lfe &&
               (ours->is_lfe || usat_angle_deg(usat_speaker_direction(ours),
                                               usat_speaker_direction(theirs)) < ALIKE_DEG);
  }
  return is_alike;
}

void match_format(const Declaration* declaration, DeclaredFormat* declared) {
  *declared = (DeclaredFormat){.format = {.kind = USAT_KIND_SPEAKERS}, .is_playable = true};
  UsatFormat* const format = &declared->format;
  if (declaration_has_roles(declaration) && find_standard(declaration, &declared->number)) {
    usat_standard_format(declared->number, USAT_ORDER_ITU, format);
  } else if (match_layout(declaration, &format->layout)) {
    usat_copy_line(format->layout.name, sizeof format->layout.name, "the file's speakers");
    format->n_channels = usat_layout_n_channels(&format->layout);
  } else {
    declared->is_playable = false;
  }
}
