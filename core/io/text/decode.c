// SPDX-License-Identifier: ISC

#include "core/io/text/import.h"

#include "core/io/text/words.h"

#include <string.h>

static bool has_mark(const UsatText* raw, const char* mark, size_t length) {
  return raw->length >= length && !memcmp(raw->bytes, mark, length);
}

/** UTF-16 or UTF-32, by its byte-order mark or the zeros in its first characters; or NULL. */
static const char* wide_encoding(const UsatText* raw) {
  if (has_mark(raw, "\xFF\xFE\0\0", 4) || has_mark(raw, "\0\0\xFE\xFF", 4)) {
    return "UTF-32";
  }
  if (has_mark(raw, "\xFF\xFE", 2) || has_mark(raw, "\xFE\xFF", 2)) {
    return "UTF-16";
  }
  const char* const at = raw->bytes;
  if (raw->length >= 4 && !at[0] == !at[2] && !at[1] == !at[3] && !at[0] != !at[1]) {
    return at[0] ? "UTF-16LE" : "UTF-16BE";
  }
  return NULL;
}

static uint32_t count_lines(const char* text, size_t length) {
  uint32_t line = 1;
  for (size_t i = 0; i < length; ++i) {
    line += text[i] == '\n';
  }
  return line;
}

static UsatCharset* open_charset(UsatImport* import, const char* encoding) {
  UsatCharset* const charset = usat_charset_open(encoding);
  if (!charset) {
    USAT_ASK(import, 0, USAT_OPTION_ENCODING, "CP1252",
             "the encoding \"%.40s\" is unknown; save the file as UTF-8", encoding);
  }
  return charset;
}

static void from_encoding(UsatImport* import, const UsatText* raw, const char* encoding) {
  UsatText* const text = &import->text;
  UsatCharset* const charset = open_charset(import, encoding);
  if (!charset) {
    return;
  }
  if (usat_text_decode(text, charset, raw->bytes, raw->length)) {
    USAT_REFUSE(import, count_lines(text->bytes, text->length),
                "the text is not valid %.40s; save the file as UTF-8", encoding);
  }
  usat_charset_close(charset);
}

/** How many bytes from `at` on are well-formed UTF-8. */
static size_t utf8_span(const UsatText* raw, size_t at) {
  size_t end = at;
  for (size_t step = 0; end < raw->length && (step = usat_utf8_length(raw->bytes + end));) {
    end += step;
  }
  return end - at;
}

/** Keep what is UTF-8 and take each other byte as Windows-1252, which also mends mixed files. */
static void from_guess(UsatImport* import, const UsatText* raw) {
  UsatCharset* const charset = open_charset(import, "CP1252");
  if (!charset) {
    return;
  }
  for (size_t at = 0; at < raw->length;) {
    const size_t span = utf8_span(raw, at);
    usat_text_append(&import->text, raw->bytes + at, span);
    at += span;
    if (at < raw->length && usat_text_decode(&import->text, charset, raw->bytes + at++, 1)) {
      usat_text_append(&import->text, "?", 1);
    }
  }
  usat_charset_close(charset);
  import->is_encoding_guessed = true;
  USAT_ASSUME(import, count_lines(raw->bytes, utf8_span(raw, 0)), USAT_OPTION_ENCODING, NULL,
              "CP1252", "the text is not UTF-8, so assumed Windows-1252");
}

/** Copy the encoding that an XML declaration names, unless that is Unicode. */
static bool find_declared(const char* text, char* name, size_t size) {
  const char* const key = usat_starts_with(text, "<?xml") ? strstr(text, "encoding") : NULL;
  if (!key || key > usat_next_line(text)) {
    return false;
  }
  const char* const value = key + strlen("encoding");
  usat_copy_line(name, size, value + strspn(value, " =\"'"));
  name[strcspn(name, "\"'/")] = '\0';
  return *name && !usat_mentions(name, "utf");
}

/** Why a file is not the text that it should be, or NULL. */
static const char* binary_fault(const UsatText* raw) {
  if (has_mark(raw, "PK\3\4", 4) || has_mark(raw, "\xD0\xCF\x11\xE0", 4)) {
    return "this is a workbook or an archive; save the sheet as CSV";
  }
  // Spat5's messages are often kept in TextEdit's RTF, where they stand out whole.
  if ((has_mark(raw, "{\\rtf", 5) && !strstr(raw->bytes, "/speakers/aed")) ||
      has_mark(raw, "%PDF-", 5)) {
    return "this is a formatted document; save it as plain text";
  }
  size_t n_controls = 0;
  for (size_t i = 0; i < raw->length; ++i) {
    n_controls += raw->bytes[i] > 0 && raw->bytes[i] < '\t';
  }
  return n_controls > raw->length / 100 + 1
             ? "this is not a text file; check that it is the right one"
             : NULL;
}

static void to_utf8(UsatImport* import, const UsatText* raw) {
  char declared[40];
  if (wide_encoding(raw)) {
    from_encoding(import, raw, wide_encoding(raw));
  } else if (binary_fault(raw)) {
    USAT_REFUSE_KIND(import, "%s", binary_fault(raw));
  } else if (*import->options.encoding && !has_mark(raw, "\xEF\xBB\xBF", 3)) {
    from_encoding(import, raw, import->options.encoding);
  } else if (utf8_span(raw, 0) == raw->length) {
    usat_text_append(&import->text, raw->bytes, raw->length);
  } else if (find_declared(raw->bytes, declared, sizeof declared)) {
    from_encoding(import, raw, declared);
  } else {
    from_guess(import, raw);
  }
}

/** What stands in for the start of `text`, whose `length` it takes; or NULL to keep one byte. */
static const char* substitute(const char* text, bool starts_line, size_t* length) {
  static const char* const pairs[][2] = {
      {"\r\r\n", "\n"}, {"\r\n", "\n"},  {"\r", "\n"},    {"\u2028", "\n"}, {"\uFEFF", ""},
      {"\u200B", ""},   {"\u200E", ""},  {"\u00A0", " "}, {"\u2002", " "},  {"\u2003", " "},
      {"\u2007", " "},  {"\u2009", " "}, {"\u202F", " "},
  };
  *length = 1;
  if (starts_line && usat_starts_with(text, "```")) {
    *length = strcspn(text, "\r\n");
    return "";
  }
  if ((*text >= ' ' && *text <= '~') || *text == '\n' || *text == '\t') {
    return NULL;
  }
  for (size_t i = 0; i < USAT_COUNT(pairs); ++i) {
    if (usat_starts_with(text, pairs[i][0])) {
      *length = strlen(pairs[i][0]);
      return pairs[i][1];
    }
  }
  return (unsigned char)*text < 0x80U ? " " : NULL;
}

/** In place: no substitute is longer than what it replaces. */
static void tidy(UsatText* text) {
  size_t n_kept = 0;
  for (size_t at = 0, length = 0; at < text->length; at += length) {
    const bool starts_line = !n_kept || text->bytes[n_kept - 1] == '\n';
    const char* const other = substitute(text->bytes + at, starts_line, &length);
    if (!other || *other) {
      text->bytes[n_kept++] = *(other ? other : text->bytes + at);
    }
  }
  text->length = n_kept;
  usat_text_append(text, "\n", n_kept && text->bytes[n_kept - 1] != '\n');
}

bool usat_import_decode(UsatImport* import, const char* bytes, size_t length) {
  if (length > USAT_MAX_IMPORT_BYTES) {
    USAT_REFUSE_LIMIT(import, 0,
                      "it is larger than the limit of %d kB; check that it is the right file",
                      USAT_MAX_IMPORT_BYTES / 1024);
    return false;
  }
  UsatText raw = {0};
  usat_text_append(&raw, bytes, length);
  if (usat_import_has_memory(import, !raw.has_failed)) {
    to_utf8(import, &raw);
    tidy(&import->text);
  }
  usat_text_clear(&raw);
  return usat_import_has_memory(import, !import->text.has_failed);
}
