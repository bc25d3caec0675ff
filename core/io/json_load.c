// SPDX-License-Identifier: ISC

/*
 * To read a real number, Jansson 2.14 asks localeconv() for the decimal sign. That function answers
 * in one buffer for the whole process, so a thread in another locale can change the answer, and
 * Jansson then aborts. It also aborts where the sign has more than one byte.
 *
 * So Jansson never sees a real. It parses a copy of the text in which each number is replaced by
 * its offset in the original, and we read the numbers from there.
 */

#include "core/io/json.h"

#include "core/base/number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  UsatText text; ///< For its NUL, which ends every scan
  bool wants_reals;
  json_error_t* fault;
} Source;

static size_t count_digits(const char* text) {
  return strspn(text, "0123456789");
}

/** The length of what is, or was meant to be, a number. */
static size_t number_length(const char* text) {
  return *text == '-' || count_digits(text) ? strspn(text, "0123456789+-.eE") : 0;
}

static bool is_well_formed(const char* number) {
  const char* at = number + (*number == '-');
  size_t n_digits = *at == '0' ? 1 : count_digits(at);
  at += n_digits;
  if (n_digits && *at == '.') {
    n_digits = count_digits(++at);
    at += n_digits;
  }
  if (n_digits && (*at == 'e' || *at == 'E')) {
    at += at[1] == '+' || at[1] == '-' ? 2 : 1;
    n_digits = count_digits(at);
    at += n_digits;
  }
  return n_digits && at == number + number_length(number);
}

/** The offset of the first number from `at` on that is outside any string, or else the length. */
static size_t find_number(const UsatText* text, size_t at) {
  for (bool is_quoted = false; at < text->length; ++at) {
    if (text->bytes[at] == '"') {
      is_quoted = !is_quoted;
    } else if (is_quoted) {
      at += text->bytes[at] == '\\';
    } else if (number_length(text->bytes + at)) {
      return at;
    }
  }
  return text->length;
}

typedef struct {
  size_t in_text;
  size_t in_copy;
} Place;

/**
 * Make the copy for Jansson, until a number ends at or after `limit` in it. Returns where that
 * number starts, or else the end. A malformed number becomes a lone sign, which is malformed too.
 */
static Place index_numbers(const UsatText* text, size_t limit, UsatText* copy) {
  for (size_t at = 0;;) {
    const size_t offset = find_number(text, at);
    usat_text_append(copy, text->bytes + at, offset - at);
    const Place place = {offset, copy->length};
    if (offset == text->length) {
      return place;
    }
    if (is_well_formed(text->bytes + offset)) {
      usat_text_printf(copy, "%zu", offset);
    } else {
      usat_text_append(copy, "-", 1);
    }
    if (copy->length >= limit) {
      return place;
    }
    at = offset + number_length(text->bytes + offset);
  }
}

/** Give the fault the place of the character before `end`, counted as Jansson counts. */
static void locate(const Source* source, size_t end) {
  json_error_t* const fault = source->fault;
  fault->position = (int)end;
  fault->line = 1;
  fault->column = 0;
  for (size_t i = 0; i < end; ++i) {
    const char byte = source->text.bytes[i];
    fault->line += byte == '\n';
    fault->column = byte == '\n' ? 0 : fault->column + !usat_utf8_continues(byte);
  }
}

/** Jansson keeps the code in the last byte of the text. */
static void set_code(json_error_t* fault, enum json_error_code code) {
  fault->text[JSON_ERROR_TEXT_LENGTH - 1] = (char)code;
}

static void report_number(const Source* source, size_t offset, const char* cause) {
  const char* const number = source->text.bytes + offset;
  const size_t length = number_length(number);
  locate(source, offset + length);
  set_code(source->fault, json_error_invalid_syntax);
  usat_snprintf(source->fault->text, sizeof source->fault->text, "%s near '%.*s'", cause,
                length < 40 ? (int)length : 40, number);
}

/** Turn a fault in the copy into one in the original. */
static void translate_fault(const Source* source, json_error_t fault) {
  *source->fault = fault;
  const size_t end = (size_t)fault.position;
  UsatText copy = {0};
  const Place next = index_numbers(&source->text, end, &copy);
  char* const quotation = strstr(fault.text, " near '");
  if (end <= next.in_copy) {
    locate(source, copy.has_failed ? 0 : next.in_text - (next.in_copy - end));
  } else if (quotation) {
    *quotation = '\0';
    report_number(source, next.in_text, fault.text);
  } else {
    locate(source, next.in_text + number_length(source->text.bytes + next.in_text));
  }
  usat_text_clear(&copy);
}

static json_t* read_number(const Source* source, size_t offset) {
  const char* const number = source->text.bytes + offset;
  if (!source->wants_reals && strspn(number, "-0123456789") == number_length(number)) {
    errno = 0;
    const long long integer = strtoll(number, NULL, 10);
    if (errno != ERANGE) {
      return json_integer(integer);
    }
    report_number(source, offset, *number == '-' ? "too big negative integer" : "too big integer");
    return NULL;
  }
  const double real = usat_strtod(number, NULL);
  if (isfinite(real)) {
    return json_real(real);
  }
  report_number(source, offset, "real number overflow");
  return NULL;
}

/** A new reference to `value` with its numbers in place of their offsets, or NULL. */
// NOLINTNEXTLINE(misc-no-recursion): Jansson has bounded the depth
static json_t* restore_numbers(const Source* source, json_t* value) {
  if (json_is_integer(value)) {
    return read_number(source, (size_t)json_integer_value(value));
  }
  for (size_t i = 0; i < json_array_size(value); ++i) {
    if (json_array_set_new(value, i, restore_numbers(source, json_array_get(value, i)))) {
      return NULL;
    }
  }
  for (void* at = json_object_iter(value); at; at = json_object_iter_next(value, at)) {
    if (json_object_iter_set_new(value, at, restore_numbers(source, json_object_iter_value(at)))) {
      return NULL;
    }
  }
  return json_incref(value);
}

json_t* usat_json_load(const char* bytes, size_t length, size_t flags, json_error_t* fault) {
  json_error_t ignored;
  Source source = {.wants_reals = flags & JSON_DECODE_INT_AS_REAL,
                   .fault = fault ? fault : &ignored};
  UsatText copy = {0};
  usat_text_append(&source.text, bytes, length);
  if (!source.text.has_failed) {
    index_numbers(&source.text, SIZE_MAX, &copy);
  }

  json_t* root = NULL;
  *source.fault = (json_error_t){.text = "out of memory"};
  set_code(source.fault, json_error_out_of_memory);
  if (!source.text.has_failed && !copy.has_failed) {
    json_error_t syntax_fault;
    json_t* const indexed = json_loadb(copy.bytes, copy.length,
                                       flags & ~(size_t)JSON_DECODE_INT_AS_REAL, &syntax_fault);
    if (indexed) {
      root = restore_numbers(&source, indexed);
      json_decref(indexed);
    } else {
      translate_fault(&source, syntax_fault);
    }
  }
  usat_text_clear(&copy);
  usat_text_clear(&source.text);
  return root;
}
