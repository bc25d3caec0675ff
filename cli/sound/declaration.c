// SPDX-License-Identifier: ISC

#include "cli/sound/declaration.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <string.h>

bool channel_of_name(const char* name, Channel* channel) {
  const UsatPosition position = usat_position_of_name(name);
  double azimuth_deg = 0.0;
  double elevation_deg = 0.0;
  if (position != USAT_NO_POSITION) {
    *channel = (Channel){.role = ROLE_POSITION, .index = position};
  } else if (usat_itu_label_direction(name, &azimuth_deg, &elevation_deg)) {
    *channel = (Channel){ROLE_DIRECTION, 0, (float)azimuth_deg, (float)elevation_deg};
  } else {
    return false;
  }
  return true;
}

void declaration_reset(Declaration* declaration, uint32_t n_channels, const char* origin) {
  usat_matrix_clear(&declaration->adaptor);
  *declaration =
      (Declaration){.origin = origin,
                    .n_channels = n_channels < USAT_MAX_CHANNELS ? n_channels : USAT_MAX_CHANNELS};
}

void declare_mask(Declaration* declaration, uint32_t mask) {
  // All bits are a way to say "any speakers".
  for (uint32_t bit = 0, channel = 0; mask != UINT32_MAX && bit < USAT_N_MASK_BITS; ++bit) {
    if (mask >> bit & 1U && channel < declaration->n_channels) {
      declaration->channels[channel++] = (Channel){.role = ROLE_POSITION, .index = bit};
    }
  }
}

static bool declare_word(Declaration* declaration, uint32_t channel, const char* word) {
  const char* end = NULL;
  const double azimuth_deg = usat_strtod(word, &end);
  double elevation_deg = 0.0;
  if (channel_of_name(word, &declaration->channels[channel])) {
    return true;
  }
  if (!strcmp(word, "-")) {
    declaration->channels[channel].role = ROLE_UNUSED;
  } else if (*end == '/' && usat_parse_number(end + 1, &elevation_deg)) {
    declare_direction(declaration, channel, azimuth_deg, elevation_deg);
  }
  return declaration->channels[channel].role != ROLE_UNKNOWN;
}

bool declare_speakers(Declaration* declaration, const char* words) {
  bool fits = true;
  for (uint32_t channel = 0; fits && channel < declaration->n_channels; ++channel) {
    const size_t length = strcspn(words, " ");
    char word[USAT_LABEL_SIZE];
    usat_snprintf(word, sizeof word, "%.*s", (int)length, words);
    fits = declare_word(declaration, channel, word);
    words += length + (words[length] != '\0');
  }
  if (!fits || *words) {
    memset(declaration->channels, 0, sizeof declaration->channels);
    return false;
  }
  return true;
}

bool declare_ambisonics(Declaration* declaration, UsatConvention convention,
                        uint32_t n_components) {
  const uint32_t max_order =
      convention == USAT_CONVENTION_FUMA ? USAT_MAX_FUMA_ORDER : USAT_MAX_ORDER;
  if (!n_components || n_components > usat_n_harmonics(max_order) ||
      n_components > declaration->n_channels ||
      n_components != usat_n_harmonics(usat_harmonic_degree(n_components - 1))) {
    return false;
  }
  for (uint32_t channel = 0; channel < n_components; ++channel) {
    declare_component(declaration, channel, convention, usat_component(convention, channel).acn);
  }
  for (uint32_t side = 0; declaration->n_channels == n_components + 2 && side < 2; ++side) {
    declaration->channels[n_components + side] = (Channel){.role = ROLE_HEAD_LOCKED, .index = side};
  }
  return true;
}

bool declare_fuma(Declaration* declaration) {
  static const char* const sets[] = {
      "WY",      "WXY",      "WXYZ",      "WXYUV",       "WXYZUV",
      "WXYUVPQ", "WXYZUVPQ", "WXYZRSTUV", "WXYZRSTUVPQ", USAT_FUMA_LETTERS};
  for (size_t i = 0; i < USAT_COUNT(sets); ++i) {
    if (strlen(sets[i]) == declaration->n_channels) {
      for (uint32_t channel = 0, acn = 0;
           usat_acn_of_letter((const char[]){sets[i][channel], '\0'}, &acn); ++channel) {
        declare_component(declaration, channel, USAT_CONVENTION_FUMA, acn);
      }
      return true;
    }
  }
  return false;
}

void declare_mid_side(Declaration* declaration, uint32_t mid) {
  declare_speakers(declaration, "L R");
  if (!usat_matrix_init(&declaration->adaptor, 2, 2, NULL)) {
    // Left is mid plus side, and right is mid less side.
    const float gains[] = {1, 1, mid ? -1 : 1, mid ? 1 : -1};
    memcpy(declaration->adaptor.values, gains, sizeof gains);
    declaration->is_adaptor_optional = true;
  }
}

void declare_component(Declaration* declaration, uint32_t channel, UsatConvention convention,
                       uint32_t acn) {
  const bool is_fuma = convention == USAT_CONVENTION_FUMA;
  const bool is_foreign = declaration->has_convention && declaration->convention != convention;
  if (acn < usat_n_harmonics(is_fuma ? USAT_MAX_FUMA_ORDER : USAT_MAX_ORDER) && !is_foreign) {
    declaration->channels[channel] = (Channel){.role = ROLE_COMPONENT, .index = acn};
    declaration->has_convention = true;
    declaration->convention = convention;
  }
}

void declare_direction(Declaration* declaration, uint32_t channel, double azimuth_deg,
                       double elevation_deg) {
  if (fabs(azimuth_deg) <= 360.0 && fabs(elevation_deg) <= 360.0) {
    declaration->channels[channel] =
        (Channel){ROLE_DIRECTION, 0, (float)azimuth_deg, (float)elevation_deg};
  }
}

uint32_t declaration_count(const Declaration* declaration, ChannelRole role) {
  uint32_t count = 0;
  for (uint32_t channel = 0; channel < declaration->n_channels; ++channel) {
    count += declaration->channels[channel].role == role;
  }
  return count;
}

void declaration_find_head_locked(Declaration* declaration) {
  Channel* pair[2] = {NULL, NULL};
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    Channel* const channel = &declaration->channels[i];
    if (channel->role == ROLE_POSITION && channel->index <= USAT_POSITION_FR) {
      pair[channel->index] = channel;
    } else if (channel->role == ROLE_DIRECTION && fabsf(channel->azimuth_deg) == 30.0f) {
      pair[channel->azimuth_deg < 0] = channel;
    }
  }
  const uint32_t n_speakers = declaration_count(declaration, ROLE_POSITION) +
                              declaration_count(declaration, ROLE_DIRECTION);
  if (declaration_count(declaration, ROLE_COMPONENT) && n_speakers == 2 && pair[0] && pair[1]) {
    *pair[0] = (Channel){.role = ROLE_HEAD_LOCKED, .index = 0};
    *pair[1] = (Channel){.role = ROLE_HEAD_LOCKED, .index = 1};
    declaration->is_binaural = false;
  }
}
