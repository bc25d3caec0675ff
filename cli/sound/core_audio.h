// SPDX-License-Identifier: ISC

/** Numbers from Core Audio's AudioChannelLayout, which CAF and AIFF files hold. */

#ifndef USAT_CLI_SOUND_CORE_AUDIO_H
#define USAT_CLI_SOUND_CORE_AUDIO_H

/** A layout's tag is one of these in its upper half, and the number of channels in its lower. */
enum {
  LAYOUT_DESCRIPTIONS = 0,
  LAYOUT_BITMAP = 1,
  LAYOUT_MONO = 100,
  LAYOUT_STEREO = 101,
  LAYOUT_MID_SIDE = 104,
  LAYOUT_BINAURAL = 106,
  LAYOUT_B_FORMAT = 107,
  LAYOUT_MPEG_7_1_A = 126,
  LAYOUT_MPEG_7_1_C = 128,
  LAYOUT_DISCRETE = 147,
  LAYOUT_ACN_SN3D = 190,
  LAYOUT_ACN_N3D = 191,
};

/** Labels of a channel's description. Those of speakers are in core/format/position.c. */
enum {
  LABEL_UNUSED = 0,
  LABEL_LFE = 4,
  LABEL_LFE2 = 37,
  LABEL_COORDINATES = 100,
  LABEL_W = 200, ///< X, Y and Z follow
  LABEL_LEFT_EAR = 208,
  LABEL_RIGHT_EAR = 209,
  LABEL_ACN_SN3D = 2 << 16, ///< Plus the ACN
  LABEL_ACN_N3D = 3 << 16,
};

/** Coordinates are right, front and up; or a clockwise azimuth, an elevation and a distance. */
enum { COORDINATES_RECTANGULAR = 1, COORDINATES_SPHERICAL = 2 };

#endif
