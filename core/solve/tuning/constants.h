// SPDX-License-Identifier: ISC

/**
 * Every number that auto-tune steers by. They were found by trial on published and seeded rooms;
 * docs/quality.md gives the figures that a change must keep.
 */

#ifndef USAT_CORE_SOLVE_TUNING_CONSTANTS_H
#define USAT_CORE_SOLVE_TUNING_CONSTANTS_H

#include <stdint.h>

/** How a remapping is bounded. Angles are between a speaker and a source's target. */
typedef struct {
  double max_gain;
  double near_deg;      ///< No speaker further away than this is near
  double near_ratio;    ///< Nor one beyond this many times the angle to the second nearest
  double near_edge;     ///< The share of that radius over which the bound falls to zero
  double across;        ///< It is zero too where the product of the two y is this far below zero
  double vbap_ratio;    ///< Any other speaker may have this many times its VBAP gain
  double min_vbap_gain; ///< Less this much, which is not worth a far speaker
  double far_deg;       ///< Up to here, or as far as the nearest speaker
  double far_edge_deg;  ///< And then less and less for this much further
  double nearest_deg;   ///< A speaker this much further than the nearest is no longer its equal
  double release_deg;   ///< A speaker has a source to itself, less and less up to this angle
  double low_reach; ///< From this reach of the heights, the bounds of the true direction hold too
  double standard_far_deg; ///< In a standard layout, only the nearest speaker may be further
  double layer_deg;    ///< In a standard layout, two height speakers this near keep a channel high
  double min_level_db; ///< Of a channel that is not held, outside the standard layouts
  double max_level_db;
  double level_release_deg; ///< That range opens over this angle from an own speaker
  double near_start;        ///< The share of its bound from which a near speaker starts
  float pull;               ///< Towards the start, beside the cost: it makes the optimum unique
  float pull_knee;          ///< The pull on a gain is divided by its start plus this
  float free_fall;          ///< A gain that falls further than this below its start
  float fall_pull;          ///< Is pulled back this hard
  double min_gain;          ///< A smaller gain is dropped
} UsatBoundsTuning;

/** Factors on the weights of the terms for level and direction. */
typedef struct {
  float energy;
  float radial;
  float transverse;
} UsatFactors;

/** The factors that follow from the kinds of format alone. A channel is an input speaker's place.
 */
typedef struct {
  UsatFactors decoding;
  UsatFactors remapping;
  UsatFactors encoding;
  UsatFactors uncovered;        ///< On top, where the output has no speakers
  UsatFactors remapped_channel; ///< On top of `remapping`
  UsatFactors standard_channel; ///< In place of that, between standard layouts
  UsatFactors encoded_channel;  ///< On top of `encoding`
  float min_length;     ///< A remapping divides `transverse` by the square of no shorter a vector
  float coarse_signals; ///< Into n harmonics, `transverse` gains the square of this over n
  float uncovered_velocity; ///< For the low band
  float even_bass;          ///< A decoder adds this share of `energy` to that coefficient
} UsatWeightTuning;

/** A goal for a figure x: the largest of ratio x, x - most_gain and floor; plus the margin. */
typedef struct {
  float ratio;
  float most_gain;
  float floor;
  float margin;
} UsatGoal;

typedef enum {
  USAT_FIGURE_LEVEL,
  USAT_FIGURE_WIDTH,
  USAT_FIGURE_ERROR,
  USAT_FIGURE_WORST_ERROR,
  USAT_FIGURE_BASS,
  USAT_N_FIGURES,
} UsatFigure;

typedef struct {
  UsatGoal required; ///< Of the reference's figure: no worse, by the validation's own uncertainty
  UsatGoal tie;      ///< Of the same: the least that will do, worse only by what nobody could hear
  UsatGoal target;   ///< Of the required figure: clearly better
  float shortfall;   ///< What a unit above the goal counts, against other figures
  float rank;        ///< What its ratio to the required figure counts, among good results

  /** A missed goal multiplies weights by exp(least + slope log(figure / goal)), up to exp(most). */
  float least_push;
  float push_slope;
  float most_push;

  float breadth; ///< A direction this share from the figure takes half the push, or none if worst
} UsatFigureTuning;

/** How a decoder is tuned in rounds. */
typedef struct {
  uint32_t max_rounds;
  uint32_t target_rounds; ///< After these, meeting the required figures is enough
  uint32_t strict_rounds; ///< After these, some evenness of level may be spent on other figures
  uint32_t retreats;      ///< Even steps towards the reference, which the next one would reach
  uint32_t max_evaluations;
  double tolerance;
  float even_spread_db;     ///< A level this even needs no more weight
  float spare_spread;       ///< Nor, after the strict rounds, this share of its goal
  float max_level_error_db; ///< In any direction at all, covered or not
  float max_level_push;     ///< A direction's level weight grows by its error in dB, up to this
  uint32_t n_validation;    ///< Directions on the sphere, for medians within a tenth of a degree
} UsatRoundTuning;

/** How first order to stereo is made wide. */
typedef struct {
  float separation_db; ///< Required for a source at hard left or right
  float spread_db;     ///< The level may vary this much for it
  float push;          ///< A round that falls short multiplies weights at the sides by exp of this
  float lateral_y;     ///< The sides begin here
} UsatStereoTuning;

typedef struct {
  UsatBoundsTuning bounds;
  UsatWeightTuning weights;
  UsatRoundTuning rounds;
  UsatStereoTuning stereo;
  UsatFigureTuning figures[USAT_N_FIGURES];
} UsatTuningConstants;

extern const UsatTuningConstants usat_tuning;

#endif
