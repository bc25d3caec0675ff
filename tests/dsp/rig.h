// SPDX-License-Identifier: ISC

/** A chain with its settings, an input signal and a recording of its output. */

#ifndef USAT_TESTS_DSP_RIG_H
#define USAT_TESTS_DSP_RIG_H

#include "core/play/program.h"
#include "tests/support/check.h"

#include <complex.h>

enum { RATE_HZ = 48000, FADE_FRAMES = 1440 };

/** Channels count from 0 here. */
typedef struct {
  UsatSettings settings;
  UsatTestSignal test;
  UsatSolution solution;
  UsatChain* chain;
  double rate_hz;
  UsatMatrix input;  ///< A row for each channel, a column for each frame
  UsatMatrix output; ///< NaN until it is written
  uint32_t position;
  uint32_t block_frames;
} Rig;

/** `assignments` are as for rig_set(). */
Rig* rig_new(uint32_t n_channels, uint32_t n_frames, double rate_hz, const char* assignments);

void rig_free(Rig* rig);

/** Apply "key=value" pairs, with spaces between them. Live controls act from the next run. */
void rig_set(Rig* rig, const char* assignments);

/** Choose a copy of the present output layout as the custom one, with all speakers at 1 m. */
UsatSpeaker* rig_customise(Rig* rig);

/** Those of the custom output layout. */
UsatSpeaker* rig_speakers(Rig* rig);

/** Solve, design and play, as soon as the running crossfade has ended. */
void rig_play(Rig* rig);

void rig_run(Rig* rig, uint32_t n_frames);

void rig_run_to_end(Rig* rig);

/** Play, and run to the end, with a unit impulse at the start of one input. */
void rig_respond(Rig* rig, uint32_t channel);

void rig_fill_noise(Rig* rig, uint64_t seed);

/** A unit cosine, which at 0 Hz is a constant. */
void rig_fill_tone(Rig* rig, uint32_t channel, double frequency_hz);

float* rig_input(const Rig* rig, uint32_t channel);
const float* rig_output(const Rig* rig, uint32_t channel);

/** The Fourier transform of all of an output. */
double complex rig_spectrum(const Rig* rig, uint32_t channel, double frequency_hz);

/** The largest size of a sample, from frame `start` up to `end`. NaN counts as infinite. */
double rig_peak(const Rig* rig, uint32_t channel, uint32_t start, uint32_t end);

/**
 * How far, at worst, a sample from `start` on lies from where a steady tone through the two before
 * it would go. A click of any size scores about that size.
 */
double rig_click(const Rig* rig, uint32_t channel, double frequency_hz, uint32_t start);

#endif
