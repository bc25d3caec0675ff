// SPDX-License-Identifier: ISC

#include "core/link/update.h"

#include "core/io/settings/settings_json.h"

#include <stdlib.h>

enum { SERIAL_DIGITS = 10, HEADER_BYTES = SERIAL_DIGITS + 3 };

UsatStatus usat_update_write(UsatUpdate update, const UsatSettings* settings, UsatText* text,
                             UsatError* error) {
  UsatSettings borrowed = *settings;
  borrowed.hrtf = update.has_hrtf_set ? settings->hrtf : NULL;
  usat_text_printf(text, "%0*u %d\n", SERIAL_DIGITS, update.serial, update.has_hrtf_set);
  return usat_settings_write(&borrowed, text, error);
}

UsatStatus usat_update_read(const char* bytes, size_t length, UsatUpdate* update,
                            UsatSettings* settings, UsatError* error) {
  *update = (UsatUpdate){0};
  if (length > HEADER_BYTES && bytes[0] >= '0' && bytes[0] <= '9' && bytes[SERIAL_DIGITS] == ' ') {
    *update = (UsatUpdate){(uint32_t)strtoul(bytes, NULL, 10), bytes[SERIAL_DIGITS + 1] == '1'};
    bytes += HEADER_BYTES;
    length -= HEADER_BYTES;
  }
  const UsatStatus status = usat_settings_read(bytes, length, settings, NULL, error);
  update->has_hrtf_set |= !status && settings->hrtf;
  return status;
}

void usat_settings_share_hrtf_set(UsatSettings* settings, const UsatHrtf* hrtf_set) {
  const UsatHrtf* const old = settings->hrtf;
  settings->hrtf = usat_hrtf_share(hrtf_set);
  usat_hrtf_release(old);
}
