// SPDX-License-Identifier: ISC

#include "cli/channels.h"

#include "core/base/number.h"
#include "core/format/standard.h"

static bool same_order(uint32_t number, UsatChannelOrder a, UsatChannelOrder b) {
  if (number == USAT_FORMAT_CUSTOM) {
    return true;
  }
  UsatFormat first;
  UsatFormat second;
  usat_standard_format(number, a, &first);
  usat_standard_format(number, b, &second);
  return usat_format_same_geometry(&first, &second);
}

/** Whether the file says that it holds this standard format. */
static bool is_declared(const SoundIn* sound, uint32_t number) {
  UsatFormat format;
  UsatChannelOrder order = USAT_ORDER_ITU;
  usat_standard_format(number, order, &format);
  if (format.n_channels != (uint32_t)sound->info.channels) {
    return false;
  }
  if (sound->is_fuma) {
    return format.convention == USAT_CONVENTION_FUMA;
  }
  return sound->mask ? usat_standard_fits_mask(number, sound->mask, &order)
                     : format.kind == USAT_KIND_SPEAKERS && format.n_channels <= 2;
}

/** Fails with the file's width, what is wrong with it, and the formats that would fit. */
static UsatStatus refuse(const SoundIn* sound, const char* problem, UsatError* error) {
  UsatText names = {0};
  for (uint32_t number = 0; number < USAT_N_FORMATS; ++number) {
    if (usat_standard_n_channels(number) == (uint32_t)sound->info.channels) {
      usat_text_printf(&names, "%s or ", usat_standard_name(number));
    }
  }
  usat_error_set(error, "%s has %d channel%s, but %s; give --from %sa layout file that fits",
                 sound->path, sound->info.channels, sound->info.channels == 1 ? "" : "s", problem,
                 names.length ? names.bytes : "with ");
  usat_text_clear(&names);
  return USAT_ERROR_INVALID;
}

/** The order that the file declares for a format: by its mask, or by its container's rules. */
static bool find_order(const SoundIn* sound, uint32_t number, UsatChannelOrder* order) {
  if (sound->mask) {
    return usat_standard_fits_mask(number, sound->mask, order);
  }
  const int type = sound->info.format & SF_FORMAT_TYPEMASK;
  // Vorbis has the film order up to 7.1, except that its 6.1 fits none of ours.
  const bool is_film =
      type == SF_FORMAT_OGG && sound->info.channels <= 8 && sound->info.channels != 7;
  *order = is_film ? USAT_ORDER_FILM : USAT_ORDER_WAVE;
  return is_film || type == SF_FORMAT_FLAC;
}

static void settle_order(Request* request, const SoundIn* sound, UsatText* notes) {
  UsatSettings* const settings = &request->settings;
  const uint32_t number = usat_settings_choice(settings, USAT_IN_FORMAT);
  UsatChannelOrder order = USAT_ORDER_ITU;
  if (find_order(sound, number, &order)) {
    settings->values[USAT_IN_ORDER] = (float)order;
  } else if (usat_standard_wave_mask(number) &&
             (sound->mask || !same_order(number, USAT_ORDER_ITU, USAT_ORDER_WAVE))) {
    usat_text_printf(notes,
                     "%s has no channel mask for %s, so ITU order is assumed; add :itu, :wave or "
                     ":film to the format to settle it\n",
                     sound->path, usat_standard_name(number));
  }
}

UsatStatus channels_settle_input(Request* request, const SoundIn* sound, UsatText* notes,
                                 UsatError* error) {
  if (!request->given.has[USAT_IN_FORMAT]) {
    uint32_t number = USAT_FORMAT_CUSTOM + 1;
    while (number < USAT_N_FORMATS && !is_declared(sound, number)) {
      ++number;
    }
    if (number == USAT_N_FORMATS) {
      return refuse(sound, "no channel mask that tells their format", error);
    }
    request->settings.values[USAT_IN_FORMAT] = (float)number;
  }
  UsatFormat format;
  const UsatStatus status = usat_settings_format(&request->settings, USAT_INPUT, &format, error);
  if (!status && format.n_channels != (uint32_t)sound->info.channels) {
    char problem[2 * USAT_NAME_SIZE];
    usat_snprintf(problem, sizeof problem, "%s has %u", format.name, format.n_channels);
    return refuse(sound, problem, error);
  }
  if (!status && !request->given.has[USAT_IN_ORDER] && format.kind == USAT_KIND_SPEAKERS) {
    settle_order(request, sound, notes);
  }
  return status;
}

void channels_settle_output(Request* request) {
  const uint32_t number = usat_settings_choice(&request->settings, USAT_OUT_FORMAT);
  if (!request->given.has[USAT_OUT_ORDER] && usat_standard_wave_mask(number)) {
    request->settings.values[USAT_OUT_ORDER] = USAT_ORDER_WAVE;
  }
}

uint32_t channels_output_mask(const UsatSettings* settings) {
  const uint32_t number = usat_settings_choice(settings, USAT_OUT_FORMAT);
  const UsatChannelOrder order = usat_settings_choice(settings, USAT_OUT_ORDER);
  return same_order(number, order, USAT_ORDER_WAVE) ? usat_standard_wave_mask(number) : 0;
}
