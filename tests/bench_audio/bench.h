// SPDX-License-Identifier: ISC

/** What the parts of the audio benchmark share. Any failure ends the program with a message. */

#ifndef USAT_TESTS_BENCH_AUDIO_BENCH_H
#define USAT_TESTS_BENCH_AUDIO_BENCH_H

#include "core/play/program.h"

#include <lv2/core/lv2.h>

#include <time.h>

enum { RATE_HZ = 48000, N_CHANNELS = 64, BLOCK_FRAMES = 512 };

/** A host's buffers, with noise in the inputs. Each side is one matrix, as sgemm needs. */
typedef struct {
  _Alignas(64) float input[N_CHANNELS][BLOCK_FRAMES];
  _Alignas(64) float output[N_CHANNELS][BLOCK_FRAMES];
} Audio;

/** The built plugin's 64-channel transcoder, connected to its own buffers and controls. */
typedef struct {
  Audio* audio;
  const LV2_Descriptor* descriptor;
  LV2_Handle handle;
  UsatSettings controls;
  float status;
} Instance;

void require(bool holds, const char* message);

double now_us(clockid_t clock);

/** Release it with usat_aligned_free(). */
Audio* audio_new(void);

void set(UsatSettings* settings, const char* symbol, const char* text);

/** Returns once it plays the two formats. */
Instance* instance_new(Audio* audio, const char* in_format, const char* out_format);
void instance_free(Instance* instance);
void instance_run(Instance* instance, uint32_t n_frames);

/** Run until what is heard is what the controls ask for, and no crossfade is left. */
void instance_settle(Instance* instance);

/** The time of a block, beside sgemm's. */
void report_throughput(void);

/** How soon a change is heard, the worst block meanwhile, and the memory of an instance. */
void report_response(void);

#endif
