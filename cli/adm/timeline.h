// SPDX-License-Identifier: ISC

/** An item's gains through time, to the sample, as ITU-R BS.2127 times its blocks. */

#ifndef USAT_CLI_ADM_TIMELINE_H
#define USAT_CLI_ADM_TIMELINE_H

#include "cli/adm/panner.h"
#include "cli/adm/scene.h"
#include "cli/sound/block.h"

/** Set the first four fields, and leave the rest zero. Times are in frames, with their fractions.
 */
typedef struct {
  const AdmItem* item;
  double sample_rate_hz;
  const AdmPanner* panner; ///< NULL for a bed's item
  uint32_t channel;        ///< Of the bus, for a bed's item

  uint32_t n_blocks_begun;
  bool is_joined; ///< The present block lasts until the next one
  double start;
  double ramp_end;
  double end;
  float from[USAT_MAX_CHANNELS];
  float to[USAT_MAX_CHANNELS];
} AdmTimeline;

/** Add up to BLOCK_FRAMES of the item's track to `bus`. Each call goes on where the last ended. */
void adm_timeline_mix(AdmTimeline* timeline, const float* samples, int64_t first_frame,
                      uint32_t n_frames, SampleBlock* bus);

#endif
