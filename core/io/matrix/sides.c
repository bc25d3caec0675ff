// SPDX-License-Identifier: ISC

// What the rows and the columns of a matrix are: by their labels, or else by the present formats.

#include "core/io/matrix/file.h"

#include "core/base/number.h"
#include "core/format/match.h"
#include "core/io/layout/speakers.h"
#include "core/io/text/quantity.h"
#include "core/io/text/words.h"

#include <string.h>

typedef char Names[USAT_MAX_CHANNELS][USAT_LABEL_SIZE];

void usat_matrix_label_strip(const char* label, bool is_strict, char name[USAT_LABEL_SIZE]) {
  char text[2 * USAT_LABEL_SIZE];
  usat_fold(text, sizeof text, label);
  UsatError kept = {""};
  for (char* word = text; *word;) {
    const size_t length = strcspn(word, " _:*()[]");
    char* const next = word + length + (word[length] != '\0');
    word[length] = '\0';
    UsatWords words;
    usat_words_split(&words, word);
    const bool is_filler =
        words.n == 1 &&
        usat_words_have(&words, "in input inputs from source out output outputs to db rc ch");
    if (length && !is_filler &&
        (!is_strict || usat_label_hints(word).is_place ||
         usat_position_of_name(word) != USAT_NO_POSITION)) {
      usat_error_set(&kept, "%s%s%s", kept.message, *kept.message ? " " : "", word);
    }
    word = next;
  }
  usat_copy_line(name, USAT_LABEL_SIZE, kept.message);
}

/** Whether the rows have as many channels as one present format, and the columns as the other. */
static bool fits_with_rows_as(const UsatMatrixFile* file, UsatSide side) {
  const uint32_t n_rows = file->sides[side].present.n_channels;
  const uint32_t n_columns = file->sides[!side].present.n_channels;
  return (!n_rows || n_rows == file->sides[USAT_OUTPUT].n_channels) &&
         (!n_columns || n_columns == file->sides[USAT_INPUT].n_channels);
}

static bool are_rows_inputs(UsatMatrixFile* file) {
  const UsatMatrixSide* const sides = file->sides;
  const bool fits_outputs = fits_with_rows_as(file, USAT_OUTPUT);
  const bool fits_inputs = fits_with_rows_as(file, USAT_INPUT);
  if (file->import->options.has[USAT_OPTION_ROWS]) {
    return file->import->options.are_rows_inputs;
  }
  if (file->rows == USAT_ROWS_MAYBE_INPUTS) {
    const bool are_inputs = fits_inputs || !fits_outputs;
    USAT_ASSUME(file->import, 0, USAT_OPTION_ROWS, are_inputs ? "outputs" : "inputs",
                are_inputs ? "inputs" : "outputs", "took each row for an %s",
                are_inputs ? "input, as the headings say" : "output, as the formats show");
    return are_inputs;
  }
  if (file->rows != USAT_ROWS_MAYBE_OUTPUTS) {
    return file->rows == USAT_ROWS_INPUTS;
  }
  // A labelled matrix may bring formats of its own. An upmix may be a downmix on its side.
  const bool has_formats =
      sides[USAT_INPUT].present.n_channels && sides[USAT_OUTPUT].present.n_channels;
  const bool is_labelled = usat_position_of_name(sides[USAT_INPUT].labels[0]) != USAT_NO_POSITION &&
                           *sides[USAT_OUTPUT].labels[0];
  const bool seems_transposed = has_formats && fits_inputs && !fits_outputs;
  const bool is_upmix = sides[USAT_OUTPUT].n_channels > sides[USAT_INPUT].n_channels &&
                        !(has_formats && fits_outputs);
  if (seems_transposed && !(is_labelled && sides[USAT_OUTPUT].claim == USAT_CLAIM_PREFERRED)) {
    USAT_ASK(file->import, 0, USAT_OPTION_ROWS, "inputs",
             "the matrix seems to have a row for each channel of the input, %s; exchange its rows "
             "and columns",
             sides[USAT_INPUT].present.name);
  } else if (is_labelled && (seems_transposed || is_upmix)) {
    USAT_ASSUME(file->import, 0, USAT_OPTION_ROWS, "inputs", "outputs",
                "took each row for an output");
  }
  return false;
}

static void transpose(UsatMatrixFile* file) {
  UsatMatrixSide* const sides = file->sides;
  float(*const gains)[USAT_MAX_CHANNELS] = file->gains[USAT_BAND_HIGH];
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    for (uint32_t k = 0; k < i; ++k) {
      const float gain = gains[i][k];
      gains[i][k] = gains[k][i];
      gains[k][i] = gain;
    }
  }
  Names labels;
  memcpy(labels, sides[USAT_INPUT].labels, sizeof labels);
  memcpy(sides[USAT_INPUT].labels, sides[USAT_OUTPUT].labels, sizeof labels);
  memcpy(sides[USAT_OUTPUT].labels, labels, sizeof labels);
  const uint32_t n_rows = sides[USAT_OUTPUT].n_channels;
  sides[USAT_OUTPUT].n_channels = sides[USAT_INPUT].n_channels;
  sides[USAT_INPUT].n_channels = n_rows;
}

/** Letters in FuMa's order mean FuMa. Other harmonics are SN3D, unless N3D is the format chosen. */
static bool take_harmonics(UsatMatrixFile* file, UsatSide side, Names names) {
  UsatMatrixSide* const own = &file->sides[side];
  UsatComponentSet named = {0};
  uint32_t acns[USAT_MAX_CHANNELS];
  bool is_fuma = own->n_channels <= usat_n_harmonics(USAT_MAX_FUMA_ORDER);
  uint32_t place = 0; // In FuMa's order
  for (uint32_t i = 0; i < own->n_channels; ++i) {
    const bool is_letter = usat_acn_of_letter(names[i], &acns[i]);
    if (!(is_letter || usat_acn_of_name(names[i], &acns[i])) ||
        usat_component_set_has(named, acns[i])) {
      return false;
    }
    usat_component_set_add(&named, acns[i]);
    while (is_fuma && usat_component(USAT_CONVENTION_FUMA, place).acn != acns[i]) {
      is_fuma = ++place < usat_n_harmonics(USAT_MAX_FUMA_ORDER);
    }
    is_fuma &= is_letter;
  }
  if (own->n_channels < 3 || !usat_component_set_has(named, 0)) {
    return false;
  }
  const bool is_ambisonic = own->present.kind == USAT_KIND_AMBISONICS;
  const bool is_chosen = is_ambisonic && own->present.convention != USAT_CONVENTION_FUMA;
  if (!is_fuma && !is_chosen) {
    USAT_NOTE(file->import, 0,
              "assumed that the Ambisonic %ss are SN3D; if they are N3D, first choose that format",
              usat_side_name(side));
  }
  const UsatConvention scale = is_chosen ? own->present.convention : USAT_CONVENTION_AMBIX;
  usat_matrix_file_take_harmonics(file, side, acns, is_fuma ? USAT_CONVENTION_FUMA : scale);
  return true;
}

/** If the labels are those of the room in use, in any order, move the channels to its own. */
static bool take_room_labels(UsatMatrixFile* file, UsatSide side) {
  UsatMatrixSide* const own = &file->sides[side];
  uint32_t targets[USAT_MAX_CHANNELS] = {0};
  if (own->present_number != USAT_FORMAT_CUSTOM || own->present.n_channels != own->n_channels) {
    return false;
  }
  for (uint32_t channel = 1; channel <= own->n_channels; ++channel) {
    char label[USAT_LABEL_SIZE];
    usat_format_channel_label(&own->present, channel, label);
    uint32_t i = 0;
    while (targets[i] || !usat_same_word(own->labels[i], label)) {
      if (++i == own->n_channels) {
        return false;
      }
    }
    targets[i] = channel;
  }
  usat_matrix_file_move(file, side, targets, own->n_channels);
  return true;
}

/** Put the side's speakers, which are those of a standard format, in ITU order. */
static void take_standard(UsatMatrixFile* file, UsatSide side, uint32_t number) {
  UsatMatrixSide* const own = &file->sides[side];
  const UsatLayout* const named = &own->made_for.layout;
  uint32_t targets[USAT_MAX_CHANNELS] = {0};
  for (UsatChannelOrder order = USAT_N_ORDERS; order--;) {
    UsatFormat format;
    UsatMatch match;
    usat_standard_format(number, order, &format);
    usat_match_speakers(named, &format.layout, (UsatMatchRules){.has_names_only = true}, &match);
    bool is_in_order = true;
    for (uint32_t i = 0; i < named->n_speakers; ++i) {
      targets[i] = match.speakers[i] ? match.speakers[i]->channel : 0;
      is_in_order &= targets[i] == i + 1;
    }
    own->order = is_in_order ? order : own->order;
  }
  usat_matrix_file_move(file, side, targets, own->n_channels);
  own->made_for = (UsatImportedSide){.format = number};
}

/** Labels that have other words too count only if they make up a standard format. */
static bool take_speakers(UsatMatrixFile* file, UsatSide side, Names names, bool is_strict) {
  UsatMatrixSide* const own = &file->sides[side];
  UsatLayout* const layout = &own->made_for.layout;
  Names stripped;
  const char* list[USAT_MAX_CHANNELS];
  for (uint32_t i = 0; i < own->n_channels; ++i) {
    usat_matrix_label_strip(names[i], is_strict, stripped[i]);
    list[i] = stripped[i];
  }
  const bool is_layout =
      usat_layout_of_names(list, own->n_channels, layout) && !usat_layout_check(layout, NULL, NULL);
  const uint32_t number = is_layout ? usat_match_standard(layout) : USAT_FORMAT_CUSTOM;
  if (number) {
    take_standard(file, side, number);
  } else if (!is_layout || is_strict) {
    layout->n_speakers = 0;
  }
  return number || layout->n_speakers;
}

/** Keep a main speaker's row or column, which goes by number, off the LFE channel. */
static void check_lfe(UsatMatrixFile* file, UsatSide side, uint32_t index, const char* name) {
  const UsatMatrixSide* const own = &file->sides[side];
  const UsatSpeaker* const listed = usat_layout_speaker_on(&own->made_for.layout, index + 1);
  const bool is_main = listed ? !listed->is_lfe : usat_label_hints(name).is_place;
  // The LFE channel of a standard format has no direction, so a decoder gives it only W.
  const bool is_directional = own->present_number && file->sides[USAT_INPUT].is_ambisonic &&
                              usat_matrix_file_uses(file, side, index, 1);
  const bool seems_main =
      side == USAT_OUTPUT && (is_directional || own->n_channels < own->present.n_channels);
  if (usat_matrix_file_uses(file, side, index, 0) &&
      (is_main || (seems_main && !file->import->options.goes_by_channel))) {
    usat_import_report(file->import, USAT_ERROR_INVALID, 0,
                       is_main ? NULL : &(UsatDoubt){USAT_OPTION_MATCH, "channels", ""},
                       "%s %u seems to be a main speaker, but that channel of %s is its LFE; "
                       "choose the format that the matrix was made for",
                       usat_side_name(side), index + 1, own->present.name);
  }
}

/** Refuse to go by number where the labels are at odds with the speakers. */
static void check_targets(UsatMatrixFile* file, UsatSide side, const UsatFormat* format,
                          const uint32_t* targets, Names names) {
  UsatLabelTally tally = {0};
  bool has_places = false;
  bool has_stray_lfe = false;
  for (uint32_t i = 0; i < file->sides[side].n_channels; ++i) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, targets[i]);
    const UsatLabelHints hints = usat_label_hints(names[i]);
    has_places |= hints.is_place;
    if (speaker && !speaker->is_lfe) {
      usat_label_tally(&tally, names[i], usat_speaker_direction(speaker));
      has_stray_lfe |= hints.is_lfe;
    } else if (speaker && !hints.is_lfe) {
      check_lfe(file, side, i, names[i]);
    }
  }
  if (!has_places || file->import->options.goes_by_channel) {
    return;
  }
  if (has_stray_lfe || (tally.n_wrong && usat_label_tally_counts(&tally))) {
    USAT_ASK(
        file->import, 0, USAT_OPTION_MATCH, "channels",
        "the %ss' labels are not all known, and not in the order of %s; label each as its speaker",
        usat_side_name(side), format->name);
  }
  USAT_NOTE(file->import, 0,
            "the %ss' labels are not those of a known format, so they go by their order alone",
            usat_side_name(side));
}

/** Say which order was taken, where the two that are usual differ. */
static void note_order(UsatMatrixFile* file, UsatSide side, const UsatFormat* format,
                       bool is_wave) {
  const UsatMatrixSide* const own = &file->sides[side];
  const bool is_default =
      usat_settings_choice(&file->settings, usat_order_parameter(side)) == USAT_ORDER_ITU;
  if (usat_standard_is_in_wave_order(own->present_number, &own->present) ||
      !(is_wave || is_default)) {
    return;
  }
  UsatError list = {""};
  for (uint32_t i = 0; i < format->layout.n_speakers; ++i) {
    usat_error_set(&list, "%s %s", list.message, format->layout.speakers[i].label);
  }
  if (is_wave) {
    USAT_ASSUME(file->import, 0, USAT_OPTION_MATCH, "channels", NULL,
                "took the %ss in WAVE order, as ffmpeg does:%s", usat_side_name(side),
                list.message);
  } else {
    USAT_NOTE(file->import, 0,
              "assumed that the %ss are in ITU order:%s; if not, first choose their order, such as "
              "%s:wave",
              usat_side_name(side), list.message, format->name);
  }
}

/** Give each channel its number in the format: all of them, or the main speakers alone. */
static void count_off(UsatMatrixFile* file, UsatSide side, const UsatFormat* format,
                      uint32_t* targets) {
  const UsatMatrixSide* const own = &file->sides[side];
  const char* const noun = usat_side_name(side);
  const uint32_t n_given = own->n_channels;
  const bool is_short = n_given < format->n_channels && !own->is_open_ended;
  const bool skips_lfes = is_short && n_given == usat_layout_n_mains(&format->layout);
  bool fits = true;
  for (uint32_t i = 0, channel = 1; i < n_given; ++i, ++channel) {
    while (skips_lfes && (!usat_layout_speaker_on(&format->layout, channel) ||
                          usat_layout_speaker_on(&format->layout, channel)->is_lfe)) {
      ++channel;
    }
    targets[i] = channel <= format->n_channels ? channel : 0;
    fits &= targets[i] || (side == USAT_OUTPUT && !usat_matrix_file_uses(file, side, i, 0));
  }
  // A decoder may leave the last outputs of a room unused.
  const bool may_be_short = side == USAT_OUTPUT && own->claim == USAT_CLAIM_REQUIRED &&
                            !file->sides[USAT_INPUT].is_fitted;
  if (!fits || !format->n_channels || (is_short && !skips_lfes && !may_be_short)) {
    USAT_REFUSE(file->import, 0,
                "the matrix has %u %ss, but %s has %u channels; first choose the %s format that it "
                "was made for",
                n_given, noun, format->name, format->n_channels, noun);
  } else if (skips_lfes) {
    USAT_NOTE(file->import, 0,
              "took the %u %ss for the main speakers of %s, in the order of their channels",
              n_given, noun, format->name);
  } else if (is_short) {
    USAT_NOTE(file->import, 0, "the matrix has %u outputs, so the last %u of %s stay silent",
              n_given, format->n_channels - n_given, format->name);
  } else if (own->claim != USAT_CLAIM_REQUIRED) {
    USAT_NOTE(file->import, 0, "the file does not say what its %ss are, so assumed %s", noun,
              format->name);
  }
}

/** Whether the labels are channel numbers of the format, other than a plain count from 0 or 1. */
static bool read_numbers(const UsatMatrixSide* own, Names names, uint32_t* targets) {
  bool is_taken[USAT_MAX_CHANNELS + 1] = {false};
  bool is_count = true;
  for (uint32_t i = 0; i < own->n_channels; ++i) {
    double number = 0;
    if (!usat_plain_number(names[i], &number) || number < 1 || number > own->present.n_channels ||
        number != floor(number) || is_taken[(uint32_t)number]) {
      return false;
    }
    targets[i] = (uint32_t)number;
    is_taken[targets[i]] = true;
    is_count &= targets[i] == i + 1;
  }
  return !is_count;
}

/** With nothing else to go by, the file's channels are those of the present format. */
static void take_present(UsatMatrixFile* file, UsatSide side, Names names) {
  UsatMatrixSide* const own = &file->sides[side];
  const bool goes_by_channel = file->import->options.goes_by_channel;
  UsatFormat format = own->present;
  const bool is_standard = own->present_number && format.kind == USAT_KIND_SPEAKERS;
  if (own->claim == USAT_CLAIM_FALLBACK) {
    USAT_REFUSE(file->import, 0,
                "the file does not say what its %ss are (it has %u); choose the %s format that it "
                "was made for",
                usat_side_name(side), own->n_channels, usat_side_name(side));
  } else if (!own->is_fitted) {
    const bool is_wave = is_standard && own->is_in_wave_order && !goes_by_channel;
    if (is_wave) {
      usat_standard_format(own->present_number, USAT_ORDER_WAVE, &format);
    }
    uint32_t targets[USAT_MAX_CHANNELS];
    if (goes_by_channel || !read_numbers(own, names, targets)) {
      count_off(file, side, &format, targets);
      check_targets(file, side, &format, targets, names);
    }
    if (is_standard) {
      note_order(file, side, &format, is_wave);
    }
    usat_matrix_file_move(file, side, targets, format.n_channels);
  }
  own->is_fitted = true;
  own->is_ambisonic = format.kind == USAT_KIND_AMBISONICS;
  own->made_for = (UsatImportedSide){.format = own->is_ambisonic ? own->present_number : 0};
  if (format.kind == USAT_KIND_SPEAKERS) {
    own->made_for.layout = format.layout;
  }
  if (is_standard && !file->import->status) {
    take_standard(file, side, own->present_number);
  }
}

static void identify(UsatMatrixFile* file, UsatSide side) {
  UsatMatrixSide* const own = &file->sides[side];
  const bool heeds_file = !file->import->options.goes_by_channel && !own->is_fitted;
  if (file->import->status || own->made_for.format ||
      (heeds_file && own->made_for.layout.n_speakers)) {
    return;
  }
  Names names;
  for (uint32_t i = 0; i < own->n_channels; ++i) {
    usat_matrix_label_strip(own->labels[i], false, names[i]);
  }
  // "M" and "S" are mid and side, not a speaker in front and one behind.
  if (own->n_channels == 2 && usat_same_word(names[0], "M") && usat_same_word(names[1], "S")) {
    *names[0] = *names[1] = '\0';
  }
  own->is_fitted |= heeds_file && take_room_labels(file, side);
  if (!heeds_file || own->is_fitted ||
      !(take_harmonics(file, side, names) || take_speakers(file, side, names, false) ||
        take_speakers(file, side, names, true))) {
    take_present(file, side, names);
  }
}

void usat_matrix_file_identify(UsatMatrixFile* file) {
  const uint32_t n_columns = file->sides[USAT_INPUT].n_channels;
  const uint32_t n_gains = file->sides[USAT_OUTPUT].n_channels * n_columns;
  for (uint32_t i = 0; file->rows != USAT_ROWS_FIXED && i < n_gains; ++i) {
    const double gain = file->gains[USAT_BAND_HIGH][i / n_columns][i % n_columns];
    if (fabs(gain) >= USAT_MAX_TABLE_GAIN) {
      USAT_REFUSE(file->import, 0,
                  "the gain %g in row %u is too large; check that this is a matrix and not a "
                  "layout, and that it holds factors",
                  gain, i / n_columns + 1);
    }
  }

  if (file->rows != USAT_ROWS_FIXED && are_rows_inputs(file)) {
    transpose(file);
  }
  identify(file, USAT_INPUT);
  identify(file, USAT_OUTPUT);
}
