// SPDX-License-Identifier: ISC

#include "cli/render/operands.h"

#include "cli/sound/stems.h"

#include <stdio.h>
#include <stdlib.h>

static bool is_mono_file(const char* path) {
  SoundReader* const reader =
      usat_path_kind(path) == USAT_PATH_FILE ? malloc(sizeof *reader) : NULL;
  if (!reader) {
    return false;
  }
  UsatText notes = {0};
  const bool is_mono = !sound_reader_open(reader, path, &notes, NULL) && reader->info.channels == 1;
  sound_reader_close(reader);
  usat_text_clear(&notes);
  free(reader);
  return is_mono;
}

UsatStatus operands_check_last(const Arguments* arguments, UsatError* error) {
  const uint32_t n_inputs = operands_n_inputs(arguments);
  const char* const first = arguments->operands[0];
  const char* const last = operands_output(arguments);
  // Among stems that are labelled, a mono file of another name is an earlier downmix.
  const bool is_named_so = stems_are_siblings(first, last) ||
                           (n_inputs > 1 && !stems_are_siblings(first, arguments->operands[1]));
  if (n_inputs && is_named_so && !arguments_value(arguments, OPTION_STEMS) && is_mono_file(last) &&
      is_mono_file(first)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s looks like one more stem, so it is not overwritten; name the output after "
                     "the stems, or remove that file",
                     last);
  }
  return USAT_OK;
}

UsatStatus operands_check_targets(const Arguments* arguments, const SoundIn* source,
                                  const SoundOut* target, UsatError* error) {
  const char* const preset = arguments_value(arguments, OPTION_SAVE_PRESET);
  for (uint32_t i = 0; i < target->n_writers + (preset != NULL); ++i) {
    const char* const path = i < target->n_writers ? target->writers[i].path.bytes : preset;
    const UsatFileInfo written = usat_path_info(path);
    for (uint32_t input = 0; written.kind == USAT_PATH_FILE && input < source->n_readers; ++input) {
      if (usat_same_file(written, usat_stream_info(source->readers[input].source.stream))) {
        return USAT_FAIL(error, USAT_ERROR_INVALID,
                         "the output would replace the input, %s; give it another name", path);
      }
    }
  }
  return USAT_OK;
}

/** The length of the character at `text` if it can stand in a message as it is; otherwise 0. */
static size_t printable_length(const char* text) {
  return (unsigned char)*text < ' ' || *text == '\x7F' ? 0 : usat_utf8_length(text);
}

/** Quotes a word if a shell would not take it as it is. Double quotes suit Windows too. */
static void append_word(UsatText* line, const char* prefix, const char* word) {
  const char* end = word;
  while (printable_length(end)) {
    end += printable_length(end);
  }
  const bool is_plain = !word[strcspn(word, " \"'`$\\&|;<>()[]{}*?!#~^")];
  const bool has_escape = strstr(word, "\\\\") || (end > word && end[-1] == '\\');
  if (!*end && !has_escape && !word[strcspn(word, "\"`$!")]) {
    usat_text_printf(line, is_plain ? " %s%s" : " \"%s%s\"", prefix, word);
    return;
  }
  usat_text_printf(line, " '%s", prefix);
  for (size_t length = 0; *word; word += length ? length : 1) {
    length = printable_length(word);
    if (!length) {
      usat_text_printf(line, "'$'\\x%02x''", (unsigned char)*word);
    } else {
      usat_text_append(line, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : length);
    }
  }
  usat_text_printf(line, "'");
}

void operands_advise_pipe(const Arguments* arguments, UsatError* error) {
  static const char advice[] = "if ffmpeg can, this pipe keeps its layout";
  const char* const input = arguments->operands[0];
  const char* const output = operands_output(arguments);
  if (operands_n_inputs(arguments) > 1 || !strcmp(input, "-")) {
    usat_error_set(error, "%s; convert it to WAVE, as with ffmpeg", error->message);
    return;
  }
  UsatText line = {0};
  usat_text_printf(&line, "ffmpeg -i");
  // ffmpeg takes what comes before a colon for a protocol.
  append_word(&line, strchr(input, ':') || *input == '-' ? "file:" : "", input);
  usat_text_printf(&line, " -c:a pcm_f32le -f wav - | usat render");
  for (size_t i = 0; i < arguments->n_options; ++i) {
    const Option* const given = option(arguments->options[i].id);
    append_word(&line, "", given->name);
    if (given->value) {
      append_word(&line, "", arguments->options[i].value);
    }
  }
  usat_text_printf(&line, " -");
  append_word(&line, *output == '-' ? "./" : "", output);
  if (strlen(error->message) + strlen("; : ") + sizeof advice + line.length <=
      sizeof error->message) {
    usat_error_set(error, "%s; %s: %s", error->message, advice, usat_text_string(&line));
  } else { // The message would lose its middle
    fprintf(stderr, "usat: note: %s: %s\n", advice, usat_text_string(&line));
    usat_error_set(error, "%s; try the pipe above", error->message);
  }
  usat_text_clear(&line);
}
