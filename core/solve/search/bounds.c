// SPDX-License-Identifier: ISC

#include "core/solve/search/bounds.h"

#include "core/solve/reference/remapping.h"

// Which speakers a source may feed. Angles are from its target to a speaker.
#define MAX_GAIN 1.2
#define NEAR_DEG 70.0         ///< No speaker further away is near
#define NEAR_RATIO 1.8        ///< Nor one beyond this many times the angle to the second nearest
#define NEAR_EDGE 0.375       ///< The share of that radius over which the bound falls to zero
#define ACROSS 0.025          ///< It is zero too where the product of the two y is this negative
#define VBAP_RATIO 4.0        ///< Any other speaker may have this many times its VBAP gain
#define MIN_VBAP_GAIN 0.03    ///< Less this much, which is not worth a far speaker
#define FAR_DEG 105.0         ///< Up to here, or as far as the nearest speaker
#define FAR_EDGE_DEG 30.0     ///< And then less and less for this much further
#define HIGH_Z 0.71           ///< From this height on, a speaker need not be sure of its VBAP gain
#define OVERHEAD_Z 0.77       ///< And from this one, not at all
#define RING_Z 0.25           ///< That is for speakers whose height times the target's reaches this
#define RELEASE_DEG 10.0      ///< A speaker has a source to itself, less and less up to this angle
#define LOW_HEIGHTS 0.2       ///< From this share of heights, the bounds for full heights hold too
#define STANDARD_FAR_DEG 91.0 ///< In a standard layout, only the nearest speaker may be further
#define LAYER_DEG 61.0        ///< And speakers this near in a channel's layer keep it there
#define MAX_SHIFT 0.1         ///< A channel's transverse intensity exceeds its start's by no more

// The level of a source in a room.
#define MIN_LEVEL_DB (-2.0)
#define MAX_LEVEL_DB 0.5
#define LEVEL_RELEASE_DEG 5.0 ///< That range opens over this angle from a speaker

// Where the search starts.
#define NEAR_GAIN 0.4    ///< The nearest speaker starts from this gain at least
#define NEAREST_DEG 15.0 ///< And the others less and less, up to this much further away

/** A coordinate this small is zero: its direction has no side, or no height. */
#define NEGLIGIBLE 1e-6

/** Just inside the L and R of a standard layout. */
#define SCREEN_DEG 29.0

/** Further than any speaker can be. */
#define RULED_OUT_DEG 360.0f

/** The precision of the search for how far back a channel must go. */
enum { N_SHARE_BITS = 13 };

/** One source, as the speakers stand round it. */
typedef struct {
  const UsatTranscoding* transcoding;
  UsatVector direction;
  UsatVector target;
  float angles_deg[USAT_MAX_CHANNELS]; ///< To the target, or to the source itself if that is less
  double nearest_deg;
  double second_deg;
  float upper[USAT_MAX_CHANNELS];
  float start[USAT_MAX_CHANNELS];
  UsatLevelRange level;
} Column;

static void measure_angles(Column* column) {
  column->nearest_deg = column->second_deg = 180.0;
  for (uint32_t p = 0; p < column->transcoding->n_speakers; ++p) {
    const UsatVector speaker = column->transcoding->speakers[p];
    const double closeness =
        fmax(usat_dot(speaker, column->target), usat_dot(speaker, column->direction));
    const float angle_deg = (float)usat_degrees(acos(usat_clamp(closeness, -1, 1)));
    column->angles_deg[p] = angle_deg;
    column->second_deg = fmin(column->second_deg, fmax(column->nearest_deg, angle_deg));
    column->nearest_deg = fmin(column->nearest_deg, angle_deg);
  }
}

/** Opens the speakers that are near on the source's own side, and those that VBAP needs. */
static void open_speakers(Column* column, const UsatVbap* panner) {
  const UsatTranscoding* const transcoding = column->transcoding;
  float vbap[USAT_MAX_CHANNELS];
  float least[USAT_MAX_CHANNELS];
  // A far speaker must be needed however the room is seen: as it stands, and as the panner does.
  usat_vbap_pan_softly(transcoding->output->vbap, column->target, NULL, least);
  usat_vbap_pan_softly(panner, column->target, vbap, NULL);
  const double radius_deg = usat_clamp(NEAR_RATIO * column->second_deg, USAT_MATCH_DEG, NEAR_DEG);
  // Under a ring of heights no one speaker is needed, yet only those across can lift a source.
  const double overhead = usat_ramp(fabs(column->target.z), HIGH_Z, OVERHEAD_Z);
  const double far_deg = fmax(FAR_DEG, column->nearest_deg);
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    const double angle_deg = column->angles_deg[p];
    if (angle_deg > radius_deg && vbap[p] == 0) {
      continue;
    }
    const double near = usat_ramp(angle_deg, radius_deg, (1 - NEAR_EDGE) * radius_deg) *
                        usat_ramp(transcoding->speakers[p].y * column->direction.y, -ACROSS, 0.0);
    const double nearest = usat_ramp(angle_deg - column->nearest_deg, NEAREST_DEG, 0.0);
    const double in_range = usat_ramp(angle_deg - far_deg, FAR_EDGE_DEG, 0.0);
    const double in_ring = usat_ramp(transcoding->speakers[p].z * column->target.z, 0.0, RING_Z);
    const double sure = fmax(least[p], overhead * in_ring * vbap[p]);
    const double needed = VBAP_RATIO * fmin(vbap[p], sure - MIN_VBAP_GAIN);
    column->upper[p] = (float)(MAX_GAIN * fmax(near, in_range * fmin(needed, 1.0)));
    column->start[p] = (float)fmax(vbap[p], NEAR_GAIN * near * nearest);
  }
}

/** Blends the ways to see the room. Low heights open no speaker that full ones would not. */
static void open_for_all_panners(Column* column) {
  const UsatTranscoding* const transcoding = column->transcoding;
  const UsatVbapBlend* const panners = &transcoding->panners;
  if (panners->n == 1) {
    open_speakers(column, panners->panners[0].vbap);
    return;
  }
  const double above = transcoding->coverage.above;
  float with_heights[USAT_MAX_CHANNELS] = {0};
  for (const UsatVbapLayer* panner = panners->panners; panner < panners->panners + panners->n;
       ++panner) {
    Column part = {.transcoding = transcoding,
                   .direction = column->direction,
                   .target = usat_coverage_target(&panner->coverage, column->direction)};
    measure_angles(&part);
    open_speakers(&part, panner->vbap);
    usat_add_scaled(column->upper, part.upper, (float)panner->share, transcoding->n_speakers);
    usat_add_scaled(column->start, part.start, (float)panner->share, transcoding->n_speakers);
    if (panner->coverage.above > 0) {
      usat_add_scaled(with_heights, part.upper, (float)(panner->share / above),
                      transcoding->n_speakers);
    }
  }
  const double slack = MAX_GAIN * usat_ramp(above, LOW_HEIGHTS, 0.0);
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    column->upper[p] = (float)fmin(column->upper[p], with_heights[p] + slack);
  }
}

static int sign_of(double value) {
  return (value > NEGLIGIBLE) - (value < -NEGLIGIBLE);
}

static void rule_out(Column* column, uint32_t speaker) {
  column->upper[speaker] = 0.0f;
  column->angles_deg[speaker] = RULED_OUT_DEG;
}

/**
 * Nothing crosses sides or ear level, joins the dialogue from outside L and R, or comes forward
 * needlessly.
 */
static bool is_out_of_place(UsatVector speaker, UsatVector source, bool folds) {
  const bool is_centre = speaker.x > 1 - NEGLIGIBLE;
  const bool is_outside = fabs(usat_azimuth_deg(source)) > SCREEN_DEG && sign_of(source.y) != 0;
  const bool is_behind = sign_of(source.x) < 0 && sign_of(source.z) == 0 && !folds;
  const bool crosses =
      sign_of(speaker.y) * sign_of(source.y) < 0 || sign_of(speaker.z) * sign_of(source.z) < 0;
  return crosses || (is_centre && is_outside) || (is_behind && sign_of(speaker.x) > 0);
}

/** The rules between standard layouts. A channel also stays in its layer if it can. */
static void apply_standard_rules(Column* column) {
  const UsatTranscoding* const transcoding = column->transcoding;
  const int layer = sign_of(column->direction.z);
  const bool folds = usat_folding(transcoding, column->direction) > 0;
  uint32_t n_in_layer = 0;
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    const UsatVector speaker = transcoding->speakers[p];
    if (is_out_of_place(speaker, column->direction, folds) && transcoding->n_speakers > 1) {
      rule_out(column, p);
    }
    n_in_layer += sign_of(speaker.z) == layer && column->angles_deg[p] < LAYER_DEG;
  }
  // One speaker of the layer cannot keep the azimuth, but a folded channel has lost that anyway.
  const bool stays = layer == 0 || n_in_layer >= (folds ? 1 : 2);
  column->nearest_deg = RULED_OUT_DEG;
  for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
    if (stays && sign_of(transcoding->speakers[p].z) != layer) {
      rule_out(column, p);
    }
    column->nearest_deg = fmin(column->nearest_deg, column->angles_deg[p]);
    column->upper[p] = column->angles_deg[p] < STANDARD_FAR_DEG ? column->upper[p] : 0.0f;
  }
}

/** Closes the other speakers, as one comes to stand at the source's target. */
static void yield_to_nearest(Column* column) {
  const double span_deg = usat_clamp(column->second_deg - USAT_MATCH_DEG, NEGLIGIBLE, RELEASE_DEG);
  const double freedom = usat_ramp(column->nearest_deg - USAT_MATCH_DEG, 0.0, span_deg);
  for (uint32_t p = 0; freedom < 1 && p < column->transcoding->n_speakers; ++p) {
    const double nearest =
        usat_ramp(column->angles_deg[p] - column->nearest_deg, USAT_MATCH_DEG, 0.0);
    const double limit = MAX_GAIN * fmax(freedom, nearest);
    column->upper[p] = (float)fmax(fmin(column->upper[p], limit), limit * nearest);
  }
}

/**
 * A level may give a little, for the sake of the phantoms. It is exact between standard layouts, in
 * a downmix to the front, and as a speaker comes to be the source's own.
 */
static UsatLevelRange level_range(const Column* column) {
  const UsatTranscoding* const transcoding = column->transcoding;
  const UsatVector source = column->direction;
  const uint32_t nearest = usat_nearest(transcoding->speakers, transcoding->n_speakers, source);
  const double off_deg = usat_angle_deg(transcoding->speakers[nearest], source) - USAT_MATCH_DEG;
  const double folding = fmax(usat_folding(transcoding, source), usat_frontality(transcoding));
  const double freedom =
      transcoding->is_standard ? 0.0 : usat_ramp(off_deg, 0.0, LEVEL_RELEASE_DEG) * (1 - folding);
  return (UsatLevelRange){(float)usat_gain_of_db(freedom * MIN_LEVEL_DB),
                          (float)usat_gain_of_db(freedom * MAX_LEVEL_DB)};
}

static double amplitude_of(const float* gains, uint32_t n) {
  double energy = 0.0;
  for (uint32_t i = 0; i < n; ++i) {
    energy += (double)gains[i] * gains[i];
  }
  return sqrt(energy);
}

/** In a hole too wide for any rule, the nearest speakers must still be able to carry the level. */
static void make_room_for_level(Column* column) {
  const uint32_t n_speakers = column->transcoding->n_speakers;
  const double lack = MAX_GAIN - amplitude_of(column->upper, n_speakers);
  for (uint32_t p = 0; lack > NEGLIGIBLE && p < n_speakers; ++p) {
    const double nearest =
        usat_ramp(column->angles_deg[p] - column->nearest_deg, USAT_MATCH_DEG, 0.0);
    column->upper[p] += (float)(2 * lack * nearest);
  }
}

static void bound_column(Column* column) {
  const UsatTranscoding* const transcoding = column->transcoding;
  measure_angles(column);
  open_for_all_panners(column);
  if (usat_settings_choice(&transcoding->settings, USAT_KEEP_MATCHED) != USAT_KEEP_OFF) {
    yield_to_nearest(column);
  }
  if (transcoding->is_standard) {
    apply_standard_rules(column);
  }
  make_room_for_level(column);
  column->level = level_range(column);
  usat_bounds_project(column->start, column->upper, transcoding->n_speakers,
                      (UsatLevelRange){1, 1});
}

UsatStatus usat_bounds_init(UsatBounds* bounds, const UsatTranscoding* transcoding,
                            const UsatSources* sources, const UsatSymmetry* symmetry,
                            UsatError* error) {
  *bounds = (UsatBounds){.transcoding = transcoding, .sources = sources};
  UsatStatus status = usat_matrix_init(&bounds->upper, transcoding->n_speakers, sources->n, error);
  if (status || (status = usat_matrix_copy(&bounds->start, &bounds->upper, error))) {
    return status;
  }
  for (uint32_t m = 0; m < sources->n; ++m) {
    Column column = {.transcoding = transcoding,
                     .direction = sources->directions[m],
                     .target = usat_transcoding_target(transcoding, sources->directions[m]),
                     .level = {1, 1}};
    if (sources->own_speakers[m] == USAT_NO_SPEAKER) {
      bound_column(&column);
    }
    bounds->levels[m] = column.level;
    for (uint32_t p = 0; p < transcoding->n_speakers; ++p) {
      usat_matrix_row(&bounds->upper, p)[m] = column.upper[p];
      usat_matrix_row(&bounds->start, p)[m] = column.start[p];
    }
  }
  if (!(status = usat_symmetry_impose(symmetry, &bounds->upper, error))) {
    status = usat_symmetry_impose(symmetry, &bounds->start, error);
  }
  usat_route_matched(sources, &bounds->upper);
  usat_route_matched(sources, &bounds->start);
  return status;
}

void usat_bounds_clear(UsatBounds* bounds) {
  usat_matrix_clear(&bounds->start);
  usat_matrix_clear(&bounds->upper);
}

void usat_bounds_project(float* gains, const float* upper, uint32_t n, UsatLevelRange level) {
  // The answer is the gains times one factor, cut off at their bounds. A trace of every gain lets
  // that factor reach any level.
  float energy = 0.0f;
  for (uint32_t i = 0; i < n; ++i) {
    const float trace = 1e-5f * upper[i];
    gains[i] = gains[i] > trace ? gains[i] : trace;
    energy += gains[i] < upper[i] ? gains[i] * gains[i] : upper[i] * upper[i];
  }
  const float wanted = (float)usat_clamp(energy, level.low * level.low, level.high * level.high);
  float factor = wanted == energy ? 1.0f : 0.0f;
  for (uint32_t pass = 0; wanted != energy && pass < n; ++pass) {
    float left = wanted;
    float uncut = 0.0f;
    for (uint32_t i = 0; i < n; ++i) {
      const bool is_cut = factor * gains[i] >= upper[i];
      left -= is_cut ? upper[i] * upper[i] : 0.0f;
      uncut += is_cut ? 0.0f : gains[i] * gains[i];
    }
    const float next = left > 0 && uncut > 0 ? sqrtf(left / uncut) : 0.0f;
    if (next <= factor) {
      break;
    }
    factor = next;
  }
  for (uint32_t i = 0; i < n; ++i) {
    gains[i] = factor * gains[i] < upper[i] ? factor * gains[i] : upper[i];
  }
}

/** The length of the part of the energy vector that is at right angles to the target. */
static double transverse_part(const UsatTranscoding* transcoding, UsatVector target,
                              const uint32_t* speakers, const float* gains, uint32_t n) {
  UsatVector sum = {0};
  double energy = 1e-30;
  for (uint32_t i = 0; i < n; ++i) {
    sum = usat_plus_scaled(sum, transcoding->speakers[speakers[i]], (double)gains[i] * gains[i]);
    energy += (double)gains[i] * gains[i];
  }
  return usat_length(usat_cross(sum, target)) / energy;
}

void usat_bounds_keep_place(const UsatBounds* bounds, uint32_t column, const uint32_t* speakers,
                            uint32_t n, float* gains) {
  const UsatTranscoding* const transcoding = bounds->transcoding;
  if (transcoding->input->format->kind != USAT_KIND_SPEAKERS) {
    return; // Objects have no phantoms to be moved for
  }
  const UsatVector target =
      usat_transcoding_target(transcoding, bounds->sources->directions[column]);
  float start[USAT_MAX_CHANNELS] = {0};
  float upper[USAT_MAX_CHANNELS] = {0};
  float found[USAT_MAX_CHANNELS] = {0};
  for (uint32_t i = 0; i < n; ++i) {
    start[i] = usat_matrix_row(&bounds->start, speakers[i])[column];
    upper[i] = usat_matrix_row(&bounds->upper, speakers[i])[column];
    found[i] = gains[i];
  }
  const double limit = transverse_part(transcoding, target, speakers, start, n) + MAX_SHIFT;
  if (transverse_part(transcoding, target, speakers, gains, n) <= limit) {
    return;
  }
  const float level = (float)amplitude_of(gains, n);
  float share = 0.5f;
  for (int halving = 2; halving <= N_SHARE_BITS; ++halving) {
    for (uint32_t i = 0; i < n; ++i) {
      gains[i] = found[i] + share * (level * start[i] - found[i]);
    }
    const bool is_too_far = transverse_part(transcoding, target, speakers, gains, n) > limit;
    share += ldexpf(is_too_far ? 1.0f : -1.0f, -halving);
  }
  usat_bounds_project(gains, upper, n, (UsatLevelRange){level, level});
}
