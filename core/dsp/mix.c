// SPDX-License-Identifier: ISC

#include "core/dsp/mix.h"

#include "core/dsp/bus.h"

#include <math.h>
#include <stddef.h>
#include <stdlib.h>

enum {
  WORD_BITS = 64,
  N_WORDS = 2 * USAT_MAX_CHANNELS / WORD_BITS,
  MIN_MIRROR_COLUMNS = 4, ///< Fewer would not repay the sum and the difference
};

/** Both matrices, as one whose columns alternate between samples and low band. */
typedef struct {
  const UsatMatrix* bands[2];
  uint32_t n_columns;
  uint32_t mirrors[USAT_MAX_CHANNELS]; ///< Of each row: itself, if it has none
} Gains;

typedef struct {
  uint64_t words[N_WORDS];
} ColumnSet;

static float gain_at(const Gains* gains, uint32_t row, uint32_t column) {
  const UsatMatrix* const band = gains->bands[column % 2];
  return band->values ? usat_matrix_row(band, row)[column / 2] : 0.0f;
}

/** A gain of the even or the odd part. A row with no mirror is all even. */
static float part_at(const Gains* gains, bool is_odd, uint32_t row, uint32_t column) {
  const float gain = gain_at(gains, row, column);
  const bool differs = gain != gain_at(gains, gains->mirrors[row], column);
  return differs == is_odd ? gain : 0.0f;
}

static bool are_mirrors(const Gains* gains, uint32_t a, uint32_t b) {
  uint32_t n_used = 0;
  for (uint32_t column = 0; column < gains->n_columns; ++column) {
    const float gain = gain_at(gains, a, column);
    if (fabsf(gain) != fabsf(gain_at(gains, b, column))) {
      return false;
    }
    n_used += gain != 0.0f;
  }
  return n_used >= MIN_MIRROR_COLUMNS;
}

static void find_mirrors(Gains* gains, uint32_t n_rows) {
  for (uint32_t row = 0; row < n_rows; ++row) {
    uint32_t other = 0;
    while (other < row && !(gains->mirrors[other] == other && are_mirrors(gains, other, row))) {
      ++other;
    }
    gains->mirrors[row] = other;
    gains->mirrors[other] = row;
  }
}

static uint32_t offset_of(uint32_t column) {
  const size_t within = column % 2 ? offsetof(UsatChannel, low_band) : 0;
  return (uint32_t)(column / 2 * sizeof(UsatChannel) + within);
}

static ColumnSet columns_of_row(const Gains* gains, bool is_odd, uint32_t row) {
  ColumnSet set = {{0}};
  for (uint32_t column = 0; column < gains->n_columns; ++column) {
    const uint64_t is_used = part_at(gains, is_odd, row, column) != 0.0f;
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

/** Add the groups of one part. The first of two mirrors stands for both. */
static void group_rows(UsatMix* mix, const Gains* gains, bool is_odd) {
  ColumnSet columns[USAT_MAX_CHANNELS];
  UsatMixGroup* const first = mix->groups + mix->n_groups;
  for (uint32_t row = 0; row < mix->n_rows; ++row) {
    const uint32_t mirror = gains->mirrors[row];
    if (mirror < row || (is_odd && mirror == row)) {
      continue;
    }
    columns[row] = columns_of_row(gains, is_odd, row);
    UsatMixGroup* group = first;
    while (group->n_rows == USAT_GROUP_ROWS ||
           (group->n_rows && !are_alike(&columns[group->rows[0]], &columns[row]))) {
      ++group;
    }
    mix->n_groups += !group->n_rows;
    group->is_odd = is_odd;
    group->mirrors[group->n_rows] = mirror;
    group->rows[group->n_rows++] = row;
  }
}

static bool uses_column(const UsatMixGroup* group, const Gains* gains, uint32_t column) {
  for (uint32_t i = 0; i < group->n_rows; ++i) {
    if (part_at(gains, group->is_odd, group->rows[i], column) != 0.0f) {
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
      group->gains[i * group->n_rows + j] = part_at(gains, group->is_odd, group->rows[j], used[i]);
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
  Gains both = {.bands = {gains, low_gains}, .n_columns = 2 * gains->n_columns};
  find_mirrors(&both, mix->n_rows);
  group_rows(mix, &both, false);
  group_rows(mix, &both, true);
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
