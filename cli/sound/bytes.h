// SPDX-License-Identifier: ISC

/** Binary fields in either byte order, read with bounds and written to a growing text. */

#ifndef USAT_CLI_SOUND_BYTES_H
#define USAT_CLI_SOUND_BYTES_H

#include "core/base/text.h"

#include <stdint.h>
#include <string.h>

/** What is left to read. Reading past the end gives zeros, and `is_short` sticks. */
typedef struct {
  const uint8_t* data;
  size_t size;
  bool is_short;
} Bytes;

typedef enum { BYTES_LITTLE_ENDIAN, BYTES_BIG_ENDIAN } ByteOrder;

static inline Bytes bytes_of(const UsatText* text) {
  return (Bytes){(const uint8_t*)usat_text_string(text), text->length, false};
}

/** Split off the next `size` bytes, or none if there are fewer. */
static inline Bytes bytes_take(Bytes* bytes, uint64_t size) {
  bytes->is_short |= size > bytes->size;
  const Bytes taken = {bytes->data, bytes->is_short ? 0 : (size_t)size, bytes->is_short};
  bytes->data += taken.size;
  bytes->size = bytes->is_short ? 0 : bytes->size - taken.size;
  return taken;
}

/** Move past the next `size` bytes if they are `expected`. */
static inline bool bytes_match(Bytes* bytes, const char* expected, size_t size) {
  const bool matches = bytes->size >= size && !memcmp(bytes->data, expected, size);
  bytes_take(bytes, matches ? size : 0);
  return matches;
}

#define BYTES_MATCH(bytes, literal) bytes_match((bytes), (literal), sizeof(literal) - 1)

/** Split off what comes before the next `end`, and move past that. */
static inline Bytes bytes_take_until(Bytes* bytes, char end) {
  const uint8_t* const found = memchr(bytes->data, end, bytes->size);
  const Bytes taken = bytes_take(bytes, found ? (size_t)(found - bytes->data) : bytes->size);
  bytes_take(bytes, found != NULL);
  return taken;
}

/** An unsigned integer of up to 8 bytes. */
static inline uint64_t bytes_integer(Bytes* bytes, size_t size, ByteOrder order) {
  const Bytes field = bytes_take(bytes, size);
  uint64_t value = 0;
  for (size_t i = 0; i < field.size; ++i) {
    value = value << 8U | field.data[order == BYTES_BIG_ENDIAN ? i : field.size - 1 - i];
  }
  return value;
}

/** These two read up to 4 bytes. */
static inline uint32_t bytes_little(Bytes* bytes, size_t size) {
  return (uint32_t)bytes_integer(bytes, size, BYTES_LITTLE_ENDIAN);
}

static inline uint32_t bytes_big(Bytes* bytes, size_t size) {
  return (uint32_t)bytes_integer(bytes, size, BYTES_BIG_ENDIAN);
}

static inline float bytes_float(Bytes* bytes, ByteOrder order) {
  const uint32_t bits = (uint32_t)bytes_integer(bytes, 4, order);
  float value = 0.0f;
  memcpy(&value, &bits, sizeof value);
  return value;
}

static inline void store_integer(char* field, uint64_t value, size_t size, ByteOrder order) {
  for (size_t i = 0; i < size; ++i) {
    field[order == BYTES_BIG_ENDIAN ? size - 1 - i : i] = (char)(value >> 8 * i & 0xFFU);
  }
}

static inline void append_integer(UsatText* text, uint64_t value, size_t size, ByteOrder order) {
  char field[8];
  store_integer(field, value, size, order);
  usat_text_append(text, field, size);
}

static inline void append_float(UsatText* text, float value, ByteOrder order) {
  uint32_t bits = 0;
  memcpy(&bits, &value, sizeof bits);
  append_integer(text, bits, sizeof bits, order);
}

static inline void append_bytes(UsatText* text, Bytes bytes) {
  usat_text_append(text, (const char*)bytes.data, bytes.size);
}

static inline void append_zeros(UsatText* text, size_t count) {
  for (size_t i = 0; i < count; ++i) {
    usat_text_append(text, "", 1);
  }
}

#endif
