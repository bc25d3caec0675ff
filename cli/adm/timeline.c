// SPDX-License-Identifier: ISC

#include "cli/adm/timeline.h"

#include <string.h>

/** Writers round times to five decimals, so a gap this short between blocks is none. */
#define MAX_ROUNDING_S 5e-5

/** The first frame that is not before a time, but for the rounding of doubles. */
static double frame_from(double time) {
  return ceil(time - 1e-4);
}

static void find_gains(AdmTimeline* timeline, AdmBlock block) {
  const AdmBlock* const object = &timeline->item->object;
  const float gain = block.gain * object->gain;
  if (!timeline->panner) {
    timeline->to[0] = gain;
    return;
  }
  for (uint32_t axis = 0; axis < 3; ++axis) {
    block.position[axis] += object->position[axis];
  }
  adm_pan(timeline->panner, &block, timeline->to);
  for (uint32_t i = 0; i < timeline->panner->gains.n_columns; ++i) {
    timeline->to[i] *= gain;
  }
}

/** An object ramps from the block before, if there is no gap. A bed's gain steps. */
static void begin_block(AdmTimeline* timeline) {
  const AdmItem* const item = timeline->item;
  const AdmBlock* const block = &item->blocks[timeline->n_blocks_begun++];
  const bool is_last = timeline->n_blocks_begun == item->n_blocks;
  const bool has_ramp = timeline->is_joined && timeline->panner;
  timeline->is_joined = !is_last && block[1].start_s < block->end_s + MAX_ROUNDING_S;
  const double end_s = timeline->is_joined ? block[1].start_s : block->end_s;
  const double ramp_s = has_ramp ? fmin(block->ramp_s, end_s - block->start_s) : 0.0;
  const double rate_hz = timeline->sample_rate_hz;
  timeline->start = (item->object.start_s + block->start_s) * rate_hz;
  timeline->ramp_end = timeline->start + (isfinite(ramp_s) ? ramp_s * rate_hz : 0.0);
  timeline->end = fmin(item->object.start_s + end_s, item->object.end_s) * rate_hz;
  memcpy(timeline->from, timeline->to, sizeof timeline->from);
  find_gains(timeline, *block);
}

/** Add `n` frames, all within the ramp or all after it, from frame `now` at `offset` in the bus. */
static void mix(const AdmTimeline* timeline, const float* samples, double now, size_t offset, int n,
                SampleBlock* bus) {
  const bool is_ramping = now < frame_from(timeline->ramp_end);
  float fading[BLOCK_FRAMES];
  if (is_ramping) {
    const double step = 1.0 / (timeline->ramp_end - timeline->start);
    const float first_weight = (float)((timeline->ramp_end - now) * step);
    for (int i = 0; i < n; ++i) {
      fading[i] = samples[i] * (first_weight - (float)i * (float)step);
    }
  }
  for (uint32_t i = 0; i < (timeline->panner ? timeline->panner->gains.n_columns : 1); ++i) {
    float* const target = bus->samples[timeline->channel + i] + offset;
    const float gain = timeline->to[i];
    const float excess = timeline->from[i] - gain;
    if (!is_ramping || excess == 0.0f) {
      usat_add_scaled(target, samples, gain, (size_t)n);
      continue;
    }
    for (int frame = 0; frame < n; ++frame) {
      target[frame] += gain * samples[frame] + excess * fading[frame];
    }
  }
}

void adm_timeline_mix(AdmTimeline* timeline, const float* samples, int64_t first_frame,
                      uint32_t n_frames, SampleBlock* bus) {
  const double first = (double)first_frame;
  for (double now = first; now < first + n_frames;) {
    if (now >= frame_from(timeline->end)) {
      if (timeline->n_blocks_begun == timeline->item->n_blocks) {
        return;
      }
      begin_block(timeline);
    } else if (now < frame_from(timeline->start)) {
      now = frame_from(timeline->start);
    } else {
      const double ramp_end = frame_from(timeline->ramp_end);
      const double end = fmin(frame_from(timeline->end), first + n_frames);
      const double until = now < ramp_end ? fmin(ramp_end, end) : end;
      const size_t offset = (size_t)(now - first);
      mix(timeline, samples + offset, now, offset, (int)(until - now), bus);
      now = until;
    }
  }
}
