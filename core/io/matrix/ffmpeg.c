// SPDX-License-Identifier: ISC

// As in "pan=stereo|c0=c0+0.707*c2|c1=c1+0.707*c2" and "pan=stereo|FL<FL+0.5*FC|FR<FR+0.5*FC".

#include "core/io/matrix/file.h"

#include "core/base/number.h"
#include "core/format/match.h"
#include "core/io/text/words.h"

#include <stdlib.h>
#include <string.h>

/** How our export starts, which numbers channels in the order of the formats that it was made for.
 */
#define OWN_START "aformat=sample_fmts=fltp,pan="

typedef struct {
  UsatMatrixFile* file;
  const char* at;                         ///< NULL after a fault
  uint32_t n_outputs;                     ///< That the layout names
  UsatPosition outputs[USAT_NO_POSITION]; ///< By row
  UsatPositionSet inputs; ///< Those that are named. Each has the column of its position
  bool has_numbers[USAT_N_SIDES];
  bool is_normalised[USAT_MAX_CHANNELS];
} Reader;

/** A shell's escapes and continued lines count as space. */
static const char* skip_space(const char* text) {
  return text + strspn(text, " \t\n\\");
}

/** Take "c4" and return its number, or "FL" and return its position. */
static size_t take_channel(Reader* reader, UsatSide side, bool* is_name) {
  const char* const start = skip_space(reader->at);
  const size_t length = strspn(start, "cABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789");
  char name[8];
  usat_snprintf(name, sizeof name, "%.*s", (int)length, start);
  const UsatPosition position = usat_position_of_name(name);
  *is_name = !(*start == 'c' && length > 1 && strspn(start + 1, "0123456789") == length - 1);
  reader->has_numbers[side] |= !*is_name;
  reader->at = *is_name && position == USAT_NO_POSITION ? NULL : skip_space(start + length);
  return *is_name ? position : strtoul(start + 1, NULL, 10);
}

/** Read a layout such as "5.1(side)", "0x3F" or "FL+FR". A count such as "6c" names no speakers. */
static void read_layout(Reader* reader, const char* text, size_t length) {
  static const struct { // Those that are not also our names
    const char* name;
    UsatPositionSet mask;
  } layouts[] = {{"3.0", 0x7},         {"3.0(back)", 0x103}, {"quad(side)", 0x603},
                 {"5.0(side)", 0x607}, {"4.1", 0x10F},       {"5.1(side)", 0x60F},
                 {"hexagonal", 0x137}, {"6.1(back)", 0x13F}, {"7.1(wide)", 0xFF},
                 {"octagonal", 0x737}, {"22.2", 0xFFFFFF}};
  char name[USAT_TOKEN_SIZE];
  usat_snprintf(name, sizeof name, "%.*s", (int)length, text);
  unsigned long mask = usat_starts_with(name, "0x") ? strtoul(name, NULL, 16) : 0;
  uint32_t number = USAT_FORMAT_CUSTOM;
  mask = usat_standard_find(name, &number) || mask >> USAT_N_MASK_BITS
             ? usat_standard_wave_mask(number)
             : mask;
  for (size_t i = 0; i < USAT_COUNT(layouts); ++i) {
    mask = usat_same_word(name, layouts[i].name) ? layouts[i].mask : mask;
  }
  for (UsatPosition position = 0; mask >> position; ++position) {
    reader->outputs[reader->n_outputs] = position;
    reader->n_outputs += mask >> position & 1U;
  }
  for (const char* at = name; !mask && usat_is_letter(*at) && reader->n_outputs < USAT_NO_POSITION;
       at += *at == '+') {
    char part[8];
    usat_snprintf(part, sizeof part, "%.*s", (int)strcspn(at, "+"), at);
    at += strcspn(at, "+");
    reader->outputs[reader->n_outputs] = usat_position_of_name(part);
    if (reader->outputs[reader->n_outputs++] == USAT_NO_POSITION) {
      reader->n_outputs = 0;
      break;
    }
  }
}

/** Read a term such as "- 0.5*c4". */
static void read_term(Reader* reader, size_t row) {
  UsatMatrixFile* const file = reader->file;
  const char* const start = skip_space(reader->at + (*reader->at == '-' || *reader->at == '+'));
  double gain = *reader->at == '-' ? -1 : 1;
  reader->at = start;
  if (!usat_is_letter(*start)) {
    gain *= usat_strtod(start, &reader->at);
    reader->at = skip_space(reader->at);
    reader->at += *reader->at == '*';
  }
  bool is_name = false;
  const size_t column = take_channel(reader, USAT_INPUT, &is_name);
  reader->inputs |= is_name && reader->at ? 1U << column : 0;
  // ffmpeg takes no channel twice, and neither numbers and names together.
  const bool is_repeat = row < USAT_MAX_CHANNELS && column < USAT_MAX_CHANNELS &&
                         file->gains[USAT_BAND_HIGH][row][column] != 0;
  if (is_repeat || !isfinite(gain) || (reader->has_numbers[USAT_INPUT] && reader->inputs)) {
    reader->at = NULL;
  }
  usat_matrix_file_set(file, 0, USAT_BAND_HIGH, row, column, gain);
}

/** Read the output that follows a bar. */
static void read_output(Reader* reader) {
  const char* const start = reader->at = skip_space(reader->at + 1);
  bool is_name = false;
  const size_t channel = take_channel(reader, USAT_OUTPUT, &is_name);
  size_t row = is_name ? 0 : channel;
  while (is_name && row < reader->n_outputs && reader->outputs[row] != channel) {
    ++row;
  }
  const bool has_sign = reader->at && (*reader->at == '=' || *reader->at == '<') &&
                        !(is_name && row == reader->n_outputs);
  if (has_sign && row < USAT_MAX_CHANNELS) {
    reader->is_normalised[row] = *reader->at == '<';
  }
  reader->at = has_sign ? skip_space(reader->at + 1) : NULL;
  for (bool goes_on = has_sign; goes_on;
       goes_on = reader->at && (*reader->at == '+' || *reader->at == '-')) {
    read_term(reader, row);
  }
  if (!reader->at || !strchr("|:,;[]#\"'", *reader->at)) {
    USAT_REFUSE(reader->file->import, 0,
                "the pan filter cannot be read from \"%.24s\" on; write each output of its layout "
                "as in c0=c0+0.7*c2 or FL<FL+0.7*FC",
                start);
  }
}

/** As in ffmpeg, a name that the input lacks is left out, and so is an input that is not named. */
static void fit_names(UsatMatrixFile* file, UsatPositionSet named) {
  UsatMatrixSide* const input = &file->sides[USAT_INPUT];
  // A filter may name both pairs of surrounds, so as to suit an input with either.
  const UsatPositionSet present = usat_standard_wave_mask(input->present_number);
  const uint32_t shift = USAT_POSITION_SL - USAT_POSITION_BL;
  const UsatPositionSet backs = 3U << USAT_POSITION_BL;
  const UsatPositionSet twins =
      (named & present & backs) << shift | ((named & present) >> shift & backs);
  const UsatPositionSet spare = named & twins & ~present;
  const char* names[USAT_NO_POSITION];
  for (UsatPosition i = 0; i < USAT_NO_POSITION; ++i) {
    names[i] = (named & ~spare) >> i & 1U ? usat_position_label(i) : NULL;
  }
  UsatLayout layout;
  UsatMatch match;
  usat_layout_of_names(names, USAT_NO_POSITION, &layout);
  const UsatMatchRules rules = {.near_deg = USAT_IMPORTED_REACH_DEG, .has_names_only = true};
  usat_match_speakers(&layout, &input->present.layout, rules, &match);
  uint32_t targets[USAT_NO_POSITION] = {0};
  uint32_t n_found = 0;
  bool lacks_mains = false;
  for (uint32_t i = 0; i < layout.n_speakers; ++i) {
    targets[layout.speakers[i].channel - 1] = match.speakers[i] ? match.speakers[i]->channel : 0;
    n_found += match.speakers[i] && !match.speakers[i]->is_lfe;
    lacks_mains |= !match.speakers[i] && !layout.speakers[i].is_lfe;
  }
  if (lacks_mains && input->claim != USAT_CLAIM_REQUIRED) {
    return;
  }
  const uint32_t n_unnamed = usat_layout_n_mains(&input->present.layout) - n_found;
  if (lacks_mains || spare) {
    USAT_NOTE(file->import, 0,
              "left out the channels that %s lacks, as ffmpeg does; import the filter again if you "
              "change the input",
              input->present.name);
  }
  if (n_unnamed) {
    USAT_NOTE(file->import, 0, "the filter leaves out %u of the main speakers of %s", n_unnamed,
              input->present.name);
  }
  usat_matrix_file_move(file, USAT_INPUT, targets, input->present.n_channels);
  input->is_fitted = true;
}

/** Close the gaps between the named inputs, and label them. */
static void label_names(UsatMatrixFile* file, UsatPositionSet named) {
  uint32_t targets[USAT_NO_POSITION] = {0};
  uint32_t n_named = 0;
  for (UsatPosition i = 0; i < USAT_NO_POSITION; ++i) {
    if (named >> i & 1U) {
      usat_copy_line(file->sides[USAT_INPUT].labels[n_named], USAT_LABEL_SIZE,
                     usat_position_label(i));
      targets[i] = ++n_named;
    }
  }
  usat_matrix_file_move(file, USAT_INPUT, targets, n_named);
}

/** After "<", the magnitudes of an output's gains add up to 1. */
static void normalise(float* gains) {
  double sum = 0;
  for (uint32_t i = 0; i < USAT_MAX_CHANNELS; ++i) {
    sum += fabsf(gains[i]);
  }
  for (uint32_t i = 0; sum > 1e-5 && i < USAT_MAX_CHANNELS; ++i) {
    gains[i] = (float)(gains[i] / sum);
  }
}

/** The layout that follows "pan=", up to the bar before the first output; or NULL. */
static const char* find_layout(const char* text) {
  UsatTokens tokens = {.at = text};
  const char* const start =
      usat_tokens_find(&tokens, "pan=") ? tokens.at + strspn(tokens.at, " \"'") : "";
  const char end = start[strcspn(start, "|:,;")];
  return end == '|' || (end == ':' && strpbrk(start, "=<")) ? start : NULL;
}

bool usat_is_pan_filter(const char* text) {
  return find_layout(text) != NULL;
}

void usat_read_pan_filter(UsatMatrixFile* file) {
  const char* const text = file->import->text.bytes;
  const char* const layout = find_layout(text);
  UsatMatrixSide* const input = &file->sides[USAT_INPUT];
  UsatMatrixSide* const output = &file->sides[USAT_OUTPUT];
  Reader reader = {.file = file};
  read_layout(&reader, layout, strcspn(layout, "|: \t\n\\"));
  for (reader.at = layout + strcspn(layout, "|:");
       reader.at && (*reader.at == '|' || *reader.at == ':');) {
    read_output(&reader);
  }
  if (!reader.at || file->import->status) {
    return;
  }
  if (find_layout(reader.at) || usat_tokens_find(&(UsatTokens){.at = text}, "volume=")) {
    USAT_NOTE(file->import, 0,
              "took only the first pan filter, and no other filter such as volume");
  }
  input->is_in_wave_order = output->is_in_wave_order = !usat_starts_with(text, OWN_START);
  file->import->options.goes_by_channel |= !input->is_in_wave_order && !reader.n_outputs;
  input->is_open_ended = reader.has_numbers[USAT_INPUT];
  // For Ambisonics, people name any layout that has enough channels.

  const bool is_count = reader.has_numbers[USAT_OUTPUT] && !output->present.layout.n_speakers &&
                        output->present.n_channels == output->n_channels;
  if (!is_count && reader.n_outputs >= output->n_channels) {
    for (output->n_channels = 0; output->n_channels < reader.n_outputs; ++output->n_channels) {
      usat_copy_line(output->labels[output->n_channels], USAT_LABEL_SIZE,
                     usat_position_label(reader.outputs[output->n_channels]));
    }
  }
  if (reader.inputs && input->present.layout.n_speakers) {
    fit_names(file, reader.inputs);
  }
  if (reader.inputs && !input->is_fitted) {
    label_names(file, reader.inputs);
  }
  for (uint32_t row = 0; row < output->n_channels; ++row) {
    if (reader.is_normalised[row]) {
      normalise(file->gains[USAT_BAND_HIGH][row]);
    }
  }
}
