// SPDX-License-Identifier: ISC

#include "core/solve/signals/panners.h"

/** On a flat side, heights shrink to this share. Not to nothing, so that two rows stay apart. */
#define FLATTENED_SHARE 0.25

static UsatVbap* new_vbap(const UsatCoverage* coverage, const UsatVector* speakers,
                          uint32_t n_speakers) {
  UsatVector flattened[USAT_MAX_CHANNELS];
  for (uint32_t p = 0; p < n_speakers; ++p) {
    const UsatVector speaker = speakers[p];
    const bool is_flat = (speaker.z > 0 ? coverage->above : coverage->below) == 0;
    flattened[p] = is_flat
                       ? usat_unit((UsatVector){speaker.x, speaker.y, FLATTENED_SHARE * speaker.z})
                       : speaker;
  }
  return usat_vbap_new_with_poles(flattened, n_speakers, coverage->above == 0,
                                  coverage->below == 0);
}

bool usat_vbap_blend_init(UsatVbapBlend* panners, const UsatCoverage* coverage,
                          const UsatVector* speakers, uint32_t n_speakers) {
  *panners = (UsatVbapBlend){0};
  for (uint32_t i = 0; i < USAT_COUNT(panners->panners); ++i) {
    const bool has_heights = i & 1U;
    const bool has_floor = i & 2U;
    UsatVbapLayer panner = {.share = (has_heights ? coverage->above : 1 - coverage->above) *
                                     (has_floor ? coverage->below : 1 - coverage->below),
                            .coverage = {.above = has_heights, .below = has_floor}};
    if (panner.share > 0) {
      panner.vbap = new_vbap(&panner.coverage, speakers, n_speakers);
      if (!panner.vbap) {
        return false;
      }
      panners->panners[panners->n++] = panner;
    }
  }
  return true;
}

void usat_vbap_blend_clear(UsatVbapBlend* panners) {
  for (uint32_t i = 0; i < panners->n; ++i) {
    usat_vbap_free(panners->panners[i].vbap);
  }
  *panners = (UsatVbapBlend){0};
}
