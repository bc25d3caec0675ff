// SPDX-License-Identifier: ISC

#include "core/solve/cost/blocks.h"

#include "core/platform/memory.h"

#include <stdlib.h>
#include <string.h>

/** Directions this near to each other's mirror image are compared by the symmetry terms. */
#define MIRROR_SLACK_DEG 2.0

/** Where that comparison fades, it does so over this angle. */
#define MIRROR_FADE_DEG 6.0

/** The index of a direction's left-right image, if each is the other's; otherwise `n`. */
static uint32_t image_of(const UsatVector* directions, uint32_t n, uint32_t index,
                         double slack_deg) {
  const UsatVector target = usat_mirrored(directions[index], USAT_MIRROR_LEFT_RIGHT);
  const uint32_t image = usat_nearest(directions, n, target);
  const UsatVector back = usat_mirrored(directions[image], USAT_MIRROR_LEFT_RIGHT);
  const bool is_near = usat_dot(directions[image], target) >= cos(usat_radians(slack_deg));
  return is_near && usat_nearest(directions, n, back) == index ? image : n;
}

/** A cloud lists most directions just before their images, which saves a search. */
static uint32_t image_in_cloud(const UsatVector* directions, uint32_t n, uint32_t index) {
  const UsatVector target = usat_mirrored(directions[index], USAT_MIRROR_LEFT_RIGHT);
  return index + 1 < n && usat_dot(directions[index + 1], target) > 1 - 1e-12
             ? index + 1
             : image_of(directions, n, index, MIRROR_SLACK_DEG);
}

/** Fills the next slot. They are taken in pairs that lie half a block apart. */
static void assign_slot(UsatBlocks* blocks, uint32_t* n_assigned, uint32_t direction, float share) {
  const uint32_t block = *n_assigned / USAT_BLOCK_SLOTS;
  const uint32_t lane = *n_assigned % USAT_BLOCK_SLOTS / 2 + *n_assigned % 2 * USAT_HALF_BLOCK;
  blocks->slots[block * USAT_BLOCK_SLOTS + lane] = (UsatSlot){direction, share};
  blocks->n_blocks = block + 1;
  ++*n_assigned;
}

/** Puts mirror images opposite each other, then all the rest. Counts the pairs. */
static bool assign_in_pairs(UsatBlocks* blocks, const UsatCostSpec* spec, bool has_mirrored,
                            uint32_t* n_pairs) {
  const uint32_t n = spec->encoding->n_rows;
  bool* const is_assigned = calloc(n, sizeof(bool));
  if (!is_assigned) {
    return false;
  }
  uint32_t n_assigned = 0;
  for (uint32_t l = 0; has_mirrored && l < n; ++l) {
    const uint32_t image = is_assigned[l] ? n : image_in_cloud(spec->directions, n, l);
    if (image < n) {
      assign_slot(blocks, &n_assigned, l, image == l ? 0.5f : 1.0f);
      assign_slot(blocks, &n_assigned, image, image == l ? 0.5f : 1.0f);
      is_assigned[l] = is_assigned[image] = true;
    }
  }
  *n_pairs = n_assigned / 2;
  for (uint32_t l = 0; l < n; ++l) {
    if (!is_assigned[l]) {
      assign_slot(blocks, &n_assigned, l, 1.0f);
    }
  }
  free(is_assigned);
  return true;
}

typedef struct {
  double rank;
  uint32_t direction;
} Ranked;

static int compare_ranks(const void* a, const void* b) {
  const Ranked* const first = a;
  const Ranked* const second = b;
  if (first->rank != second->rank) {
    return first->rank < second->rank ? -1 : 1;
  }
  return (first->direction > second->direction) - (first->direction < second->direction);
}

/** Puts neighbours together, band after band round the sphere, so that a block is local. */
static bool assign_by_place(UsatBlocks* blocks, const UsatCostSpec* spec) {
  const uint32_t n = spec->encoding->n_rows;
  Ranked* const ranked = calloc(n, sizeof *ranked);
  if (!ranked) {
    return false;
  }
  const double bands_per_z = sqrt((double)n / USAT_BLOCK_SLOTS) / 3;
  for (uint32_t l = 0; l < n; ++l) {
    const UsatVector direction = spec->directions[l];
    // This sorts as the azimuth does, from -2 to 2.
    const double azimuth =
        copysign(1 - direction.x / (fabs(direction.x) + fabs(direction.y) + 1e-9), direction.y);
    ranked[l] = (Ranked){5 * round(bands_per_z * direction.z) + azimuth, l};
  }
  qsort(ranked, n, sizeof *ranked, compare_ranks);
  for (uint32_t n_assigned = 0; n_assigned < n;) {
    assign_slot(blocks, &n_assigned, ranked[n_assigned].direction, 1.0f);
  }
  free(ranked);
  return true;
}

static const float* encoding_in(const UsatBlocks* blocks, const UsatCostSpec* spec, uint32_t slot) {
  return usat_matrix_row(spec->encoding, blocks->slots[slot].direction);
}

/** An empty slot repeats its block's first direction at no weight, to keep its ratios finite. */
static bool place_directions(UsatBlocks* blocks, const UsatCostSpec* spec) {
  blocks->blocks = usat_aligned_new(blocks->n_blocks * sizeof(UsatDirectionBlock));
  blocks->supports = calloc(blocks->n_blocks + 1, sizeof(UsatBlockSupport));
  for (uint32_t slot = 0; blocks->blocks && slot < blocks->n_blocks * USAT_BLOCK_SLOTS; ++slot) {
    const uint32_t lane = slot % USAT_BLOCK_SLOTS;
    if (blocks->slots[slot].share == 0) {
      blocks->slots[slot].direction = blocks->slots[slot - lane].direction;
    }
    const UsatVector direction = spec->directions[blocks->slots[slot].direction];
    UsatDirectionBlock* const block = &blocks->blocks[slot / USAT_BLOCK_SLOTS];
    block->directions[0][lane] = (float)direction.x;
    block->directions[1][lane] = (float)direction.y;
    block->directions[2][lane] = (float)direction.z;
  }
  return blocks->blocks && blocks->supports;
}

static void set_speaker(float speaker[3], UsatVector direction) {
  speaker[0] = (float)direction.x;
  speaker[1] = (float)direction.y;
  speaker[2] = (float)direction.z;
}

static UsatScoring list_speakers(UsatBlocks* blocks, const UsatCostSpec* spec) {
  UsatScoring scoring = {spec->n_speakers, (const float(*)[3])blocks->speakers, 0, blocks->mirrored,
                         0};
  const bool fades = spec->mirrors == USAT_MIRRORS_FADED;
  const double slack_deg = fades ? MIRROR_FADE_DEG : MIRROR_SLACK_DEG;
  for (uint32_t p = 0; p < spec->n_speakers; ++p) {
    set_speaker(blocks->speakers[p], spec->speakers[p]);
    const uint32_t image =
        spec->mirrors ? image_of(spec->speakers, spec->n_speakers, p, slack_deg) : UINT32_MAX;
    if (image < spec->n_speakers) {
      const double gap_deg = usat_angle_deg(
          spec->speakers[image], usat_mirrored(spec->speakers[p], USAT_MIRROR_LEFT_RIGHT));
      blocks->mirrored[scoring.n_mirrored++] =
          (UsatMirrorPair){p, image, fades ? (float)(1 - gap_deg / slack_deg) : 1.0f};
    }
  }
  return scoring;
}

static bool arrange_dense(UsatBlocks* blocks, const UsatCostSpec* spec, uint32_t width) {
  const uint32_t n_inputs = spec->encoding->n_columns;
  blocks->mirrored = calloc(spec->n_speakers, sizeof *blocks->mirrored);
  blocks->speakers = calloc(spec->n_speakers, sizeof *blocks->speakers);
  if (!blocks->mirrored || !blocks->speakers) {
    return false;
  }
  const UsatScoring scoring = list_speakers(blocks, spec);
  uint32_t n_pairs = 0;
  if (!assign_in_pairs(blocks, spec, scoring.n_mirrored, &n_pairs) ||
      !place_directions(blocks, spec)) {
    return false;
  }
  const size_t n_slots = (size_t)blocks->n_blocks * USAT_BLOCK_SLOTS;
  blocks->encodings = usat_aligned_new(n_slots * n_inputs * sizeof(float));
  blocks->by_direction = usat_aligned_new(n_slots * width * sizeof(float));
  if (!blocks->encodings || !blocks->by_direction) {
    return false;
  }
  for (uint32_t pair = 0; pair < n_pairs; ++pair) {
    blocks->blocks[pair / USAT_HALF_BLOCK].is_paired[pair % USAT_HALF_BLOCK] = 1.0f;
  }
  for (uint32_t slot = 0; slot < n_slots; ++slot) {
    const uint32_t lane = slot % USAT_BLOCK_SLOTS;
    const float* const row = encoding_in(blocks, spec, slot);
    float* const encoding = blocks->encodings + (size_t)(slot - lane) * n_inputs;
    for (uint32_t m = 0; m < n_inputs; ++m) {
      encoding[m * USAT_BLOCK_SLOTS + lane] = row[m];
    }
    memcpy(blocks->by_direction + (size_t)slot * width, row, n_inputs * sizeof(float));
    if (lane == 0) {
      blocks->supports[slot / USAT_BLOCK_SLOTS] =
          (UsatBlockSupport){.scoring = scoring, .gains.encoding = encoding};
    }
  }
  return true;
}

/** The inputs that a block's directions use, and the speakers that those may feed. */
typedef struct {
  uint32_t n_inputs;
  uint32_t n_speakers;
  uint32_t n_gains;
  uint16_t inputs[USAT_MAX_CHANNELS];
  uint16_t speakers[USAT_MAX_CHANNELS];
} Subset;

static void find_subset(Subset* subset, const UsatBlocks* blocks, const UsatCostSpec* spec,
                        uint32_t block) {
  float use[USAT_MAX_CHANNELS] = {0};
  for (uint32_t lane = 0; lane < USAT_BLOCK_SLOTS; ++lane) {
    const float* const row = encoding_in(blocks, spec, block * USAT_BLOCK_SLOTS + lane);
    for (uint32_t m = 0; m < spec->encoding->n_columns; ++m) {
      use[m] += fabsf(row[m]);
    }
  }
  for (uint32_t m = 0; m < spec->encoding->n_columns; ++m) {
    if (use[m] > 0) {
      subset->inputs[subset->n_inputs++] = (uint16_t)m;
    }
  }
  for (uint32_t p = 0; p < spec->n_speakers; ++p) {
    const uint32_t n_before = subset->n_gains;
    for (uint32_t i = 0; i < subset->n_inputs; ++i) {
      subset->n_gains += usat_matrix_row(spec->support, p)[subset->inputs[i]] != 0;
    }
    if (subset->n_gains > n_before) {
      subset->speakers[subset->n_speakers++] = (uint16_t)p;
    }
  }
}

/** The next free places in the storage of a sparse cost. */
typedef struct {
  size_t input;
  size_t speaker;
  size_t entry;
} Cursor;

static void advance(Cursor* cursor, const Subset* subset) {
  cursor->input += subset->n_inputs;
  cursor->speaker += subset->n_speakers;
  cursor->entry += subset->n_gains;
}

static void fill_support(UsatBlocks* blocks, const UsatCostSpec* spec, uint32_t block,
                         const Subset* subset, Cursor at) {
  float* const encoding = blocks->encodings + at.input * USAT_BLOCK_SLOTS;
  UsatSparseEntry* entry = blocks->entries + at.entry;
  blocks->supports[block] = (UsatBlockSupport){
      .scoring = {.n_speakers = subset->n_speakers,
                  .directions = (const float(*)[3])blocks->speakers + at.speaker},
      .gains = {entry, subset->n_gains, encoding}};
  for (uint32_t i = 0; i < subset->n_inputs; ++i) {
    for (uint32_t lane = 0; lane < USAT_BLOCK_SLOTS; ++lane) {
      encoding[i * USAT_BLOCK_SLOTS + lane] =
          encoding_in(blocks, spec, block * USAT_BLOCK_SLOTS + lane)[subset->inputs[i]];
    }
  }
  for (uint32_t s = 0; s < subset->n_speakers; ++s) {
    set_speaker(blocks->speakers[at.speaker + s], spec->speakers[subset->speakers[s]]);
    for (uint32_t i = 0; i < subset->n_inputs; ++i) {
      const uint32_t index = subset->speakers[s] * spec->support->n_columns + subset->inputs[i];
      if (spec->support->values[index] != 0) {
        *entry++ = (UsatSparseEntry){(uint16_t)s, (uint16_t)i, index};
      }
    }
  }
}

static bool arrange_sparse(UsatBlocks* blocks, const UsatCostSpec* spec) {
  Subset* const subsets = assign_by_place(blocks, spec) && place_directions(blocks, spec)
                              ? calloc(blocks->n_blocks + 1, sizeof(Subset))
                              : NULL;
  if (!subsets) {
    return false;
  }
  Cursor end = {0};
  for (uint32_t block = 0; block < blocks->n_blocks; ++block) {
    find_subset(&subsets[block], blocks, spec, block);
    advance(&end, &subsets[block]);
  }
  blocks->encodings = usat_aligned_new(end.input * USAT_BLOCK_SLOTS * sizeof(float));
  blocks->speakers = calloc(end.speaker + 1, sizeof *blocks->speakers);
  blocks->entries = calloc(end.entry + 1, sizeof(UsatSparseEntry));
  const bool has_memory = blocks->encodings && blocks->speakers && blocks->entries;
  Cursor at = {0};
  for (uint32_t block = 0; has_memory && block < blocks->n_blocks; ++block) {
    fill_support(blocks, spec, block, &subsets[block], at);
    advance(&at, &subsets[block]);
  }
  free(subsets);
  return has_memory;
}

bool usat_blocks_init(UsatBlocks* blocks, const UsatCostSpec* spec, uint32_t width) {
  *blocks = (UsatBlocks){
      .slots = calloc(2 * spec->encoding->n_rows + USAT_BLOCK_SLOTS, sizeof(UsatSlot))};
  return blocks->slots &&
         (spec->support ? arrange_sparse(blocks, spec) : arrange_dense(blocks, spec, width));
}

void usat_blocks_clear(UsatBlocks* blocks) {
  free(blocks->entries);
  free(blocks->mirrored);
  free(blocks->speakers);
  usat_aligned_free(blocks->encodings);
  usat_aligned_free(blocks->by_direction);
  free(blocks->supports);
  usat_aligned_free(blocks->blocks);
  free(blocks->slots);
  *blocks = (UsatBlocks){0};
}
