// SPDX-License-Identifier: ISC

/**
 * Every number that auto-tune steers by. They were found by trial on published and seeded rooms;
 * docs/quality.md gives the figures that a change must keep.
 */

#ifndef USAT_CORE_SOLVE_TUNING_CONSTANTS_H
#define USAT_CORE_SOLVE_TUNING_CONSTANTS_H

#include <stdint.h>

/** Which speakers a remapped source may feed. Angles are from its target to a speaker. */
typedef struct {
  double max_gain;
  double near_deg;         ///< No speaker further away is near
  double near_ratio;       ///< Nor one beyond this many times the angle to the second nearest
  double near_edge;        ///< The share of that radius over which the bound falls to zero
  double across;           ///< It is zero too where the product of the two y is this negative
  double vbap_ratio;       ///< Any other speaker may have this many times its VBAP gain
  double min_vbap_gain;    ///< Less this much, which is not worth a far speaker
  double far_deg;          ///< Up to here, or as far as the nearest speaker
  double far_edge_deg;     ///< And then less and less for this much further
  double high_z;           ///< From this height on, a speaker need not be sure of its VBAP gain
  double overhead_z;       ///< And from this one, not at all
  double ring_z;           ///< That is for speakers whose height times the target's reaches this
  double release_deg;      ///< A speaker has a source to itself, less and less up to this angle
  double low_heights;      ///< From this share of heights, the bounds for full heights hold too
  double standard_far_deg; ///< In a standard layout, only the nearest speaker may be further
  double layer_deg;        ///< And speakers this near in a channel's layer keep it there
  double max_shift;        ///< A channel's transverse intensity exceeds its start's by no more
} UsatBoundsTuning;

/** The level of a remapped source in a room. */
typedef struct {
  double min_db;
  double max_db;
  double release_deg; ///< That range opens over this angle from a speaker
} UsatLevelTuning;

/** Where a bounded search starts, and how it is pulled back there. Pulls are in curvatures. */
typedef struct {
  double near_gain;   ///< The nearest speaker starts from this gain at least
  double nearest_deg; ///< And the others less and less, up to this much further away
  float pull;         ///< On each gain, divided by its start plus the knee
  float pull_knee;
  float free_fall; ///< A gain that falls further than this below its start
  float fall_pull; ///< Is pulled back this much harder
  double min_gain; ///< A smaller gain is dropped at the end
} UsatStartTuning;

/** Factors on the weights of the terms for level and direction. */
typedef struct {
  float energy;
  float radial;
  float transverse;
} UsatFactors;

/** What follows from the kinds of format alone. A channel is an input speaker's direction. */
typedef struct {
  UsatFactors decoding;
  UsatFactors remapping;
  UsatFactors frontal; ///< In place of that, where the surrounds fold to the front
  UsatFactors encoding;
  UsatFactors uncovered;        ///< On top, where the output has no speakers
  UsatFactors remapped_channel; ///< On top of `remapping`
  UsatFactors strict_channel;   ///< In place of that, there and between standard layouts
  UsatFactors encoded_channel;  ///< On top of `encoding`
  float min_length;     ///< A remapping divides `transverse` by the square of no shorter a vector
  float coarse_signals; ///< Into n harmonics, `transverse` gains the square of this over n
  float uncovered_velocity; ///< For the low band
  float channel_pressure;   ///< There too, in a bounded search
  float even_bass;          ///< A decoder adds this share of `energy` to that coefficient
} UsatWeightTuning;

/** How a goal follows from a figure, in its unit. {0} is the figure itself. */
typedef struct {
  float cut;      ///< The share that comes off
  float most_cut; ///< If not 0, no more than this does
  float floor;    ///< Nor need the goal be lower than this
  float margin;   ///< Added last
} UsatGoal;

/** A missed goal multiplies weights by exp(least + slope log(figure / goal)), up to exp(most). */
typedef struct {
  float least;
  float slope;
  float most;
  float breadth; ///< As a share of the figure: how near to it a direction must be to take the push
} UsatPush;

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
  UsatPush push;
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
  UsatLevelTuning level;
  UsatStartTuning start;
  UsatWeightTuning weights;
  UsatRoundTuning rounds;
  UsatStereoTuning stereo;
  UsatFigureTuning figures[USAT_N_FIGURES];
} UsatTuningConstants;

extern const UsatTuningConstants usat_tuning;

#endif
