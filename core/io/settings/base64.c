// SPDX-License-Identifier: ISC

#include "core/io/settings/base64.h"

#include <stdint.h>
#include <string.h>

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Bits on their way from bytes to characters or back, the oldest highest. */
typedef struct {
  uint64_t bits;
  unsigned n_bits;
} Queue;

static void push(Queue* queue, uint32_t value, unsigned n_bits) {
  queue->bits = queue->bits << n_bits | value;
  queue->n_bits += n_bits;
}

static uint32_t pop(Queue* queue, unsigned n_bits) {
  queue->n_bits -= n_bits;
  return (uint32_t)(queue->bits >> queue->n_bits & ((UINT64_C(1) << n_bits) - 1));
}

size_t usat_base64_length(size_t n_values) {
  return (n_values * sizeof(uint32_t) + 2) / 3 * 4;
}

void usat_base64_append(UsatText* text, const void* values, size_t n_values) {
  Queue queue = {0};
  for (size_t i = 0; i < n_values; ++i) {
    uint32_t word = 0;
    memcpy(&word, (const char*)values + i * sizeof word, sizeof word);
    // Swapped, the lowest byte leaves the queue first.
    push(&queue, __builtin_bswap32(word), 32);
    char characters[6];
    size_t n_characters = 0;
    while (queue.n_bits >= 6) {
      characters[n_characters++] = alphabet[pop(&queue, 6)];
    }
    usat_text_append(text, characters, n_characters);
  }
  if (queue.n_bits) {
    const unsigned n_missing = 6 - queue.n_bits;
    push(&queue, 0, n_missing);
    usat_text_printf(text, "%c%.*s", alphabet[pop(&queue, 6)], (int)n_missing / 2, "==");
  }
}

bool usat_base64_read(const char* characters, void* values, size_t n_values) {
  Queue queue = {0};
  for (size_t i = 0; i < n_values; ++i) {
    while (queue.n_bits < 32) {
      const char* const found = memchr(alphabet, *characters++, sizeof alphabet - 1);
      if (!found) {
        return false;
      }
      push(&queue, (uint32_t)(found - alphabet), 6);
    }
    const uint32_t word = __builtin_bswap32(pop(&queue, 32));
    memcpy((char*)values + i * sizeof word, &word, sizeof word);
  }
  return true;
}
