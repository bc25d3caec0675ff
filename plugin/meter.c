// SPDX-License-Identifier: ISC

#include "plugin/meter.h"

#include <float.h>
#include <string.h>

/** Magnitudes are ordered as their bits are, and compilers vectorise a maximum of integers. */
static float peak_of(const float* samples, uint32_t n_frames) {
  int32_t highest = 0;
  for (uint32_t i = 0; i < n_frames; ++i) {
    int32_t bits = 0;
    memcpy(&bits, &samples[i], sizeof bits);
    bits &= INT32_MAX;
    highest = bits > highest ? bits : highest;
  }
  float peak = 0.0f;
  memcpy(&peak, &highest, sizeof peak);
  return peak <= FLT_MAX ? peak : FLT_MAX;
}

void usat_meter_run(float* peaks, float* const* channels, uint32_t n_channels, uint32_t n_frames) {
  for (uint32_t i = 0; i < n_channels; ++i) {
    const float peak = channels[i] ? peak_of(channels[i], n_frames) : 0.0f;
    peaks[i] = peak > peaks[i] ? peak : peaks[i];
  }
}
