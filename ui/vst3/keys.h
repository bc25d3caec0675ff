// SPDX-License-Identifier: ISC

/** Keys that a host takes from the system and passes on, as Cubase and REAPER do. */

#ifndef USAT_UI_VST3_KEYS_H
#define USAT_UI_VST3_KEYS_H

#include "ui/shell/shell.h"

/** The arguments are those of on_key_down(). False if the window has no use for the key. */
bool usat_vst3_press_key(UsatShell* shell, int16_t character, int16_t code, int16_t modifiers);

#endif
