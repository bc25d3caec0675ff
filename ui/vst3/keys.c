// SPDX-License-Identifier: ISC

#include "ui/vst3/keys.h"

#include "plugin/vst3/utf16.h"

#include <string.h>

enum { SHIFT = 1, ALT = 2, CONTROL = 4 };

/** By VST3's virtual key code. */
static const uint32_t keys[] = {[1] = USAT_KEY_BACKSPACE,
                                [2] = USAT_KEY_TAB,
                                [4] = USAT_KEY_ENTER,
                                [6] = USAT_KEY_ESCAPE,
                                [7] = ' ',
                                [9] = USAT_KEY_END,
                                [10] = USAT_KEY_HOME,
                                [11] = USAT_KEY_LEFT,
                                [12] = USAT_KEY_UP,
                                [13] = USAT_KEY_RIGHT,
                                [14] = USAT_KEY_DOWN,
                                [19] = USAT_KEY_ENTER,
                                [22] = USAT_KEY_DELETE};

enum { FIRST_PAD_CODE = 24, FIRST_ASCII_CODE = 128 };
static const char pad_keys[] = "0123456789*+,-./";

/** A UsatKey or a character; 0 for neither. */
static uint32_t key_of(uint16_t character, uint16_t code) {
  if (code < USAT_COUNT(keys) && keys[code]) {
    return keys[code];
  }
  // Beside a code of the keypad, some hosts give the letter that has its number in the system.
  if (code >= FIRST_PAD_CODE && code < FIRST_PAD_CODE + strlen(pad_keys)) {
    return (unsigned char)pad_keys[code - FIRST_PAD_CODE];
  }
  return !character && code >= FIRST_ASCII_CODE ? code - FIRST_ASCII_CODE + (uint32_t)'0'
                                                : character;
}

bool usat_vst3_press_key(UsatShell* shell, int16_t character, int16_t code, int16_t modifiers) {
  uint32_t key = key_of((uint16_t)character, (uint16_t)code);
  const UsatEvent press = {.kind = USAT_EVENT_KEY,
                           .key = key >= 'A' && key <= 'Z' ? key - 'A' + 'a' : key,
                           .has_shift = modifiers & SHIFT,
                           .has_control = (modifiers & (CONTROL | ALT)) == CONTROL};
  if (!key || !usat_shell_handle(shell, press)) {
    return false;
  }
  if (key >= ' ' && key != USAT_KEY_DELETE && key <= UINT16_MAX && !press.has_control) {
    // Hosts differ on whether a letter has been shifted already.
    key = press.has_shift && key >= 'a' && key <= 'z' ? key - 'a' + 'A' : key;
    char text[4];
    usat_utf8_from_utf16(text, sizeof text, (const int16_t[]){(int16_t)key, 0});
    usat_shell_handle(shell,
                      (UsatEvent){.kind = USAT_EVENT_TEXT, .text = text, .length = strlen(text)});
  }
  return true;
}
