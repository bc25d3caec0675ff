// SPDX-License-Identifier: ISC

/** What a sound file says of its channels, in one form for all containers. */

#ifndef USAT_CLI_SOUND_DECLARATION_H
#define USAT_CLI_SOUND_DECLARATION_H

#include "core/format/format.h"
#include "core/format/position.h"

typedef enum {
  ROLE_UNKNOWN,     ///< The file does not say
  ROLE_UNUSED,      ///< It says that the channel is no part of the mix
  ROLE_POSITION,    ///< A speaker; `index` is its UsatPosition
  ROLE_DIRECTION,   ///< A speaker, given by its angles
  ROLE_COMPONENT,   ///< Of Ambisonics; `index` is its ACN
  ROLE_HEAD_LOCKED, ///< Stereo that goes with Ambisonics; `index` is 0 for left and 1 for right
  ROLE_CAPSULE,     ///< Of A-format; `index` counts FLU, FRD, BLD and BRU
} ChannelRole;

typedef struct {
  ChannelRole role;
  uint32_t index;
  float azimuth_deg;
  float elevation_deg;
} Channel;

/** The speaker of any name in core/format/position.h. If it is none, `channel` stays as it is. */
bool channel_of_name(const char* name, Channel* channel);

/** {0} has no channels. */
typedef struct {
  const char* origin; ///< What says so, such as "channel mask"; NULL if nothing does
  bool is_assumed;    ///< It is only the custom for such a file, so anything chosen overrides it
  bool is_by_count;   ///< The container implies it by the number of channels alone
  bool is_binaural;   ///< Its left and right are made for headphones
  bool has_convention;
  UsatConvention convention;
  uint32_t n_channels;
  Channel channels[USAT_MAX_CHANNELS];

  /** Empty, or how `channels` are made: a row for each, and a column for each one stored. */
  UsatMatrix adaptor;
  bool is_adaptor_optional; ///< The stored channels make sense without it
} Declaration;

/** Start anew, with nothing known of `n_channels`. Channels beyond the limit are forgotten. */
void declaration_reset(Declaration* declaration, uint32_t n_channels, const char* origin);

/** The functions below fill in a declaration that has just been reset. */

/** A WAVE mask. Bits beyond the channels are ignored, and channels beyond the bits are unknown. */
void declare_mask(Declaration* declaration, uint32_t mask);

/**
 * A word for each channel: the name of a speaker, "AZIMUTH/ELEVATION", or "-" for one not in use.
 * False, with nothing declared, if the words do not fit.
 */
bool declare_speakers(Declaration* declaration, const char* words);

/** The first `n_components` channels are a full order, and the rest a head-locked pair if two. */
bool declare_ambisonics(Declaration* declaration, UsatConvention convention, uint32_t n_components);

/** FuMa of a full or mixed order, as its number of channels implies in an .amb file. */
bool declare_fuma(Declaration* declaration);

/** Two channels are mid and side, which an adaptor makes left and right. `mid` is 0 or 1. */
void declare_mid_side(Declaration* declaration, uint32_t mid);

/** One channel. They do nothing for a component beyond the highest order, or a bad angle. */
void declare_component(Declaration* declaration, uint32_t channel, UsatConvention convention,
                       uint32_t acn);
void declare_direction(Declaration* declaration, uint32_t channel, double azimuth_deg,
                       double elevation_deg);

/** Take a stereo pair that is declared beside Ambisonics as its head-locked pair. */
void declaration_find_head_locked(Declaration* declaration);

uint32_t declaration_count(const Declaration* declaration, ChannelRole role);

/** The channels that the file stores, which an adaptor may make more or fewer. */
static inline uint32_t declaration_n_stored(const Declaration* declaration) {
  return declaration->adaptor.values ? declaration->adaptor.n_columns : declaration->n_channels;
}

/** Whether anything at all is known. */
static inline bool declaration_has_roles(const Declaration* declaration) {
  return declaration_count(declaration, ROLE_UNKNOWN) +
             declaration_count(declaration, ROLE_UNUSED) <
         declaration->n_channels;
}

#endif
