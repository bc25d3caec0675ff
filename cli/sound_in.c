// SPDX-License-Identifier: ISC

#include "cli/sound_in.h"

#include "cli/sound_error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { SILENCE_RATE_HZ = 48000, N_MASK_BITS = 18 };

/** A speaker's bit in a WAVE channel mask, or 0. libsndfile has two names for some. */
static uint32_t mask_bit(int speaker) {
  static const int speakers[N_MASK_BITS][2] = {
      {SF_CHANNEL_MAP_LEFT, SF_CHANNEL_MAP_FRONT_LEFT},
      {SF_CHANNEL_MAP_RIGHT, SF_CHANNEL_MAP_FRONT_RIGHT},
      {SF_CHANNEL_MAP_CENTER, SF_CHANNEL_MAP_FRONT_CENTER},
      {SF_CHANNEL_MAP_LFE},
      {SF_CHANNEL_MAP_REAR_LEFT},
      {SF_CHANNEL_MAP_REAR_RIGHT},
      {SF_CHANNEL_MAP_FRONT_LEFT_OF_CENTER},
      {SF_CHANNEL_MAP_FRONT_RIGHT_OF_CENTER},
      {SF_CHANNEL_MAP_REAR_CENTER},
      {SF_CHANNEL_MAP_SIDE_LEFT},
      {SF_CHANNEL_MAP_SIDE_RIGHT},
      {SF_CHANNEL_MAP_TOP_CENTER},
      {SF_CHANNEL_MAP_TOP_FRONT_LEFT},
      {SF_CHANNEL_MAP_TOP_FRONT_CENTER},
      {SF_CHANNEL_MAP_TOP_FRONT_RIGHT},
      {SF_CHANNEL_MAP_TOP_REAR_LEFT},
      {SF_CHANNEL_MAP_TOP_REAR_CENTER},
      {SF_CHANNEL_MAP_TOP_REAR_RIGHT},
  };
  for (uint32_t bit = 0; speaker != SF_CHANNEL_MAP_INVALID && bit < N_MASK_BITS; ++bit) {
    if (speaker == speakers[bit][0] || speaker == speakers[bit][1]) {
      return 1U << bit;
    }
  }
  return 0;
}

static uint32_t read_mask(const SoundIn* sound) {
  const int n_channels = sound->info.channels;
  int map[N_MASK_BITS];
  if (n_channels > N_MASK_BITS ||
      !sf_command(sound->file, SFC_GET_CHANNEL_MAP_INFO, map, n_channels * (int)sizeof(int))) {
    return 0;
  }
  uint32_t mask = 0;
  for (int i = 0; i < n_channels; ++i) {
    // A mask can only describe speakers in the order of its bits.
    if (mask_bit(map[i]) <= mask) {
      return 0;
    }
    mask |= mask_bit(map[i]);
  }
  return mask;
}

/**
 * libsndfile shortens a file that is smaller than its header says, and tells only its log:
 * "RIFF : 1044 (should be 500)".
 */
static bool is_cut_short(SNDFILE* file) {
  static const char* const labels[] = {
      "\nRIFF :", "\nriff :", "\nFORM :", "Riff size :", "\ndata :"};
  static const char correction[] = " (should be ";
  char log[2048] = "";
  sf_command(file, SFC_GET_LOG_INFO, log, sizeof log);
  for (size_t i = 0; i < USAT_COUNT(labels); ++i) {
    char* end = strstr(log, labels[i]);
    const long long claimed = end ? strtoll(end + strlen(labels[i]), &end, 10) : 0;
    // A recorder that cannot seek leaves the largest size, and some miscount the header.
    if (end && claimed != UINT32_MAX && !strncmp(end, correction, strlen(correction)) &&
        claimed > strtoll(end + strlen(correction), NULL, 10) + 8) {
      return true;
    }
  }
  return false;
}

static bool is_small_wave(const SoundIn* sound) {
  const int type = sound->info.format & SF_FORMAT_TYPEMASK;
  return type == SF_FORMAT_WAV || type == SF_FORMAT_WAVEX;
}

static UsatStatus refuse_overflow(const SoundIn* sound, UsatError* error) {
  return USAT_FAIL(error, USAT_ERROR_LIMIT,
                   "%s is longer than its WAVE header can count; make it RF64, or AU in a pipe",
                   sound->path);
}

UsatStatus sound_in_open(SoundIn* sound, const char* path, UsatText* notes, UsatError* error) {
  *sound = (SoundIn){.path = strcmp(path, "-") != 0 ? path : "standard input"};
  sound->file = sf_open(path, SFM_READ, &sound->info);
  if (!sound->file) {
    sound_error_set(error, "read", sound->path, sf_strerror(NULL),
                    "check the path, and that it is a sound file");
    return USAT_ERROR_FILE;
  }
  struct stat status;
  if (is_small_wave(sound) && !stat(path, &status) && status.st_size - 8 > UINT32_MAX) {
    return refuse_overflow(sound, error);
  }
  sound->mask = read_mask(sound);
  sound->is_fuma =
      sf_command(sound->file, SFC_WAVEX_GET_AMBISONIC, NULL, 0) == SF_AMBISONIC_B_FORMAT;
  sound->is_length_sure = sound->info.seekable && sound->info.frames != SF_COUNT_MAX;
  if (sound->is_length_sure && is_cut_short(sound->file)) {
    usat_text_printf(notes, "%s is truncated; rendering the %.3f s that are left of it\n",
                     sound->path, (double)sound->info.frames / sound->info.samplerate);
  }
  return USAT_OK;
}

SoundIn sound_in_silence(uint32_t n_channels, double duration_s) {
  const SF_INFO info = {.frames = llround(duration_s * SILENCE_RATE_HZ),
                        .samplerate = SILENCE_RATE_HZ,
                        .channels = (int)n_channels,
                        .format = SF_FORMAT_WAV | SF_FORMAT_FLOAT};
  return (SoundIn){.path = "silence", .info = info, .is_length_sure = true};
}

/** Of a compressed file, only reading shows whether all is there. An MP3's length is a guess. */
static bool has_ended_early(const SoundIn* sound) {
  return sound->is_length_sure && sound->n_frames_read < sound->info.frames &&
         (sound->info.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_MPEG;
}

/** What writes WAVE to a pipe puts about 2 or 4 GB in the header, and libsndfile stops there. */
static bool has_reached_placeholder(const SoundIn* sound) {
  if (sound->is_length_sure || !is_small_wave(sound) || sound->n_frames_read < sound->info.frames) {
    return false;
  }
  const double n_bytes =
      (double)sound->n_frames_read * sf_current_byterate(sound->file) / sound->info.samplerate;
  return fabs(n_bytes - INT32_MAX) < 65536 || n_bytes > UINT32_MAX - 65536;
}

UsatStatus sound_in_read(SoundIn* sound, float* frames, uint32_t* n_frames, UsatError* error) {
  if (sound->file) {
    *n_frames = (uint32_t)sf_readf_float(sound->file, frames, *n_frames);
  } else {
    const sf_count_t n_left = sound->info.frames - sound->n_frames_read;
    *n_frames = n_left < *n_frames ? (uint32_t)n_left : *n_frames;
    memset(frames, 0, sizeof(float) * *n_frames * (size_t)sound->info.channels);
  }
  sound->n_frames_read += *n_frames;
  if (sound->file && (sf_error(sound->file) || (!*n_frames && has_ended_early(sound)))) {
    return USAT_FAIL(error, USAT_ERROR_FILE,
                     "%s is truncated or damaged after %.3f s; repair it or use another copy",
                     sound->path, (double)sound->n_frames_read / sound->info.samplerate);
  }
  return has_reached_placeholder(sound) ? refuse_overflow(sound, error) : USAT_OK;
}

void sound_in_close(SoundIn* sound) {
  if (sound->file) {
    sf_close(sound->file);
  }
  sound->file = NULL;
}
