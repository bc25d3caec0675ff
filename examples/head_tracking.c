// SPDX-License-Identifier: ISC

// Play a tone from the left to headphones, while the head shakes and another thread changes the
// input format. It writes 48 kHz stereo floats for a player, such as `aplay -fFLOAT_LE -c2
// -r48000`.

#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier,cert-dcl*): for nanosleep()

#include <usat/usat.h>

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <time.h>

enum { RATE_HZ = 48000, N_INPUTS = 8, N_FRAMES = 240, N_BLOCKS = 800, TONE_HZ = 200 };

#define TWO_PI 6.283185307179586

static atomic_bool is_playing = true;

/** What a sound card's callback does. Nothing here allocates, locks or waits. */
static void render(UsatTranscoder* usat, int block, float frames[N_FRAMES][2]) {
  float samples[N_INPUTS][N_FRAMES] = {{0}};
  float* channels[N_INPUTS];
  for (int i = 0; i < N_INPUTS; ++i) {
    channels[i] = samples[i];
  }
  // The fifth channel is the left surround of 5.1, and the left side of 7.1.
  for (int j = 0; j < N_FRAMES; ++j) {
    samples[4][j] = 0.2f * (float)sin(TWO_PI * TONE_HZ * (block * N_FRAMES + j) / RATE_HZ);
  }
  const double phase = TWO_PI * block / N_BLOCKS;
  usat_transcoder_rotate(usat, (float)(150 * sin(phase)), (float)(20 * sin(3 * phase)), 0);
  usat_transcoder_process(usat, (const float* const*)channels, channels, N_FRAMES);
  for (int j = 0; j < N_FRAMES; ++j) {
    frames[j][0] = samples[0][j];
    frames[j][1] = samples[1][j];
  }
}

/** The audio thread. Its writes wait for the player, as a sound card's driver would. */
static void* play(void* usat) {
  float frames[N_FRAMES][2];
  for (int block = 0; block < N_BLOCKS; ++block) {
    render(usat, block, frames);
    fwrite(frames, sizeof frames, 1, stdout);
  }
  is_playing = false;
  return NULL;
}

int main(void) {
  UsatTranscoder* const usat = usat_transcoder_new_fixed(RATE_HZ, N_INPUTS, 2);
  pthread_t audio_thread;
  bool is_ok = usat && usat_transcoder_set(usat, "in_format", "5.1") &&
               usat_transcoder_set(usat, "out_format", "binaural") &&
               usat_transcoder_set(usat, "head_tracking", "on") && usat_transcoder_solve(usat) &&
               !pthread_create(&audio_thread, NULL, play, usat);
  if (is_ok) {
    // However long a solve takes, the audio plays on until it can crossfade to the result.
    for (int i = 0; is_ok && is_playing; ++i) {
      is_ok = usat_transcoder_set(usat, "in_format", i % 2 ? "5.1" : "7.1") &&
              usat_transcoder_solve(usat);
      nanosleep(&(struct timespec){.tv_nsec = 100000000}, NULL);
    }
    pthread_join(audio_thread, NULL);
  }
  if (!is_ok) {
    fprintf(stderr, "cannot play: %s\n", usat ? usat_transcoder_message(usat) : "out of memory");
  }
  usat_transcoder_free(usat);
  return !is_ok;
}
