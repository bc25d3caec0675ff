// SPDX-License-Identifier: ISC

/*
 * All channels add into the same overlap-add spectra, so a filter has no state of its own. A
 * channel moves by crossfading its input between two voices, while the old one's tail rings on.
 */

#include "core/dsp/convolution/convolver.h"

#include "core/dsp/convolution/partitions.h"
#include "core/platform/memory.h"

#include <math.h>
#include <string.h>

#define FADE_S 0.011

/** So few channels start a crossfade in one block that new filters make no peak in the load. */
enum { MIN_STARTS = 4, CHANNELS_PER_START = 16 };

typedef struct {
  alignas(64) float samples[2][USAT_PARTITION_FRAMES];
  UsatVoice voices[2];
  UsatFftBlock* filters; ///< Those of the first voice, and of the second if the channel can move
  uint32_t voice;        ///< The one that plays, or is fading in
  uint32_t n_fade_blocks_left;
  float gain;
  bool can_move;
  float home[3];
  float direction[3]; ///< That of `voice`
} Channel;

struct UsatConvolver {
  UsatPartitioning partitioning;
  UsatHrirSource responder;
  UsatMatrix home_taps; ///< Kept if channels can move
  UsatMatrix new_taps;
  uint32_t n_fade_blocks;
  bool is_object;

  bool has_run;    ///< Since it was made or reset
  bool is_settled; ///< Every channel is at its target, and none is fading
  float rotation[9];
  float object[3];
  uint32_t next_start; ///< The channel that may next start a crossfade

  uint32_t frame; ///< Within the block
  UsatFftBlock*
      overlaps; ///< Both paths of this block as samples, later ones as spectra, then zeros
  uint32_t n_voices;
  UsatVoice voices[2 * USAT_MAX_CHANNELS]; ///< Those that sound in this block
  uint32_t n_channels;
  Channel channels[];
};

static bool is_same(const float* a, const float* b, size_t n) {
  for (size_t i = 0; i < n; ++i) {
    if (a[i] != b[i]) {
      return false;
    }
  }
  return true;
}

static void set_filters(const UsatConvolver* convolver, Channel* channel, const float* taps) {
  const UsatPartitioning* const partitioning = &convolver->partitioning;
  usat_partition(partitioning, taps, channel->gain,
                 channel->filters + channel->voice * usat_partitioning_n_blocks(partitioning),
                 &channel->voices[channel->voice]);
}

static void list_voices(UsatConvolver* convolver) {
  convolver->n_voices = 0;
  for (uint32_t i = 0; i < convolver->n_channels; ++i) {
    const Channel* const channel = &convolver->channels[i];
    for (uint32_t j = 0; j < (channel->n_fade_blocks_left ? 2U : 1U); ++j) {
      const UsatVoice* const voice = &channel->voices[channel->voice ^ j];
      if (voice->filters[USAT_MID_PATH] || voice->filters[USAT_SIDE_PATH]) {
        convolver->voices[convolver->n_voices++] = *voice;
      }
    }
  }
}

static size_t overlaps_size(const UsatConvolver* convolver) {
  return usat_partitioning_n_blocks(&convolver->partitioning) * sizeof(UsatFftBlock);
}

static UsatStatus prepare(UsatConvolver* convolver, const UsatConvolverDesign* design,
                          UsatError* error) {
  static const float nowhere[3] = {0};
  usat_partitioning_init(&convolver->partitioning, design->simd_level, design->taps.n_columns);
  convolver->n_fade_blocks =
      (uint32_t)ceil(FADE_S * design->sample_rate_hz / USAT_PARTITION_FRAMES);
  convolver->is_object = design->is_object;
  convolver->rotation[0] = convolver->rotation[4] = convolver->rotation[8] = convolver->object[0] =
      1.0f;
  convolver->overlaps = usat_aligned_new(overlaps_size(convolver));
  if (!convolver->overlaps ||
      (design->responder.respond &&
       (usat_matrix_copy(&convolver->home_taps, &design->taps, error) ||
        usat_matrix_init(&convolver->new_taps, 2, design->taps.n_columns, error)))) {
    return USAT_FAIL_MEMORY(error);
  }
  for (uint32_t i = 0; i < convolver->n_channels; ++i) {
    Channel* const channel = &convolver->channels[i];
    channel->gain = design->gains[i];
    channel->can_move = design->responder.respond && channel->gain != 0.0f &&
                        !is_same(design->directions[i], nowhere, 3);
    memcpy(channel->home, design->directions[i], sizeof channel->home);
    memcpy(channel->direction, channel->home, sizeof channel->home);
    channel->voices[0].samples = channel->samples[0];
    channel->voices[1].samples = channel->samples[1];
    channel->filters = usat_aligned_new((channel->can_move ? 2 : 1) * overlaps_size(convolver));
    if (!channel->filters) {
      return USAT_FAIL_MEMORY(error);
    }
    set_filters(convolver, channel, usat_matrix_row(&design->taps, 2 * i));
  }
  return USAT_OK;
}

static void release(const UsatHrirSource* responder) {
  if (responder->release) {
    responder->release(responder->context);
  }
}

UsatStatus usat_convolver_new(const UsatConvolverDesign* design, UsatConvolver** convolver,
                              UsatError* error) {
  const uint32_t n_channels = design->taps.n_rows / 2;
  *convolver = usat_aligned_new(sizeof(UsatConvolver) + n_channels * sizeof(Channel));
  if (!*convolver) {
    release(&design->responder);
    return USAT_FAIL_MEMORY(error);
  }
  (*convolver)->responder = design->responder;
  (*convolver)->n_channels = n_channels;
  const UsatStatus status = prepare(*convolver, design, error);
  if (status) {
    usat_convolver_free(*convolver);
    *convolver = NULL;
  }
  return status;
}

void usat_convolver_free(UsatConvolver* convolver) {
  if (!convolver) {
    return;
  }
  for (uint32_t i = 0; i < convolver->n_channels; ++i) {
    usat_aligned_free(convolver->channels[i].filters);
  }
  usat_aligned_free(convolver->overlaps);
  usat_matrix_clear(&convolver->home_taps);
  usat_matrix_clear(&convolver->new_taps);
  release(&convolver->responder);
  usat_aligned_free(convolver);
}

uint32_t usat_convolver_tail_frames(const UsatConvolver* convolver) {
  return convolver ? convolver->partitioning.n_taps - 1 : 0;
}

void usat_convolver_reset(UsatConvolver* convolver) {
  if (convolver) {
    memset(convolver->overlaps, 0, overlaps_size(convolver));
    convolver->frame = 0;
    convolver->next_start = 0;
    convolver->has_run = false;
  }
}

bool usat_convolver_can_move(const UsatConvolver* convolver) {
  return convolver && convolver->responder.respond;
}

void usat_convolver_set_target(UsatConvolver* convolver, const float rotation[9], float azimuth_deg,
                               float elevation_deg) {
  if (!usat_convolver_can_move(convolver)) {
    return;
  }
  if (convolver->is_object) {
    const float azimuth_rad = azimuth_deg * (float)(USAT_PI / 180);
    const float elevation_rad = elevation_deg * (float)(USAT_PI / 180);
    const float object[] = {cosf(elevation_rad) * cosf(azimuth_rad),
                            cosf(elevation_rad) * sinf(azimuth_rad), sinf(elevation_rad)};
    convolver->is_settled &= is_same(convolver->object, object, 3);
    memcpy(convolver->object, object, sizeof object);
  }
  convolver->is_settled &= is_same(convolver->rotation, rotation, 9);
  memcpy(convolver->rotation, rotation, sizeof convolver->rotation);
}

/** Give a channel's other voice the filters of its target. Returns false if it is there already. */
static bool follow_target(UsatConvolver* convolver, uint32_t index) {
  Channel* const channel = &convolver->channels[index];
  const float* const source = convolver->is_object ? convolver->object : channel->home;
  float target[3];
  for (size_t axis = 0; axis < 3; ++axis) {
    const float* const row = convolver->rotation + 3 * axis;
    target[axis] = row[0] * source[0] + row[1] * source[1] + row[2] * source[2];
  }
  if (!channel->can_move || is_same(target, channel->direction, 3)) {
    return false;
  }
  memcpy(channel->direction, target, sizeof target);
  channel->voice ^= 1U;
  if (is_same(target, channel->home, 3)) {
    set_filters(convolver, channel, usat_matrix_row(&convolver->home_taps, 2 * index));
  } else {
    convolver->responder.respond(convolver->responder.context, target, convolver->new_taps.values);
    set_filters(convolver, channel, convolver->new_taps.values);
  }
  return true;
}

static void start_at_targets(UsatConvolver* convolver) {
  for (uint32_t i = 0; i < convolver->n_channels; ++i) {
    follow_target(convolver, i);
    convolver->channels[i].n_fade_blocks_left = 0;
  }
  convolver->has_run = convolver->is_settled = true;
  list_voices(convolver);
}

/** At the start of a block, move each crossfade on, and start those that are due. */
static void advance_fades(UsatConvolver* convolver) {
  const uint32_t n_channels = convolver->n_channels;
  const uint32_t first = convolver->next_start;
  uint32_t n_starts_left = usat_larger(MIN_STARTS, n_channels / CHANNELS_PER_START);
  convolver->is_settled = true;
  for (uint32_t i = 0; i < n_channels; ++i) {
    const uint32_t index = (first + i) % n_channels;
    Channel* const channel = &convolver->channels[index];
    channel->n_fade_blocks_left -= channel->n_fade_blocks_left > 0;
    if (!channel->n_fade_blocks_left && n_starts_left && follow_target(convolver, index)) {
      channel->n_fade_blocks_left = convolver->n_fade_blocks;
      convolver->next_start = index + 1;
      --n_starts_left;
    }
    convolver->is_settled &= !channel->n_fade_blocks_left;
  }
  list_voices(convolver);
}

static void split_input(const UsatConvolver* convolver, Channel* channel, const float* samples,
                        uint32_t n_frames) {
  float* const rising = channel->samples[channel->voice] + convolver->frame;
  if (!channel->n_fade_blocks_left) {
    memcpy(rising, samples, n_frames * sizeof(float));
    return;
  }
  float* const falling = channel->samples[channel->voice ^ 1U] + convolver->frame;
  const uint32_t n_blocks_done = convolver->n_fade_blocks - channel->n_fade_blocks_left;
  const int32_t n_done = (int32_t)(n_blocks_done * USAT_PARTITION_FRAMES + convolver->frame);
  const float step = 1.0f / (float)(convolver->n_fade_blocks * USAT_PARTITION_FRAMES);
  for (int32_t i = 0; i < (int32_t)n_frames; ++i) {
    const float x = (float)(n_done + i + 1) * step;
    const float sample = samples[i];
    rising[i] = x * x * (3.0f - 2.0f * x) * sample;
    falling[i] = sample - rising[i];
  }
}

static void end_block(UsatConvolver* convolver) {
  const UsatPartitioning* const partitioning = &convolver->partitioning;
  const uint32_t n_later = USAT_N_PATHS * partitioning->n_overlaps;
  UsatFftBlock* const overlaps = convolver->overlaps;
  memmove(overlaps, overlaps + USAT_N_PATHS, n_later * sizeof *overlaps);
  partitioning->kernels->overlap_add(&partitioning->twiddles, convolver->voices,
                                     convolver->n_voices, overlaps, partitioning->n_overlaps);
  partitioning->kernels->inverse_fft(&partitioning->twiddles, overlaps);
  convolver->frame = 0;
}

/** Run frames that lie within one block. */
static void run_frames(UsatConvolver* convolver, const UsatChannel* sources, UsatChannel* ears,
                       uint32_t start, uint32_t n_frames) {
  if (!convolver->frame && !convolver->is_settled) {
    advance_fades(convolver);
  }
  for (uint32_t i = 0; i < convolver->n_channels; ++i) {
    split_input(convolver, &convolver->channels[i], sources[i].samples + start, n_frames);
  }
  float sums[USAT_N_PATHS][USAT_PARTITION_FRAMES];
  for (uint32_t path = 0; path < USAT_N_PATHS; ++path) {
    convolver->partitioning.kernels->convolve_direct(convolver->voices, convolver->n_voices, path,
                                                     sums[path]);
  }
  for (size_t i = 0; i < n_frames; ++i) {
    const size_t frame = convolver->frame + i;
    const float mid = sums[USAT_MID_PATH][frame] + convolver->overlaps[USAT_MID_PATH].real[frame];
    const float side =
        sums[USAT_SIDE_PATH][frame] + convolver->overlaps[USAT_SIDE_PATH].real[frame];
    ears[0].samples[start + i] = mid + side;
    ears[1].samples[start + i] = mid - side;
  }
  convolver->frame += n_frames;
  if (convolver->frame == USAT_PARTITION_FRAMES) {
    end_block(convolver);
  }
}

void usat_convolver_run(UsatConvolver* convolver, const UsatChannel* sources, UsatChannel* ears,
                        uint32_t n_frames) {
  if (!convolver->has_run) {
    start_at_targets(convolver);
  }
  for (uint32_t start = 0; start < n_frames;) {
    const uint32_t n = usat_smaller(n_frames - start, USAT_PARTITION_FRAMES - convolver->frame);
    run_frames(convolver, sources, ears, start, n);
    start += n;
  }
}
