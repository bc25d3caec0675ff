// SPDX-License-Identifier: ISC

#include "core/platform/charset.h"

#include "core/platform/windows/system.h"

#include <stdlib.h>
#include <string.h>

/** Windows numbers these, but converts only the first. */
enum { UTF_8 = 65001, UTF_16LE = 1200, UTF_16BE = 1201, UTF_32LE = 12000, UTF_32BE = 12001 };

enum { ISO_8859 = 28590, MAX_CHARACTER_BYTES = 4 };

struct UsatCharset {
  UINT code_page;
  bool reads_mark; ///< A byte-order mark may overrule the code page's order
};

/** In capitals and without punctuation. A number follows those that are not whole. */
static const struct {
  const char* name;
  UsatCharset charset;
  bool is_whole;
} names[] = {
    {"UTF8", {UTF_8, false}, true},       {"UTF16", {UTF_16LE, true}, true},
    {"UTF16LE", {UTF_16LE, false}, true}, {"UTF16BE", {UTF_16BE, false}, true},
    {"UTF32", {UTF_32LE, true}, true},    {"UTF32LE", {UTF_32LE, false}, true},
    {"UTF32BE", {UTF_32BE, false}, true}, {"ASCII", {20127, false}, true},
    {"USASCII", {20127, false}, true},    {"LATIN1", {ISO_8859 + 1, false}, true},
    {"MACINTOSH", {10000, false}, true},  {"KOI8R", {20866, false}, true},
    {"SHIFTJIS", {932, false}, true},     {"SJIS", {932, false}, true},
    {"GBK", {936, false}, true},          {"GB2312", {936, false}, true},
    {"GB18030", {54936, false}, true},    {"EUCKR", {949, false}, true},
    {"BIG5", {950, false}, true},         {"ISO8859", {ISO_8859, false}, false},
    {"WINDOWS", {0, false}, false},       {"CP", {0, false}, false},
    {"IBM", {0, false}, false},
};

static void simplify(const char* name, char* plain, size_t size) {
  size_t length = 0;
  for (; *name && length + 1 < size; ++name) {
    if (!strchr("-_ ", *name)) {
      plain[length++] = (char)(*name >= 'a' && *name <= 'z' ? *name - 'a' + 'A' : *name);
    }
  }
  plain[length] = '\0';
}

static bool look_up(const char* name, UsatCharset* charset) {
  char plain[32];
  simplify(name, plain, sizeof plain);
  for (size_t i = 0; i < sizeof names / sizeof *names; ++i) {
    const size_t length = strlen(names[i].name);
    *charset = names[i].charset;
    if (names[i].is_whole && !strcmp(plain, names[i].name)) {
      return true;
    }
    if (!names[i].is_whole && !strncmp(plain, names[i].name, length)) {
      char* end = NULL;
      const UINT number = strtoul(plain + length, &end, 10);
      charset->code_page += number;
      return number && !*end && IsValidCodePage(charset->code_page);
    }
  }
  return false;
}

UsatCharset* usat_charset_open(const char* name) {
  UsatCharset* const charset = malloc(sizeof *charset);
  if (charset && look_up(name, charset)) {
    return charset;
  }
  free(charset);
  return NULL;
}

void usat_charset_close(UsatCharset* charset) {
  free(charset);
}

/** The bytes in a unit of UTF-16 or UTF-32, or 0. */
static size_t unit_size(UINT code_page) {
  if (code_page == UTF_16LE || code_page == UTF_16BE) {
    return 2;
  }
  return code_page == UTF_32LE || code_page == UTF_32BE ? 4 : 0;
}

static uint32_t read_unit(UINT code_page, const char* bytes) {
  const size_t size = unit_size(code_page);
  const bool is_big_endian = code_page == UTF_16BE || code_page == UTF_32BE;
  uint32_t unit = 0;
  for (size_t i = 0; i < size; ++i) {
    unit = unit << 8U | (unsigned char)bytes[is_big_endian ? i : size - 1 - i];
  }
  return unit;
}

/** Make UTF-16 of what may be one character. Returns the number of its units, or 0. */
static int widen(UINT code_page, const char* bytes, size_t length, wchar_t wide[2]) {
  const size_t size = unit_size(code_page);
  if (!size) {
    const int n_units =
        MultiByteToWideChar(code_page, MB_ERR_INVALID_CHARS, bytes, (int)length, wide, 2);
    // Its own code pages fill their gaps with control characters.
    return n_units && code_page / 10 == 125 && *wide >= 0x80 && *wide < 0xA0 ? 0 : n_units;
  }
  if (length % size) {
    return 0;
  }
  const uint32_t unit = read_unit(code_page, bytes);
  if (unit > 0xFFFFU) {
    wide[0] = (wchar_t)(0xD800U + ((unit - 0x10000U) >> 10U));
    wide[1] = (wchar_t)(0xDC00U + (unit & 0x3FFU));
    return unit <= 0x10FFFFU ? 2 : 0;
  }
  wide[0] = (wchar_t)unit;
  wide[1] = (wchar_t)(length > size ? read_unit(code_page, bytes + size) : 0);
  return (int)(length / size);
}

/** Decode one character. Returns how many bytes it took, or 0. */
static size_t decode_one(UINT code_page, const char* bytes, size_t n_left, char** end) {
  for (size_t length = 1; length <= MAX_CHARACTER_BYTES && length <= n_left; ++length) {
    wchar_t wide[2];
    const int n_units = widen(code_page, bytes, length, wide);
    const int n_bytes = n_units ? WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide, n_units,
                                                      *end, USAT_MAX_DECODED_BYTES, NULL, NULL)
                                : 0;
    if (n_bytes) {
      *end += n_bytes;
      return length;
    }
  }
  return 0;
}

size_t usat_charset_decode(UsatCharset* charset, const char* bytes, size_t length, char* utf8,
                           size_t* n_written) {
  UINT code_page = charset->code_page;
  size_t at = 0;
  if (charset->reads_mark && length >= unit_size(code_page)) {
    code_page += read_unit(code_page + 1, bytes) == 0xFEFFU; // The big-endian page is the next
    at = read_unit(code_page, bytes) == 0xFEFFU ? unit_size(code_page) : 0;
  }
  char* end = utf8;
  for (size_t step = 1; step && at < length; at += step) {
    step = decode_one(code_page, bytes + at, length - at, &end);
  }
  *n_written = (size_t)(end - utf8);
  return length - at;
}
