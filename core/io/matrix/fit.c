// SPDX-License-Identifier: ISC

#include "core/io/matrix/fit.h"

#include <string.h>

/** How far a speaker may be from the file's, to be the same one. */
#define SAME_SPEAKER_DEG 5.0

bool usat_matrix_file_feeds(const UsatMatrixFile* file, uint32_t channel) {
  for (uint32_t i = 0; i < file->sides[USAT_INPUT].n_channels; ++i) {
    if (file->gains[USAT_BAND_HIGH][channel - 1][i] != 0 ||
        file->gains[USAT_BAND_LOW][channel - 1][i] != 0) {
      return true;
    }
  }
  return false;
}

/** Start from the format of the settings. One that is not valid has no channels. */
static void take_present(const UsatMatrixFile* file, UsatSide side, UsatFittedSide* fitted) {
  *fitted = (UsatFittedSide){0};
  if (usat_settings_format(file->settings, side, &fitted->format, NULL)) {
    fitted->format = (UsatFormat){.kind = USAT_KIND_LINEAR, .name = "custom"};
  }
}

static void map_in_order(UsatFittedSide* fitted, uint32_t n_channels, uint32_t n_given) {
  fitted->n_channels = n_channels;
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    fitted->sources[i] = i < n_channels && i < n_given ? i + 1 : 0;
  }
}

static uint32_t count_mains(const UsatFormat* format) {
  UsatVector directions[USAT_MAX_CHANNELS];
  return usat_layout_mains(&format->layout, directions);
}

static void map_to_mains(UsatFittedSide* fitted) {
  for (uint32_t i = 0, n_mains = 0; i < fitted->n_channels; ++i) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&fitted->format.layout, i + 1);
    fitted->sources[i] = speaker && !speaker->is_lfe ? ++n_mains : 0;
  }
}

/** Whether the channels of the file that a format lacks are all silent outputs. */
static bool can_drop_rest(const UsatMatrixFile* file, UsatSide side, uint32_t n_kept) {
  for (uint32_t channel = n_kept + 1; channel <= file->sides[side].n_channels; ++channel) {
    if (side == USAT_INPUT || usat_matrix_file_feeds(file, channel)) {
      return false;
    }
  }
  return true;
}

static UsatStatus refuse_count(UsatMatrixFile* file, UsatSide side, const UsatFormat* format) {
  UsatFormat other;
  const UsatSide other_side = side == USAT_INPUT ? USAT_OUTPUT : USAT_INPUT;
  const bool seems_transposed = !usat_settings_format(file->settings, other_side, &other, NULL) &&
                                other.n_channels == file->sides[side].n_channels &&
                                format->n_channels == file->sides[other_side].n_channels;
  const char* const noun = usat_side_name(side);
  UsatError remedy = {"exchange its rows and columns, so that each output has a row"};
  if (!seems_transposed) {
    usat_error_set(&remedy, "first choose the %s format that it was made for", noun);
  }
  return USAT_REFUSE(file->import, 0, "the matrix has %u %ss, but %s has %u channels; %s",
                     file->sides[side].n_channels, noun, format->name, format->n_channels,
                     remedy.message);
}

/** With nothing else to go by, the file's channels are those of the present format. */
static UsatStatus fit_by_count(UsatMatrixFile* file, UsatSide side, UsatFormatClaim claim,
                               UsatFittedSide* fitted) {
  const UsatFormat* const format = &fitted->format;
  const uint32_t n_given = file->sides[side].n_channels;
  const char* const noun = usat_side_name(side);
  const bool is_open_ended = file->sides[side].is_open_ended;
  const bool is_required = claim == USAT_FORMAT_REQUIRED;
  if (claim == USAT_FORMAT_FALLBACK) {
    return USAT_REFUSE(file->import, 0,
                       "the file does not say what its %ss are (it has %u); choose the %s format "
                       "that it was made for",
                       noun, n_given, noun);
  }
  map_in_order(fitted, format->n_channels, n_given);
  if (!format->n_channels || !can_drop_rest(file, side, format->n_channels)) {
    return refuse_count(file, side, format);
  }
  if (n_given >= format->n_channels || is_open_ended) {
    if (!is_required) {
      usat_import_note(file->import, 0, "the file does not say what its %ss are, so assumed %s",
                       noun, format->name);
    }
  } else if (n_given == count_mains(format)) {
    map_to_mains(fitted);
    usat_import_note(file->import, 0,
                     "took the %u %ss for the main speakers of %s, in the order of their channels",
                     n_given, noun, format->name);
  } else if (is_required && side == USAT_OUTPUT && file->sides[USAT_INPUT].format.n_channels) {
    usat_import_note(file->import, 0, "the matrix has %u outputs, so the last %u of %s stay silent",
                     n_given, format->n_channels - n_given, format->name);
  } else {
    return refuse_count(file, side, format);
  }
  return USAT_OK;
}

static void take_own(const UsatMatrixSide* own, UsatFittedSide* fitted) {
  fitted->format = own->format;
  fitted->is_new = true;
}

/** Labels such as "ACN 4" leave the scale to the format in use. */
static void note_scale(UsatMatrixFile* file, UsatSide side, const UsatFittedSide* fitted) {
  if (file->sides[side].is_scale_open &&
      (fitted->is_new || fitted->format.convention == USAT_CONVENTION_FUMA)) {
    usat_import_note(
        file->import, 0,
        "assumed that the Ambisonic %ss are SN3D; if they are N3D, first choose that format",
        usat_side_name(side));
  }
}

static void fit_ambisonic_input(UsatMatrixFile* file, UsatFormatClaim claim,
                                UsatFittedSide* fitted) {
  const UsatMatrixSide* const own = &file->sides[USAT_INPUT];
  UsatConvention convention = own->format.convention;
  uint32_t order = own->format.order;
  const bool is_ambisonic = fitted->format.kind == USAT_KIND_AMBISONICS;
  if (claim == USAT_FORMAT_FALLBACK || (claim == USAT_FORMAT_PREFERRED && !is_ambisonic)) {
    take_own(own, fitted);
    if (file->wanted_input != USAT_CONVENTION_AMBIX) {
      usat_standard_format(usat_ambisonic_format(file->wanted_input, order), USAT_ORDER_ITU,
                           &fitted->format);
      usat_import_note(file->import, 0,
                       "took %s for the input, as the file is set to; any other Ambisonic format "
                       "plays rightly too",
                       fitted->format.name);
    }
  } else if (own->is_scale_open && fitted->format.convention == USAT_CONVENTION_N3D) {
    convention = USAT_CONVENTION_N3D;
  }
  if (file->is_weighted_by_iem && is_ambisonic && fitted->format.order < order) {
    usat_import_note(file->import, 0,
                     "the decoder has order %u, and was weighted for order %u as SimpleDecoder "
                     "does; import it again if you change the input's order",
                     order, fitted->format.order);
    order = fitted->format.order;
  }
  if (file->is_weighted_by_iem) {
    usat_weigh_as_iem(file, order);
  }
  note_scale(file, USAT_INPUT, fitted);
  fitted->number = usat_ambisonic_format(convention, order);
  map_in_order(fitted, usat_n_harmonics(order), own->n_channels);
}

/** The channel of the speaker with a label, or 0. */
static uint32_t channel_labelled(const UsatLayout* layout, const char* label) {
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    if (!strcmp(layout->speakers[i].label, label)) {
      return layout->speakers[i].channel;
    }
  }
  return 0;
}

/** The columns are stored in ITU order, from which any other is played. */
static void fit_bed_input(const UsatMatrixSide* own, UsatFormatClaim claim,
                          UsatFittedSide* fitted) {
  UsatFormat itu;
  usat_standard_format(own->number, USAT_ORDER_ITU, &itu);
  bool suits = fitted->format.n_channels == own->n_channels;
  for (uint32_t i = 0; i < itu.n_channels; ++i) {
    const char* const label = usat_layout_speaker_on(&itu.layout, i + 1)->label;
    fitted->sources[i] = channel_labelled(&own->format.layout, label);
    suits &= channel_labelled(&fitted->format.layout, label) != 0;
  }
  fitted->number = own->number;
  fitted->n_channels = own->n_channels;
  if (claim == USAT_FORMAT_FALLBACK || (claim == USAT_FORMAT_PREFERRED && !suits)) {
    take_own(own, fitted);
  }
}

UsatStatus usat_fit_input(UsatMatrixFile* file, UsatFormatClaim claim, UsatFittedSide* fitted) {
  const UsatMatrixSide* const own = &file->sides[USAT_INPUT];
  take_present(file, USAT_INPUT, fitted);
  if (!own->format.n_channels) {
    return fit_by_count(file, USAT_INPUT, claim, fitted);
  }
  if (own->format.kind == USAT_KIND_AMBISONICS) {
    fit_ambisonic_input(file, claim, fitted);
  } else {
    fit_bed_input(own, claim, fitted);
  }
  return USAT_OK;
}

/** A standard format was known by its labels alone, so those count before its directions. */
static double apart_deg(const UsatMatrixSide* own, const UsatSpeaker* theirs,
                        const UsatSpeaker* ours) {
  if (ours->is_lfe != theirs->is_lfe) {
    return INFINITY;
  }
  if (ours->is_lfe || (own->number != USAT_FORMAT_CUSTOM && !strcmp(ours->label, theirs->label))) {
    return 0;
  }
  return usat_angle_deg(usat_speaker_direction(ours), usat_speaker_direction(theirs));
}

/** Give each speaker that the file feeds the nearest free one: on its own channel, or on any. */
static bool match_speakers(const UsatMatrixFile* file, double limit_deg, bool may_move,
                           UsatFittedSide* fitted) {
  const UsatMatrixSide* const own = &file->sides[USAT_OUTPUT];
  map_in_order(fitted, fitted->format.n_channels, 0);
  for (uint32_t i = 0; i < own->format.layout.n_speakers; ++i) {
    const UsatSpeaker* const theirs = &own->format.layout.speakers[i];
    uint32_t nearest = 0;
    double least_deg = limit_deg;
    for (uint32_t k = 0; k < fitted->format.layout.n_speakers; ++k) {
      const UsatSpeaker* const ours = &fitted->format.layout.speakers[k];
      const bool is_free =
          !fitted->sources[ours->channel - 1] && (may_move || ours->channel == theirs->channel);
      if (is_free && apart_deg(own, theirs, ours) < least_deg) {
        nearest = ours->channel;
        least_deg = apart_deg(own, theirs, ours);
      }
    }
    if (nearest) {
      fitted->sources[nearest - 1] = theirs->channel;
    } else if (usat_matrix_file_feeds(file, theirs->channel)) {
      return false;
    }
  }
  return true;
}

static bool fit_speakers(UsatMatrixFile* file, double limit_deg, UsatFittedSide* fitted) {
  if (match_speakers(file, limit_deg, false, fitted)) {
    return true;
  }
  if (!match_speakers(file, limit_deg, true, fitted)) {
    return false;
  }
  usat_import_note(
      file->import, 0,
      "%s has the file's speakers on other channels, so each row was sent to its own speaker",
      fitted->format.name);
  return true;
}

/** Returns whether the present output is the file's own, or can stand in for it if it must. */
static bool fit_present_output(UsatMatrixFile* file, bool must, UsatFittedSide* fitted) {
  const UsatFormat* const own = &file->sides[USAT_OUTPUT].format;
  const UsatFormat* const present = &fitted->format;
  if (own->kind == USAT_KIND_AMBISONICS) {
    map_in_order(fitted, own->n_channels, own->n_channels);
    return present->kind == own->kind && present->order == own->order &&
           (present->convention == USAT_CONVENTION_FUMA) ==
               (own->convention == USAT_CONVENTION_FUMA);
  }
  return must ? fit_speakers(file, USAT_STAND_IN_DEG, fitted)
              : count_mains(present) == count_mains(own) &&
                    fit_speakers(file, SAME_SPEAKER_DEG, fitted);
}

static UsatStatus fit_rows(UsatMatrixFile* file, UsatFormatClaim claim, UsatFittedSide* fitted) {
  const UsatMatrixSide* const own = &file->sides[USAT_OUTPUT];
  const bool is_required = claim == USAT_FORMAT_REQUIRED;
  take_present(file, USAT_OUTPUT, fitted);
  if (is_required && fitted->format.kind == USAT_KIND_BINAURAL) {
    return USAT_REFUSE(file->import, 0,
                       "a matrix has no binaural output; keep its speakers as the output format, "
                       "and switch headphones on");
  }
  if (!own->format.n_channels) {
    return fit_by_count(file, USAT_OUTPUT, claim, fitted);
  }
  if (claim != USAT_FORMAT_FALLBACK && fit_present_output(file, is_required, fitted)) {
    return USAT_OK;
  }
  if (!is_required) {
    take_own(own, fitted);
    map_in_order(fitted, own->format.n_channels, own->n_channels);
    note_scale(file, USAT_OUTPUT, fitted);
    return USAT_OK;
  }
  if (own->format.kind != USAT_KIND_SPEAKERS || !fitted->format.layout.n_speakers ||
      !can_drop_rest(file, USAT_OUTPUT, fitted->format.n_channels)) {
    return USAT_REFUSE(
        file->import, 0, "the matrix was made for %s, not for %s; choose its own output format",
        own->number ? own->format.name : "the speakers that the file lists", fitted->format.name);
  }
  map_in_order(fitted, fitted->format.n_channels, own->n_channels);
  usat_import_note(file->import, 0,
                   "the matrix was made for other speakers than those of %s, so its rows go by "
                   "channel number and sounds will be out of place",
                   fitted->format.name);
  return USAT_OK;
}

/** The rows of a standard format are stored in ITU order too. */
UsatStatus usat_fit_output(UsatMatrixFile* file, UsatFormatClaim claim, UsatFittedSide* fitted) {
  const UsatStatus status = fit_rows(file, claim, fitted);
  const UsatFormat* const format = &fitted->format;
  if (status || format->kind != USAT_KIND_SPEAKERS) {
    const bool is_ambisonic = format->kind == USAT_KIND_AMBISONICS;
    fitted->number = is_ambisonic ? usat_ambisonic_format(format->convention, format->order) : 0;
    return status;
  }
  fitted->number = fitted->is_new ? file->sides[USAT_OUTPUT].number
                                  : usat_settings_choice(file->settings, USAT_OUT_FORMAT);
  if (fitted->number != USAT_FORMAT_CUSTOM) {
    UsatFormat itu;
    uint32_t sources[USAT_MAX_CHANNELS];
    usat_standard_format(fitted->number, USAT_ORDER_ITU, &itu);
    memcpy(sources, fitted->sources, sizeof sources);
    for (uint32_t i = 0; i < itu.n_channels; ++i) {
      const uint32_t channel = channel_labelled(&format->layout, itu.layout.speakers[i].label);
      fitted->sources[i] = channel ? sources[channel - 1] : 0;
    }
  }
  return USAT_OK;
}
