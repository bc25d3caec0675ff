// SPDX-License-Identifier: ISC

/**
 * libusat: convert one spatial audio format to another, with an optimised matrix.
 *
 * Make a transcoder, choose its formats, solve, and then read the matrix or process audio. One
 * thread at a time may use a transcoder; transcoders share nothing. Text is UTF-8, and numbers in
 * it do not depend on the locale.
 *
 * A call that returns false has changed nothing, and usat_transcoder_message() says why.
 */

#ifndef USAT_USAT_H
#define USAT_USAT_H

#include <stdbool.h>
#include <stdint.h>

#if defined(_WIN32) && defined(usat_EXPORTS)
#define USAT_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define USAT_API __attribute__((visibility("default")))
#else
#define USAT_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

typedef struct UsatTranscoder UsatTranscoder;

/** The version of the library, such as "1.0.0". */
USAT_API const char* usat_version(void);

/** NULL if memory runs out, or if the rate is not from 8 to 768 kHz. */
USAT_API UsatTranscoder* usat_transcoder_new(double sample_rate_hz);

/** Accepts NULL. */
USAT_API void usat_transcoder_free(UsatTranscoder* transcoder);

/**
 * Set a parameter as `usat --set` does: "in_format" to "ambix3", "out_format" to "7.1.4:wave",
 * "energy" to "8". "gain", "mute", "dim", "enabled", "azimuth", "elevation", "yaw", "pitch", "roll"
 * and the mirrors act on the next audio; all else acts at the next solve.
 */
USAT_API bool usat_transcoder_set(UsatTranscoder* transcoder, const char* key, const char* value);

/** Replace all settings, the formats too, with a factory preset such as "paper-1" or a file. */
USAT_API bool usat_transcoder_load_preset(UsatTranscoder* transcoder, const char* name_or_path);

/**
 * Make a layout file the format of one side, where `key` is "in_format" or "out_format".
 * `options` is NULL, or layout options such as "front=y;unit=cm". On success the message holds what
 * was assumed about the file, a line each: show it to the user.
 */
USAT_API bool usat_transcoder_load_layout(UsatTranscoder* transcoder, const char* key,
                                          const char* path, const char* options);

/**
 * Import a matrix file made by another tool, and set "method" to "imported". The formats become the
 * file's, unless the present ones suit it. On success the message holds what was assumed.
 */
USAT_API bool usat_transcoder_load_matrix(UsatTranscoder* transcoder, const char* path);

/** Use the head in a SOFA file for headphones, or the built-in one if `path` is "". */
USAT_API bool usat_transcoder_load_head(UsatTranscoder* transcoder, const char* path);

/**
 * Solve for the settings, and play the result from now on. If audio has been processed and the
 * channel counts stay the same, the change is a crossfade of 30 ms. On success the message names
 * what is left out, such as an LFE channel, a line each. Needs up to 1 MB of stack.
 */
USAT_API bool usat_transcoder_solve(UsatTranscoder* transcoder);

/**
 * The channels of the last solve, LFE channels and gaps included; 0 before the first. With
 * "headphones" on there are at least two outputs, and all after them are silent.
 */
USAT_API uint32_t usat_transcoder_n_inputs(const UsatTranscoder* transcoder);
USAT_API uint32_t usat_transcoder_n_outputs(const UsatTranscoder* transcoder);

/**
 * The matrix of the last solve, before the room stage: the gain from input i to output o is at
 * [o * n_inputs + i]. For binaural output it holds the filters' broadband gains. It lasts until
 * the next solve, and is NULL before the first.
 */
USAT_API const float* usat_transcoder_matrix(const UsatTranscoder* transcoder);

/** The frames for which the last solve's filters for headphones ring on; 0 if it has none. */
USAT_API uint32_t usat_transcoder_tail_frames(const UsatTranscoder* transcoder);

/**
 * Process any number of frames through the matrix and the room stage, with one buffer for each
 * input and output. Any input may share a buffer with any output. This call alone is safe in a
 * real-time thread: it never allocates, locks or blocks.
 */
USAT_API void usat_transcoder_process(UsatTranscoder* transcoder, const float* const* inputs,
                                      float* const* outputs, uint32_t n_frames);

/** What the last call that returns a bool had to say, which may be "". It lasts until the next. */
USAT_API const char* usat_transcoder_message(const UsatTranscoder* transcoder);

#ifdef __cplusplus
}
#endif

#endif
