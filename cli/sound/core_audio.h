// SPDX-License-Identifier: ISC

/** Numbers from Core Audio's AudioChannelLayout, which CAF and AIFF files hold. */

#ifndef USAT_CLI_SOUND_CORE_AUDIO_H
#define USAT_CLI_SOUND_CORE_AUDIO_H

/** A layout's tag is one of these in its upper half, and the number of channels in its lower. */
enum {
  CAF_LAYOUT_DESCRIPTIONS = 0,
  CAF_LAYOUT_BITMAP = 1,
  CAF_LAYOUT_MONO = 100,
  CAF_LAYOUT_STEREO = 101,
  CAF_LAYOUT_MID_SIDE = 104,
  CAF_LAYOUT_BINAURAL = 106,
  CAF_LAYOUT_B_FORMAT = 107,
  CAF_LAYOUT_MPEG_7_1_A = 126,
  CAF_LAYOUT_MPEG_7_1_C = 128,
  CAF_LAYOUT_DISCRETE = 147,
  CAF_LAYOUT_ACN_SN3D = 190,
  CAF_LAYOUT_ACN_N3D = 191,
};

/** Labels of a channel's description. Those of speakers are in core/format/position.c. */
enum {
  CAF_LABEL_UNUSED = 0,
  CAF_LABEL_LFE = 4,
  CAF_LABEL_LFE2 = 37,
  CAF_LABEL_COORDINATES = 100,
  CAF_LABEL_W = 200, ///< X, Y and Z follow
  CAF_LABEL_LEFT_EAR = 208,
  CAF_LABEL_RIGHT_EAR = 209,
  CAF_LABEL_ACN_SN3D = 2 << 16, ///< Plus the ACN
  CAF_LABEL_ACN_N3D = 3 << 16,
};

/** Coordinates are right, front and up; or a clockwise azimuth, an elevation and a distance. */
enum { COORDINATES_RECTANGULAR = 1, COORDINATES_SPHERICAL = 2 };

#endif
