// SPDX-License-Identifier: ISC

#include "core/dsp/mix.h"

#include "core/dsp/bus.h"

#include <stddef.h>
#include <stdlib.h>

enum { WORD_BITS = 64, N_WORDS = 2 * USAT_MAX_CHANNELS / WORD_BITS };

/** Both matrices, as one whose columns alternate between samples and low band. */
typedef struct {
  const UsatMatrix* bands[2];
  uint32_t n_columns;
} Gains;

typedef struct {
  uint64_t words[N_WORDS];
} ColumnSet;

static float gain_at(const Gains* gains, uint32_t row, uint32_t column) {
  const UsatMatrix* const band = gains->bands[column % 2];
  return band->values ? usat_matrix_row(band, row)[column / 2] : 0.0f;
}

static uint32_t offset_of(uint32_t column) {
  const size_t within = column % 2 ? offsetof(UsatChannel, low_band) : 0;
  return (uint32_t)(column / 2 * sizeof(UsatChannel) + within);
}

static ColumnSet columns_of_row(const Gains* gains, uint32_t row) {
  ColumnSet set = {{0}};
  for (uint32_t column = 0; column < gains->n_columns; ++column) {
    const uint64_t is_used = gain_at(gains, row, column) != 0.0f;
    set.words[column / WORD_BITS] |= is_used << (column % WORD_BITS);
  }
  return set;
}

/** Whether two rows share more than half of their columns, or have none. */
static bool are_alike(const ColumnSet* a, const ColumnSet* b) {
  int n_in_both = 0;
  int n_in_either = 0;
  for (unsigned i = 0; i < N_WORDS; ++i) {
    if (a->words[i] | b->words[i]) {
      n_in_both += __builtin_popcountll(a->words[i] & b->words[i]);
      n_in_either += __builtin_popcountll(a->words[i] | b->words[i]);
    }
  }
  return 2 * n_in_both > n_in_either || !n_in_either;
}

static void group_rows(UsatMix* mix, const Gains* gains) {
  ColumnSet columns[USAT_MAX_CHANNELS];
  for (uint32_t row = 0; row < mix->n_rows; ++row) {
    columns[row] = columns_of_row(gains, row);
    UsatMixGroup* group = mix->groups;
    while (group->n_rows == USAT_GROUP_ROWS ||
           (group->n_rows && !are_alike(&columns[group->rows[0]], &columns[row]))) {
      ++group;
    }
    mix->n_groups += !group->n_rows;
    group->rows[group->n_rows++] = row;
  }
}

static bool uses_column(const UsatMixGroup* group, const Gains* gains, uint32_t column) {
  for (uint32_t i = 0; i < group->n_rows; ++i) {
    if (gain_at(gains, group->rows[i], column) != 0.0f) {
      return true;
    }
  }
  return false;
}

static bool pack_group(UsatMixGroup* group, const Gains* gains) {
  uint32_t used[2 * USAT_MAX_CHANNELS];
  uint32_t n_used = 0;
  for (uint32_t column = 0; column < gains->n_columns; ++column) {
    if (uses_column(group, gains, column)) {
      used[n_used++] = column;
    }
  }
  group->n_columns = n_used;
  group->offsets = calloc(n_used + 1, sizeof(uint32_t));
  group->gains = calloc(n_used * group->n_rows + 1, sizeof(float));
  if (!group->offsets || !group->gains) {
    return false;
  }
  for (uint32_t i = 0; i < n_used; ++i) {
    group->offsets[i] = offset_of(used[i]);
    for (uint32_t j = 0; j < group->n_rows; ++j) {
      group->gains[i * group->n_rows + j] = gain_at(gains, group->rows[j], used[i]);
    }
  }
  return true;
}

UsatStatus usat_mix_init(UsatMix* mix, const UsatMatrix* gains, const UsatMatrix* low_gains,
                         UsatError* error) {
  *mix = (UsatMix){0};
  mix->groups = calloc(gains->n_rows + 1, sizeof(UsatMixGroup));
  if (!mix->groups) {
    return USAT_FAIL_MEMORY(error);
  }
  mix->n_rows = gains->n_rows;
  const Gains both = {{gains, low_gains}, 2 * gains->n_columns};
  group_rows(mix, &both);
  for (uint32_t i = 0; i < mix->n_groups; ++i) {
    if (!pack_group(&mix->groups[i], &both)) {
      usat_mix_clear(mix);
      return USAT_FAIL_MEMORY(error);
    }
  }
  return USAT_OK;
}

void usat_mix_clear(UsatMix* mix) {
  for (uint32_t i = 0; i < mix->n_groups; ++i) {
    free(mix->groups[i].offsets);
    free(mix->groups[i].gains);
  }
  free(mix->groups);
  *mix = (UsatMix){0};
}
