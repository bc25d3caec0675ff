// SPDX-License-Identifier: ISC

/**
 * The terms that depend on one direction's speaker gains s, with their derivatives.
 *
 * Each is a function of a few sums over the speakers. So one pass gathers the sums, each term adds
 * its derivatives by those sums, and a second pass carries them back to every gain. A term costs
 * nothing for each speaker, and a new one needs only a line in add_terms().
 */

#ifndef USAT_CORE_SOLVE_COST_KERNEL_TERMS_H
#define USAT_CORE_SOLVE_COST_KERNEL_TERMS_H

#include "core/solve/cost/kernel.h"
#include "core/solve/cost/kernel_lanes.h"

/** Keeps the ratios finite in a silent direction. */
#define TINY 1e-12f

/** Keeps the angular error smooth where the energy vector vanishes. */
#define MIN_SQUARED_LENGTH 1e-7f

/** Below this, the eighth power is nothing, and would soon be a slow subnormal number. */
#define MIN_NEAR_COSINE 0.05f

#define BIT(term) (1U << USAT_TERM_##term)
#define LINEAR_TERMS                                                                     \
  (BIT(PRESSURE) | BIT(RADIAL_VELOCITY) | BIT(TRANSVERSE_VELOCITY) | BIT(IN_PHASE_LIN) | \
   BIT(SYMMETRY_LIN) | BIT(SPARSITY_LIN) | BIT(SPARSITY_QUAD))
#define SYMMETRY_TERMS (BIT(SYMMETRY_LIN) | BIT(SYMMETRY_QUAD))
#define LIMIT_TERMS (BIT(HORIZON_LIMITS) | BIT(DOME_LIMITS))

/** Sums over the speakers, of s or of its square; or the cost's derivatives by those sums. */
typedef struct {
  Lanes total;     ///< Pressure, or energy
  Lanes vector[3]; ///< Weighted by the speakers' directions: velocity, or intensity
  Lanes negative;  ///< Over the gains below zero
  Lanes asymmetry; ///< Of the differences from the mirror image: their sizes, or their squares
} Sums;

typedef struct {
  Sums linear;
  Sums quadratic;
} Moments;

/** The work on one vector of directions. */
typedef struct {
  const UsatDirectionBlock* block;
  uint32_t slot;
  uint32_t active_terms;
  float per_mean_pressure;
  Lanes even_bass;
  Lanes cost; ///< Of the other terms
  Moments sums;
  Moments gradient;
} Tally;

/** Returns the pressure, which the bass term needs without the other linear sums. */
INLINE Lanes gather(Sums* sums, const UsatScoring* scoring, const float* gains, bool is_quadratic) {
  Sums gathered = {.asymmetry = sums->asymmetry};
  Lanes pressure = {0};
  for (uint32_t p = 0; p < scoring->n_speakers; ++p, gains += USAT_BLOCK_SLOTS) {
    const Lanes gain = load(gains);
    const Lanes share = is_quadratic ? gain * gain : gain;
    pressure += gain;
    gathered.total += share;
    gathered.negative += if_negative(gain, share);
    for (int axis = 0; axis < 3; ++axis) {
      gathered.vector[axis] += scoring->directions[p][axis] * share;
    }
  }
  *sums = gathered;
  return pressure;
}

INLINE void scatter(const Sums* by_sum, Lanes by_pressure, const UsatScoring* scoring,
                    const float* gains, float* gradient, bool is_quadratic) {
  const Sums by = *by_sum;
  for (uint32_t p = 0; p < scoring->n_speakers;
       ++p, gains += USAT_BLOCK_SLOTS, gradient += USAT_BLOCK_SLOTS) {
    const Lanes gain = load(gains);
    Lanes derivative = by.total + if_negative(gain, by.negative);
    for (int axis = 0; axis < 3; ++axis) {
      derivative += scoring->directions[p][axis] * by.vector[axis];
    }
    store(gradient,
          is_quadratic ? (gain + gain) * derivative + by_pressure : load(gradient) + derivative);
  }
}

INLINE bool is_active(const Tally* tally, uint32_t term) {
  return tally->active_terms >> term & 1U;
}

/** Adds a term's weight times x squared to the cost, and returns the derivative of that by x. */
INLINE Lanes add_square(Tally* tally, UsatTerm term, Lanes x) {
  const Lanes weighted = load(tally->block->weights[term] + tally->slot) * x;
  tally->cost += weighted * x;
  return weighted + weighted;
}

/** Adds the square of top / bottom. Returns the derivative by `top`, and adds that by `bottom`. */
INLINE Lanes add_ratio(Tally* tally, UsatTerm term, Lanes top, Lanes inverse_bottom,
                       Lanes* by_bottom) {
  if (!is_active(tally, term)) {
    return (Lanes){0};
  }
  const Lanes ratio = top * inverse_bottom;
  const Lanes by_top = add_square(tally, term, ratio) * inverse_bottom;
  *by_bottom -= by_top * ratio;
  return by_top;
}

/** Adds the terms that want a normalised vector to equal the source's direction. */
INLINE void add_vector(Tally* tally, UsatTerm radial_term, UsatTerm transverse_term,
                       const Sums* sums, Lanes inverse_total, Sums* gradient) {
  Lanes source[3];
  Lanes vector[3];
  Lanes radial = {0};
  for (int axis = 0; axis < 3; ++axis) {
    source[axis] = load(tally->block->directions[axis] + tally->slot);
    vector[axis] = sums->vector[axis] * inverse_total;
    radial += vector[axis] * source[axis];
  }
  const Lanes by_radial = add_square(tally, radial_term, radial - 1);
  for (int axis = 0; axis < 3; ++axis) {
    const Lanes by_side = add_square(tally, transverse_term, vector[axis] - radial * source[axis]);
    const Lanes by_sum = (by_radial * source[axis] + by_side) * inverse_total;
    gradient->vector[axis] += by_sum;
    gradient->total -= by_sum * vector[axis];
  }
}

/** The energy vector of a source. */
typedef struct {
  Lanes source[3];
  Lanes vector[3];
  Lanes length;
  Lanes cosine; ///< Of the angle between the two
} Image;

INLINE Image image_of(const UsatDirectionBlock* block, uint32_t slot, const Sums* sums,
                      Lanes per_energy) {
  Image image = {.length = splat(MIN_SQUARED_LENGTH)};
  for (int axis = 0; axis < 3; ++axis) {
    image.source[axis] = load(block->directions[axis] + slot);
    image.vector[axis] = sums->vector[axis] * per_energy;
    image.length += image.vector[axis] * image.vector[axis];
    image.cosine += image.vector[axis] * image.source[axis];
  }
  image.length = square_root(image.length);
  image.cosine /= image.length;
  return image;
}

/** Carries the limits' derivatives from the measures back to the sums. */
INLINE void add_limits(Tally* tally, Lanes per_energy) {
  const Image image = image_of(tally->block, tally->slot, &tally->sums.quadratic, per_energy);
  const Lanes per_length = 1 / image.length;
  const Lanes by_width = load(tally->block->by_measures[USAT_IMAGE_WIDTH] + tally->slot);
  const Lanes by_error = load(tally->block->by_measures[USAT_IMAGE_ERROR] + tally->slot);
  const Lanes by_length = by_error * image.cosine * per_length - by_width;
  for (int axis = 0; axis < 3; ++axis) {
    const Lanes by_sum =
        (by_length * image.vector[axis] - by_error * image.source[axis]) * per_length * per_energy;
    tally->gradient.quadratic.vector[axis] += by_sum;
    tally->gradient.quadratic.total -= by_sum * image.vector[axis];
  }
}

INLINE void add_linear_terms(Tally* tally, Lanes energy, Lanes per_energy) {
  const Sums* const sums = &tally->sums.linear;
  Sums* const by = &tally->gradient.linear;
  Lanes* const by_energy = &tally->gradient.quadratic.total;
  const Lanes per_size = 1 / (with_sign(sums->total, sums->total) + TINY);
  const Lanes l1 = sums->total - 2 * sums->negative;
  const Lanes l2 = square_root(energy);
  Lanes by_size = {0};

  by->total += add_square(tally, USAT_TERM_PRESSURE, sums->total - 1);
  if (tally->active_terms & (BIT(RADIAL_VELOCITY) | BIT(TRANSVERSE_VELOCITY))) {
    add_vector(tally, USAT_TERM_RADIAL_VELOCITY, USAT_TERM_TRANSVERSE_VELOCITY, sums,
               with_sign(sums->total, per_size), by);
  }
  by->negative += add_ratio(tally, USAT_TERM_IN_PHASE_LIN, sums->negative, per_size, &by_size);
  by->asymmetry += add_ratio(tally, USAT_TERM_SYMMETRY_LIN, sums->asymmetry, per_size, &by_size);
  const Lanes by_gap = add_ratio(tally, USAT_TERM_SPARSITY_LIN, l1 - l2, per_size, &by_size);
  const Lanes by_squares =
      add_ratio(tally, USAT_TERM_SPARSITY_QUAD, l1 * l1 - energy, per_energy, by_energy);

  const Lanes by_l1 = by_gap + 2 * l1 * by_squares;
  *by_energy -= by_gap / (2 * l2) + by_squares;
  by->total += by_l1 + with_sign(sums->total, by_size);
  by->negative -= 2 * by_l1;
}

INLINE void add_terms(Tally* tally) {
  const Sums* const sums = &tally->sums.quadratic;
  Sums* const by = &tally->gradient.quadratic;
  const Lanes energy = sums->total + TINY;
  const Lanes per_energy = 1 / energy;

  by->total += add_square(tally, USAT_TERM_ENERGY, sums->total - 1);
  add_vector(tally, USAT_TERM_RADIAL_INTENSITY, USAT_TERM_TRANSVERSE_INTENSITY, sums, per_energy,
             by);
  by->negative += add_ratio(tally, USAT_TERM_IN_PHASE_QUAD, sums->negative, per_energy, &by->total);
  by->asymmetry +=
      add_ratio(tally, USAT_TERM_SYMMETRY_QUAD, sums->asymmetry, per_energy, &by->total);
  if (tally->active_terms & LINEAR_TERMS) {
    add_linear_terms(tally, energy, per_energy);
  }
  if (tally->active_terms & LIMIT_TERMS) {
    add_limits(tally, per_energy);
  }
}

/** Returns the derivative by the pressure. */
INLINE Lanes add_even_bass(Tally* tally, Lanes pressure) {
  const Lanes deviation = pressure * tally->per_mean_pressure - 1;
  const Lanes weighted = load(tally->block->weights[USAT_TERM_EVEN_BASS] + tally->slot) * deviation;
  tally->even_bass = weighted * deviation;
  return 2 * tally->per_mean_pressure * weighted;
}

/** Each negative gain squared, times the eighth power of its speaker's cosine to the source. */
INLINE void add_near_antiphase(Tally* tally, const UsatScoring* scoring, const float* gains,
                               float* gradient) {
  const UsatDirectionBlock* const block = tally->block;
  const Lanes weight = load(block->weights[USAT_TERM_NEAR_ANTIPHASE] + tally->slot);
  const Lanes x = load(block->directions[0] + tally->slot);
  const Lanes y = load(block->directions[1] + tally->slot);
  const Lanes z = load(block->directions[2] + tally->slot);
  Lanes sum = {0};
  for (size_t p = 0; p < scoring->n_speakers; ++p) {
    const float* const speaker = scoring->directions[p];
    const Lanes gain = load(gains + p * USAT_BLOCK_SLOTS);
    const Lanes cosine = speaker[0] * x + speaker[1] * y + speaker[2] * z;
    const Lanes square = if_negative(MIN_NEAR_COSINE - cosine, cosine) * cosine;
    const Lanes weighted = if_negative(gain, gain) * (square * square) * (square * square);
    float* const row = gradient + p * USAT_BLOCK_SLOTS;
    sum += weighted * gain;
    store(row, load(row) + 2 * weight * weighted);
  }
  tally->cost += weight * sum;
}

INLINE Lanes mirror_difference(const Tally pair[2], UsatMirrorPair mirrored, const float* gains) {
  return mirrored.weight * (load(gains + mirrored.speaker * USAT_BLOCK_SLOTS + pair[0].slot) -
                            load(gains + mirrored.image * USAT_BLOCK_SLOTS + pair[1].slot));
}

/** The differences between the gains for a direction and the mirrored gains for its image. */
INLINE void gather_asymmetry(Tally pair[2], const UsatScoring* scoring, const float* gains) {
  const Lanes is_paired = load(pair->block->is_paired + pair->slot);
  Lanes sizes = {0};
  Lanes squares = {0};
  for (uint32_t i = 0; i < scoring->n_mirrored; ++i) {
    const Lanes difference = mirror_difference(pair, scoring->mirrored[i], gains);
    sizes += with_sign(difference, difference);
    squares += difference * difference;
  }
  for (int half = 0; half < 2; ++half) {
    pair[half].sums.linear.asymmetry = is_paired * sizes;
    pair[half].sums.quadratic.asymmetry = is_paired * squares;
  }
}

INLINE void scatter_asymmetry(const Tally pair[2], const UsatScoring* scoring, const float* gains,
                              float* gradient) {
  const Lanes by_size = pair[0].gradient.linear.asymmetry + pair[1].gradient.linear.asymmetry;
  const Lanes by_square =
      pair[0].gradient.quadratic.asymmetry + pair[1].gradient.quadratic.asymmetry;
  for (uint32_t i = 0; i < scoring->n_mirrored; ++i) {
    const UsatMirrorPair mirrored = scoring->mirrored[i];
    const size_t own = mirrored.speaker * USAT_BLOCK_SLOTS + pair[0].slot;
    const size_t image = mirrored.image * USAT_BLOCK_SLOTS + pair[1].slot;
    const Lanes difference = mirror_difference(pair, mirrored, gains);
    const Lanes derivative =
        mirrored.weight * (with_sign(difference, by_size) + 2 * difference * by_square);
    store(gradient + own, load(gradient + own) + derivative);
    store(gradient + image, load(gradient + image) - derivative);
  }
}

INLINE_FOR_SPEED void score_vector(Tally* tally, const UsatScoring* scoring, const float* gains,
                                   float* gradient) {
  const bool has_linear = scoring->active_terms & LINEAR_TERMS;
  const Lanes by_pressure =
      add_even_bass(tally, gather(&tally->sums.quadratic, scoring, gains, true));
  if (has_linear) {
    gather(&tally->sums.linear, scoring, gains, false);
  }
  add_terms(tally);
  scatter(&tally->gradient.quadratic, by_pressure, scoring, gains, gradient, true);
  if (has_linear) {
    scatter(&tally->gradient.linear, (Lanes){0}, scoring, gains, gradient, false);
  }
  if (is_active(tally, USAT_TERM_NEAR_ANTIPHASE)) {
    add_near_antiphase(tally, scoring, gains, gradient);
  }
}

static void score(const UsatScoring* scoring, const UsatDirectionBlock* block, const float* gains,
                  float* gradient, UsatScore* total) {
  const bool has_symmetry = scoring->n_mirrored && scoring->active_terms & SYMMETRY_TERMS;
  Lanes cost = {0};
  Lanes even_bass = {0};
  for (uint32_t slot = 0; slot < USAT_HALF_BLOCK; slot += USAT_LANES) {
    Tally pair[2] = {{.block = block,
                      .slot = slot,
                      .active_terms = scoring->active_terms,
                      .per_mean_pressure = total->per_mean_pressure}};
    pair[1] = pair[0];
    pair[1].slot += USAT_HALF_BLOCK;
    if (has_symmetry) {
      gather_asymmetry(pair, scoring, gains);
    }
    score_vector(&pair[0], scoring, gains + pair[0].slot, gradient + pair[0].slot);
    score_vector(&pair[1], scoring, gains + pair[1].slot, gradient + pair[1].slot);
    if (has_symmetry) {
      scatter_asymmetry(pair, scoring, gains, gradient);
    }
    cost += pair[0].cost + pair[1].cost;
    even_bass += pair[0].even_bass + pair[1].even_bass;
  }
  total->others += sum_of(cost);
  total->even_bass += rough_sum_of(even_bass);
}

static void measure(const UsatScoring* scoring, UsatDirectionBlock* block, const float* gains) {
  for (uint32_t slot = 0; slot < USAT_BLOCK_SLOTS; slot += USAT_LANES) {
    Sums sums = {0};
    store(block->pressures + slot, gather(&sums, scoring, gains + slot, true));
    const Image image = image_of(block, slot, &sums, 1 / (sums.total + TINY));
    store(block->energies + slot, sums.total);
    store(block->measures[USAT_IMAGE_WIDTH] + slot, 1 - image.length);
    store(block->measures[USAT_IMAGE_ERROR] + slot, 1 - image.cosine);
  }
}

#endif
