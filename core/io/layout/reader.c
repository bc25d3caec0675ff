// SPDX-License-Identifier: ISC

#include "core/io/layout/reader.h"

#include "core/io/file.h"
#include "core/io/layout/decode.h"
#include "core/io/layout/formats.h"
#include "core/io/layout/words.h"

#include <string.h>

static bool has_line_starting(const char* text, const char* start) {
  for (; *text; text = usat_next_line(text)) {
    if (usat_starts_with(text + strspn(text, " \t"), start)) {
      return true;
    }
  }
  return false;
}

/** Whether `key` stands anywhere before a colon, quoted or not. */
static bool has_key(const char* text, const char* key) {
  for (; *text; ++text) {
    if (*text == *key && usat_starts_with(text, key)) {
      const char* const end = text + strlen(key);
      if (end[strspn(end, "\"' ")] == ':') {
        return true;
      }
    }
  }
  return false;
}

static const char* skip_comments(const char* text) {
  text += strspn(text, " \t\n");
  while (*text == '#' || usat_starts_with(text, "//")) {
    text = usat_next_line(text);
    text += strspn(text, " \t\n");
  }
  return text;
}

static bool is_json(const char* start) {
  const char* const inside = start + strspn(start, "[ \t\n");
  return *inside == '{' || usat_starts_with(start, "/*") ||
         (*start == '[' && (*inside == ']' || start[1] == '['));
}

/** JSON is YAML too, and a table's title may pass for it, so the keys of EAR's files decide. */
static bool is_yaml(const char* start) {
  const bool has_speaker_keys = has_key(start, "names") && has_key(start, "channel");
  if (is_json(start)) {
    return has_speaker_keys && !has_key(start, "Azimuth");
  }
  const bool opens_so = strchr("-%", *start) || start[strcspn(start, ":,;\t\n")] == ':';
  return opens_so && (has_speaker_keys || has_line_starting(start, "screen:") ||
                      has_line_starting(start, "speakers: [") ||
                      (has_line_starting(start, "- ") &&
                       (has_key(start, "speakers") || has_key(start, "channel"))));
}

static UsatStatus read_text(UsatImport* import, char* text) {
  const char* const start = skip_comments(text);
  if (has_line_starting(text, "#DECODERMATRIX")) {
    return USAT_REFUSE_KIND(import, USAT_MATRIX_ONLY);
  }
  if (!*start) {
    return USAT_REFUSE(import, 0, "the file is empty, or all comments; list the speakers in it");
  }
  UsatStatus status = USAT_OK;
  if (*start == '<' && (usat_is_letter(start[1]) || start[1] == '?' || start[1] == '!')) {
    status = usat_read_spatgris(import, text);
  } else if (is_yaml(start)) {
    status = usat_read_ear(import, text);
  } else if (is_json(start)) {
    status = usat_read_iem(import, text);
  } else if (has_line_starting(start, "/dec/") || has_line_starting(start, "add_spkr")) {
    status = usat_read_ambdec(import, text);
  } else {
    return usat_read_table(import, text);
  }
  if (!status && import->options.table_key) {
    usat_import_note(import, 0, "ignored the layout option %s, which is for tables",
                     import->options.table_key);
  }
  return status;
}

static UsatStatus read_bytes(UsatImport* import, const char* bytes, size_t length) {
  if (length > USAT_MAX_LAYOUT_BYTES) {
    return USAT_REFUSE_LIMIT(
        import, 0, "it is larger than the limit of %d kB; check that it is the right file",
        USAT_MAX_LAYOUT_BYTES / 1024);
  }
  UsatText text = {0};
  UsatStatus status = usat_decode(import, bytes, length, &text);
  if (!status) {
    status = read_text(import, text.bytes);
  }
  usat_text_clear(&text);
  if (status == USAT_ERROR_INVALID && import->is_encoding_guessed && import->error) {
    usat_error_set(import->error, "%s (the text is not UTF-8: the layout option encoding may help)",
                   import->error->message);
  }
  return status ? status : usat_import_finish(import);
}

/** A layout that has no name of its own takes the file's, without folder and extension. */
static void name_after_file(UsatLayout* layout, const char* path) {
  const char* const slash = strrchr(path, '/');
  usat_copy_line(layout->name, sizeof layout->name, slash ? slash + 1 : path);
  char* const dot = strrchr(layout->name, '.');
  if (dot && dot != layout->name && usat_is_letter(dot[1])) {
    *dot = '\0';
  }
}

UsatStatus usat_layout_read(const char* bytes, size_t length, const char* name, const char* options,
                            UsatLayout* layout, UsatText* notes, UsatError* error) {
  UsatImport import = {.name = name, .notes = notes, .error = error, .azimuth_way = USAT_WAY_LEFT};
  UsatStatus status = usat_import_options_parse(options, &import.options, error);
  if (!status) {
    status = read_bytes(&import, bytes, length);
  }
  if (!status && notes) {
    status = usat_text_status(notes, error);
  }
  if (status) {
    usat_error_prefix(error, "%s", name);
    return status;
  }
  *layout = import.layout;
  if (!*layout->name) {
    name_after_file(layout, name);
  }
  return USAT_OK;
}

UsatStatus usat_layout_read_file(const char* path, const char* options, UsatLayout* layout,
                                 UsatText* notes, UsatError* error) {
  UsatText file = {0};
  UsatStatus status = usat_file_read(path, USAT_MAX_LAYOUT_BYTES, &file, error);
  if (!status) {
    status =
        usat_layout_read(usat_text_string(&file), file.length, path, options, layout, notes, error);
  }
  usat_text_clear(&file);
  return status;
}
