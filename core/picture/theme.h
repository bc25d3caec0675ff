// SPDX-License-Identifier: ISC

/** The colours, spacing and signs of all pictures. */

#ifndef USAT_CORE_PICTURE_THEME_H
#define USAT_CORE_PICTURE_THEME_H

#include <stdint.h>

/** 0xRRGGBBAA, not premultiplied. */
typedef uint32_t UsatInk;

// Surfaces, from the deepest up
#define USAT_INK_WELL 0x0D1014FFU
#define USAT_INK_GROUND 0x12151AFFU
#define USAT_INK_PANEL 0x191D24FFU
#define USAT_INK_RULE 0x282E38FFU
#define USAT_INK_CONTROL 0x262C36FFU
#define USAT_INK_HOVER 0x333B48FFU
#define USAT_INK_SELECTED 0x1F3A4DFFU
#define USAT_INK_VEIL 0x191D24A8U ///< Greys out what lies under it on a panel

// Text, from the strongest down
#define USAT_INK_WHITE 0xFFFFFFFFU
#define USAT_INK_TEXT 0xE4E8EEFFU
#define USAT_INK_MUTED 0x98A2B1FFU
#define USAT_INK_FAINT 0x6F7A8AFFU

// Meanings. Blue against orange reads with every kind of colour vision.
#define USAT_INK_ACCENT 0x5CB8F0FFU
#define USAT_INK_GOOD 0x5FD0A5FFU
#define USAT_INK_WARM 0xF2B04EFFU
#define USAT_INK_SOLO 0xF5DF4DFFU
#define USAT_INK_ERROR 0xFF7A70FFU

enum { USAT_GAP = 8, USAT_MARGIN = 16, USAT_CONTROL_HEIGHT = 28, USAT_CORNER = 5 };

#define USAT_DEGREE "\xC2\xB0"
#define USAT_DOT " \xC2\xB7 "
#define USAT_DASH "\xE2\x80\x93"
#define USAT_ELLIPSIS "\xE2\x80\xA6"
#define USAT_INVERTED "\xC3\x98"
#define USAT_MINUS "\xE2\x88\x92"

/** `ink` at an opacity from 0 to 1. */
static inline UsatInk usat_faded(UsatInk ink, double opacity) {
  return (ink & 0xFFFFFF00U) | (UsatInk)((ink & 0xFFU) * opacity);
}

static inline uint32_t usat_pixel_of(UsatInk ink) {
  return ink >> 8U | 0xFF000000U;
}

#endif
