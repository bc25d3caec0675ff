// SPDX-License-Identifier: ISC

#include "cli/render/operands.h"

#include "cli/sound/stems.h"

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

/** Quotes a word if a shell would not take it as it is. */
static void append_word(UsatText* line, const char* word) {
  const bool is_plain = !word[strcspn(word, " \t\"'`$\\&|;<>()[]{}*?!#~")];
  const bool suits_any_shell = !word[strcspn(word, "\"`$!")];
  if (is_plain || suits_any_shell) {
    usat_text_printf(line, is_plain ? " %s" : " \"%s\"", word);
    return;
  }
  usat_text_printf(line, " '");
  for (; *word; ++word) {
    usat_text_append(line, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
  }
  usat_text_printf(line, "'");
}

void operands_advise_pipe(const Arguments* arguments, UsatError* error) {
  const char* const input = arguments->operands[0];
  if (operands_n_inputs(arguments) > 1 || !strcmp(input, "-")) {
    usat_error_set(error, "%s; convert it to WAVE, as with ffmpeg", error->message);
    return;
  }
  UsatText line = {0};
  usat_text_printf(&line, "ffmpeg -i");
  append_word(&line, input);
  usat_text_printf(&line, " -c:a pcm_f32le -f wav - | usat render");
  for (size_t i = 0; i < arguments->n_options; ++i) {
    const Option* const given = option(arguments->options[i].id);
    append_word(&line, given->name);
    if (given->value) {
      append_word(&line, arguments->options[i].value);
    }
  }
  append_word(&line, "-");
  append_word(&line, operands_output(arguments));
  usat_error_set(error, "%s; if ffmpeg can, this pipe keeps its layout: %s", error->message,
                 usat_text_string(&line));
  usat_text_clear(&line);
}
