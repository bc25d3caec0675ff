// SPDX-License-Identifier: ISC

#include "cli/sound_out.h"

#include "cli/sound_error.h"
#include "core/base/number.h"

#include <inttypes.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const int fatal_signals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU};

/** The draft that a fatal signal must remove, or NULL. It changes only while they are blocked. */
static const char* volatile doomed_path;

static void remove_draft_and_die(int number) {
  if (doomed_path) {
    unlink(doomed_path);
  }
  signal(number, SIG_DFL);
  raise(number);
}

static void catch_fatal_signals(void) {
  for (size_t i = 0; i < USAT_COUNT(fatal_signals); ++i) {
    // What was ignored, as under nohup, stays ignored.
    struct sigaction action;
    if (!sigaction(fatal_signals[i], NULL, &action) && action.sa_handler != SIG_IGN) {
      action.sa_handler = remove_draft_and_die;
      sigaction(fatal_signals[i], &action, NULL);
    }
  }
}

/** `how` is SIG_BLOCK or SIG_UNBLOCK. */
static void mask_fatal_signals(int how) {
  sigset_t set;
  sigemptyset(&set);
  for (size_t i = 0; i < USAT_COUNT(fatal_signals); ++i) {
    sigaddset(&set, fatal_signals[i]);
  }
  pthread_sigmask(how, &set, NULL);
}

/** The system's reason, if a write has failed, says more than `reason` from libsndfile. */
static void describe_failure(const SoundOut* sound, const char* reason, UsatError* error) {
  char system_reason[128] = "";
  strerror_r(sound->sink.first_errno, system_reason, sizeof system_reason);
  if (sound->sink.first_errno) {
    sound_error_set(error, "write", sound->path, system_reason, "choose a disk with room for it");
  } else {
    sound_error_set(error, "write", sound->path, reason, "try a .wav file");
  }
}

/** A header is finished last, which a pipe does not allow. */
static UsatStatus open_draft(SoundOut* sound, UsatError* error) {
  struct stat target;
  if (!stat(sound->path, &target) && S_ISFIFO(target.st_mode)) {
    return USAT_FAIL(error, USAT_ERROR_FILE, "cannot write %s: it is a pipe; name a file",
                     sound->path);
  }
  catch_fatal_signals();
  mask_fatal_signals(SIG_BLOCK);
  const UsatStatus status = usat_draft_open(&sound->draft, sound->path, error);
  doomed_path = status ? NULL : sound->draft.temporary_path;
  mask_fatal_signals(SIG_UNBLOCK);
  return status;
}

UsatStatus sound_out_open(SoundOut* sound, const char* path, const Container* container,
                          UsatError* error) {
  *sound = (SoundOut){.path = path, .container = *container};
  const UsatStatus status = open_draft(sound, error);
  if (status) {
    return status;
  }
  sound->sink.descriptor = sound->draft.descriptor;
  sound->file = sound_sink_open(&sound->sink, &sound->container.info);
  if (!sound->file || sound->sink.first_errno) {
    describe_failure(sound, sf_strerror(NULL), error);
    sound_out_discard(sound);
    return USAT_ERROR_FILE;
  }
  // A peak chunk holds the time of day, so two renders would differ. RF64 starts without one, and
  // would get one from this call.
  if ((container->info.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_RF64) {
    sf_command(sound->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
  }
  if (container->may_shrink) {
    sf_command(sound->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
  }
  if (container->is_fuma) {
    sf_command(sound->file, SFC_WAVEX_SET_AMBISONIC, NULL, SF_AMBISONIC_B_FORMAT);
  }
  return USAT_OK;
}

/** libsndfile's own conversion either wraps or rounds down, and does not count what it clips. */
static bool write_integers(SoundOut* sound, const float* samples, size_t n_samples) {
  const double full_scale = ldexp(1.0, (int)sound->container.n_bits - 1);
  const double step = ldexp(1.0, 32 - (int)sound->container.n_bits);
  const size_t n_channels = (size_t)sound->container.info.channels;
  int integers[16 * USAT_MAX_CHANNELS];
  const size_t capacity = USAT_COUNT(integers) / n_channels * n_channels;
  for (size_t n_done = 0; n_done < n_samples; n_done += capacity) {
    const size_t n_now = n_samples - n_done < capacity ? n_samples - n_done : capacity;
    for (size_t i = 0; i < n_now; ++i) {
      const float sample = isnan(samples[n_done + i]) ? 0.0f : samples[n_done + i];
      sound->n_clipped += fabsf(sample) > 1.0f;
      sound->peak = fabsf(sample) > sound->peak ? fabsf(sample) : sound->peak;
      integers[i] =
          (int)(rint(usat_clamp(sample * full_scale, -full_scale, full_scale - 1)) * step);
    }
    if (sf_write_int(sound->file, integers, (sf_count_t)n_now) != (sf_count_t)n_now) {
      return false;
    }
  }
  return true;
}

UsatStatus sound_out_write(SoundOut* sound, const float* frames, uint32_t n_frames,
                           UsatError* error) {
  const size_t n_samples = n_frames * (size_t)sound->container.info.channels;
  const bool is_written = sound->container.n_bits
                              ? write_integers(sound, frames, n_samples)
                              : sf_writef_float(sound->file, frames, n_frames) == n_frames;
  if (!is_written || sound->sink.first_errno) {
    describe_failure(sound, sf_strerror(sound->file), error);
    return USAT_ERROR_FILE;
  }
  return USAT_OK;
}

/**
 * Puts the mask into the finished header. libsndfile has no way to write a mask of 0: it makes one
 * up from the channel count, which would label first-order Ambisonics as quad.
 */
static bool write_mask(const SoundOut* sound) {
  enum { FIRST_CHUNK = 12, CHUNK_HEADER = 8, MASK_OFFSET = 20 };
  const int type = sound->container.info.format & SF_FORMAT_TYPEMASK;
  if (!sound->draft.temporary_path || (type != SF_FORMAT_WAVEX && type != SF_FORMAT_RF64)) {
    return true;
  }
  const uint32_t mask = sound->container.mask;
  const uint8_t bytes[4] = {(uint8_t)mask, (uint8_t)(mask >> 8U), (uint8_t)(mask >> 16U), 0};
  const int descriptor = sound->draft.descriptor;
  uint8_t chunk[CHUNK_HEADER];
  for (off_t at = FIRST_CHUNK; pread(descriptor, chunk, sizeof chunk, at) == sizeof chunk;) {
    at += CHUNK_HEADER;
    if (!memcmp(chunk, "fmt ", 4)) {
      return pwrite(descriptor, bytes, sizeof bytes, at + MASK_OFFSET) == sizeof bytes;
    }
    at += chunk[4] + 256 * chunk[5]; // Only small chunks come before the format
  }
  return false;
}

UsatStatus sound_out_commit(SoundOut* sound, UsatText* notes, UsatError* error) {
  const int code = sf_close(sound->file);
  sound->file = NULL;
  if (code || sound->sink.first_errno || !write_mask(sound)) {
    describe_failure(sound, code ? sf_error_number(code) : "its header is not whole", error);
    sound_out_discard(sound);
    return USAT_ERROR_FILE;
  }
  if (sound->n_clipped) {
    usat_text_printf(notes,
                     "%" PRIu64 " samples of %s were clipped, by up to %.2f dB; lower the level "
                     "with --set gain=DB, or use --bits float\n",
                     sound->n_clipped, sound->path, usat_db_of_gain(sound->peak));
  }
  mask_fatal_signals(SIG_BLOCK);
  const UsatStatus status = usat_draft_commit(&sound->draft, error);
  doomed_path = NULL;
  mask_fatal_signals(SIG_UNBLOCK);
  return status;
}

void sound_out_discard(SoundOut* sound) {
  if (sound->file) {
    sf_close(sound->file);
  }
  sound->file = NULL;
  mask_fatal_signals(SIG_BLOCK);
  usat_draft_discard(&sound->draft);
  doomed_path = NULL;
  mask_fatal_signals(SIG_UNBLOCK);
}
