// SPDX-License-Identifier: ISC

/**
 * Makes and judges the sound files of the tests with real hosts.
 *
 *   noise FILE CHANNELS FRAMES     write seeded noise
 *   mix JSON IN OUT                apply the matrix that `usat solve` printed, in double precision
 *   same EXPECTED ACTUAL TOLERANCE further channels of ACTUAL must be silent, and EXPECTED may have
 *                                  a tail
 *   swings FILE FRAMES DB          each of two channels is the louder by that much, for that long
 *   smooth FILE ORDER LIMIT        the differences of that order stay below LIMIT times the peak,
 *                                  as those of a low tone do unless it clicks
 */

#include "core/base/number.h"
#include "tests/support/check.h"

#include <jansson.h>
#include <sndfile.h>

#include <stdio.h>

typedef struct {
  size_t n_channels;
  size_t n_frames;
  float* samples;
} Sound;

static Sound new_sound(size_t n_channels, size_t n_frames) {
  return (Sound){n_channels, n_frames, calloc(n_channels * n_frames + 1, sizeof(float))};
}

/** A file that cannot be read has no frames. */
static Sound read_sound(const char* path) {
  SF_INFO info = {0};
  SNDFILE* const file = sf_open(path, SFM_READ, &info);
  const Sound sound = new_sound((size_t)info.channels, (size_t)info.frames);
  if (file) {
    sf_readf_float(file, sound.samples, info.frames);
    sf_close(file);
  }
  return sound;
}

/** Frees the samples. */
static bool write_sound(const char* path, Sound sound) {
  SF_INFO info = {0, 48000, (int)sound.n_channels, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 0, 0};
  SNDFILE* const file = sf_open(path, SFM_WRITE, &info);
  const bool is_written =
      file && sf_writef_float(file, sound.samples, (sf_count_t)sound.n_frames) > 0;
  free(sound.samples);
  return !sf_close(file) && is_written;
}

static float sample(const Sound* sound, size_t frame, size_t channel) {
  return channel < sound->n_channels ? sound->samples[frame * sound->n_channels + channel] : 0.0f;
}

static bool noise(char** arguments) {
  const Sound sound = new_sound(strtoul(arguments[1], NULL, 10), strtoul(arguments[2], NULL, 10));
  uint64_t seed = 1;
  for (size_t i = 0; i < sound.n_channels * sound.n_frames; ++i) {
    sound.samples[i] = (float)random_between(&seed, -0.1, 0.1);
  }
  return write_sound(arguments[0], sound);
}

static bool mix(char** arguments) {
  json_t* const root = json_load_file(arguments[0], 0, NULL);
  const json_t* const matrix = json_object_get(root, "matrix");
  const Sound input = read_sound(arguments[1]);
  const Sound output = new_sound(json_array_size(matrix), input.n_frames);
  for (size_t i = 0; i < output.n_channels * output.n_frames; ++i) {
    const json_t* const row = json_array_get(matrix, i % output.n_channels);
    double sum = 0.0;
    for (size_t j = 0; j < json_array_size(row); ++j) {
      sum += json_number_value(json_array_get(row, j)) * sample(&input, i / output.n_channels, j);
    }
    output.samples[i] = (float)sum;
  }
  json_decref(root);
  free(input.samples);
  return write_sound(arguments[2], output);
}

static bool same(char** arguments) {
  const Sound expected = read_sound(arguments[0]);
  const Sound actual = read_sound(arguments[1]);
  const bool has_shape = actual.n_frames <= expected.n_frames &&
                         actual.n_frames * 10 >= expected.n_frames * 9 &&
                         actual.n_channels >= expected.n_channels;
  double peak = 0.0;
  double worst = 0.0;
  for (size_t i = 0; has_shape && i < actual.n_channels * actual.n_frames; ++i) {
    const double wanted = sample(&expected, i / actual.n_channels, i % actual.n_channels);
    const double difference = fabs(actual.samples[i] - wanted);
    worst = isnan(difference) ? INFINITY : fmax(worst, difference);
    peak = fmax(peak, fabs(wanted));
  }
  printf("%s (%zu x %zu) differs from %s (%zu x %zu, peak %.3g) by %.3g\n", arguments[1],
         actual.n_channels, actual.n_frames, arguments[0], expected.n_channels, expected.n_frames,
         peak, worst);
  free(expected.samples);
  free(actual.samples);
  return peak > 0.01 && worst <= usat_strtod(arguments[2], NULL);
}

static bool swings(char** arguments) {
  const Sound sound = read_sound(arguments[0]);
  const size_t span = strtoul(arguments[1], NULL, 10);
  double lowest_db = 0.0;
  double highest_db = 0.0;
  for (size_t start = 0; start + span <= sound.n_frames; start += span) {
    double energies[2] = {1e-6, 1e-6};
    for (size_t i = 0; i < 2 * span; ++i) {
      energies[i % 2] += pow(sample(&sound, start + i / 2, i % 2), 2.0);
    }
    lowest_db = fmin(lowest_db, 10.0 * log10(energies[0] / energies[1]));
    highest_db = fmax(highest_db, 10.0 * log10(energies[0] / energies[1]));
  }
  printf("%s swings from %.1f dB to %.1f dB\n", arguments[0], lowest_db, highest_db);
  free(sound.samples);
  return fmin(-lowest_db, highest_db) >= usat_strtod(arguments[2], NULL);
}

static double peak_of(const float* samples, size_t n_samples) {
  double peak = 0.0;
  for (size_t i = 0; i < n_samples; ++i) {
    peak = isnan(samples[i]) ? INFINITY : fmax(peak, fabsf(samples[i]));
  }
  return peak;
}

static bool smooth(char** arguments) {
  const Sound sound = read_sound(arguments[0]);
  size_t n_samples = sound.n_channels * sound.n_frames;
  const double peak = peak_of(sound.samples, n_samples);
  for (size_t order = strtoul(arguments[1], NULL, 10); order && n_samples; --order) {
    n_samples -= sound.n_channels;
    for (size_t i = 0; i < n_samples; ++i) {
      sound.samples[i] -= sound.samples[i + sound.n_channels];
    }
  }
  const double roughness = peak_of(sound.samples, n_samples) / peak;
  printf("%s has a peak of %.3g, and differences of %.3g times that\n", arguments[0], peak,
         roughness);
  free(sound.samples);
  return peak > 0.01 && roughness <= usat_strtod(arguments[2], NULL);
}

int main(int argc, char** argv) {
  static const struct {
    const char* name;
    bool (*run)(char** arguments);
  } commands[] = {
      {"noise", noise}, {"mix", mix}, {"same", same}, {"smooth", smooth}, {"swings", swings}};
  for (size_t i = 0; argc == 5 && i < USAT_COUNT(commands); ++i) {
    if (!strcmp(argv[1], commands[i].name)) {
      return commands[i].run(argv + 2) ? EXIT_SUCCESS : EXIT_FAILURE;
    }
  }
  fprintf(stderr, "usage: sound_tool noise|mix|same|smooth|swings A B C\n");
  return EXIT_FAILURE;
}
