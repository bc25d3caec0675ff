// SPDX-License-Identifier: ISC

#include "core/format/nominal.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/format/standard.h"

#define EXACT_DEG 1.0

/** Short of the nearest other standard place, which is 13 degrees away. */
#define REACH_DEG 11.0

enum { MAX_STANDARD_LFES = 2 };

static UsatSpeaker* find_main(UsatLayout* layout, const char* label) {
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    if (!layout->speakers[i].is_lfe && usat_same_word(layout->speakers[i].label, label)) {
      return &layout->speakers[i];
    }
  }
  return NULL;
}

/** Returns the longest move, or INFINITY unless `layout` has the standard's labels and no more. */
static double move_to_places(UsatLayout* layout, uint32_t n_mains, const UsatLayout* standard) {
  double longest_deg = 0.0;
  uint32_t n_moved = 0;
  for (uint32_t i = 0; i < standard->n_speakers; ++i) {
    const UsatSpeaker* const place = &standard->speakers[i];
    if (place->is_lfe) {
      continue;
    }
    UsatSpeaker* const speaker = find_main(layout, place->label);
    if (!speaker) {
      return INFINITY;
    }
    longest_deg = fmax(longest_deg, usat_angle_deg(usat_speaker_direction(speaker),
                                                   usat_speaker_direction(place)));
    speaker->azimuth_deg = place->azimuth_deg;
    speaker->elevation_deg = place->elevation_deg;
    usat_copy_line(speaker->label, sizeof speaker->label, place->label);
    ++n_moved;
  }
  return n_moved == n_mains ? longest_deg : INFINITY;
}

double usat_nominal_layout(const UsatLayout* layout, UsatLayout* nominal) {
  UsatVector mains[USAT_MAX_CHANNELS];
  const uint32_t n_mains = usat_layout_mains(layout, mains);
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
      return usat_ramp(off_deg, REACH_DEG, EXACT_DEG);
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
