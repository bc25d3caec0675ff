// SPDX-License-Identifier: ISC

#include "core/format/nominal.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/format/match.h"
#include "core/format/standard.h"

/** Short of the nearest other standard place, which is 13 degrees away. */
#define REACH_DEG 11.0

enum { MAX_STANDARD_LFES = 2 };

/** Returns the longest move, or INFINITY unless `layout` has the standard's names and no more. */
static double move_to_places(UsatLayout* layout, uint32_t n_mains, const UsatLayout* standard) {
  if (usat_layout_n_mains(standard) != n_mains) {
    return INFINITY;
  }
  UsatMatch match;
  usat_match_speakers(layout, standard, (UsatMatchRules){.has_names_only = true}, &match);
  double longest_deg = 0.0;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    UsatSpeaker* const speaker = &layout->speakers[i];
    const UsatSpeaker* const place = match.speakers[i];
    if (speaker->is_lfe) {
      continue;
    }
    if (!place || usat_position_of_name(speaker->label) == USAT_NO_POSITION) {
      return INFINITY;
    }
    longest_deg = fmax(longest_deg, usat_angle_deg(usat_speaker_direction(speaker),
                                                   usat_speaker_direction(place)));
    speaker->azimuth_deg = place->azimuth_deg;
    speaker->elevation_deg = place->elevation_deg;
    usat_copy_line(speaker->label, sizeof speaker->label, place->label);
  }
  return longest_deg;
}

double usat_nominal_layout(const UsatLayout* layout, UsatLayout* nominal) {
  const uint32_t n_mains = usat_layout_n_mains(layout);
  for (uint32_t number = 1; n_mains && number < USAT_N_FORMATS; ++number) {
    const uint32_t n_channels = usat_standard_n_channels(number);
    if (n_channels < n_mains || n_channels > n_mains + MAX_STANDARD_LFES) {
      continue;
    }
    UsatFormat standard;
    usat_standard_format(number, USAT_ORDER_ITU, &standard);
    *nominal = *layout;
    const double off_deg = standard.kind == USAT_KIND_SPEAKERS
                               ? move_to_places(nominal, n_mains, &standard.layout)
                               : INFINITY;
    if (off_deg < REACH_DEG) {
      return usat_ramp(off_deg, REACH_DEG, USAT_SAME_DIRECTION_DEG);
    }
  }
  return 0.0;
}

bool usat_has_standard_places(const UsatLayout* layout) {
  UsatVector mains[USAT_MAX_CHANNELS];
  const uint32_t n_mains = usat_layout_mains(layout, mains);
  bool is_found[USAT_MAX_CHANNELS] = {0};
  uint32_t n_found = 0;
  for (uint32_t number = 1; number < USAT_N_FORMATS && n_found < n_mains; ++number) {
    UsatFormat standard;
    usat_standard_format(number, USAT_ORDER_ITU, &standard);
    UsatVector places[USAT_MAX_CHANNELS];
    const uint32_t n_places =
        standard.kind == USAT_KIND_SPEAKERS ? usat_layout_mains(&standard.layout, places) : 0;
    for (uint32_t i = 0; i < n_places; ++i) {
      const uint32_t m = usat_nearest(mains, n_mains, places[i]);
      if (!is_found[m] && usat_dot(mains[m], places[i]) > 1 - 1e-12) {
        is_found[m] = true;
        ++n_found;
      }
    }
  }
  return n_found == n_mains;
}
