// SPDX-License-Identifier: ISC

#include "core/dsp/rotator.h"

static void mirror(const UsatHarmonicChannels* channels, const UsatTurn* turn, UsatChannel* bus,
                   uint32_t n_frames) {
  for (unsigned axis = 0; axis < USAT_N_AXES; ++axis) {
    const float* restrict const signs = turn->signs[axis];
    for (uint32_t i = 0; turn->is_mirrored[axis] && i < channels->n_channels; ++i) {
      float* restrict const samples = bus[i].samples;
      const uint32_t n_inverted = channels->odd_axes[i] >> axis & 1U ? n_frames : 0;
      for (uint32_t frame = 0; frame < n_inverted; ++frame) {
        samples[frame] *= signs[frame];
      }
    }
  }
}

static void turn_about_z(const UsatHarmonicChannels* channels, const UsatKernels* kernels,
                         const UsatChunkAngles* angles, UsatChannel* bus, uint32_t n_frames) {
  kernels->turn_pairs(bus, channels->pairs, channels->n_pairs, angles->cosines, angles->sines,
                      n_frames);
}

void usat_rotator_run(const UsatRotator* rotator, const UsatKernels* kernels, const UsatTurn* turn,
                      UsatChannel* bus, UsatChannel* scratch, uint32_t n_frames) {
  const UsatHarmonicChannels* const channels = &rotator->channels;
  if (!turn->is_active || !channels->n_channels) {
    return;
  }
  mirror(channels, turn, bus, n_frames);
  turn_about_z(channels, kernels, &turn->spin, bus, n_frames);
  if (turn->is_tilted) {
    kernels->mix(&rotator->exchange, bus, scratch, n_frames);
    turn_about_z(channels, kernels, &turn->tilt, scratch, n_frames);
    kernels->mix(&rotator->exchange, scratch, bus, n_frames);
    turn_about_z(channels, kernels, &turn->swing, bus, n_frames);
  }
}
