// SPDX-License-Identifier: ISC

/**
 * libusat: convert one spatial audio format to another, with an optimised matrix.
 *
 * Make a transcoder, choose its formats, solve, and then read the matrix or process audio. Text is
 * UTF-8, and numbers in it do not depend on the locale. The library starts no thread, and
 * transcoders share nothing.
 *
 * A transcoder serves two threads at once, and neither ever waits for the other:
 *
 *   [audio]    One thread at a time, beside the control thread.
 *   [any]      Any thread at any time.
 *   the rest   The control thread: one at a time. It may allocate, read files and take seconds.
 *
 * Calls marked [audio] or [any] never allocate, free, lock or block.
 *
 * A call that returns false has changed nothing, and usat_transcoder_message() says why.
 */

#ifndef USAT_USAT_H
#define USAT_USAT_H

#include <stdbool.h>
#include <stddef.h>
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

/** What is left at zero takes its default. Later versions of this library will not change it. */
typedef struct {
  const char* label;   ///< May be NULL
  float azimuth_deg;   ///< Positive to the left
  float elevation_deg; ///< -90 to 90
  float distance_m;    ///< Up to 50; 0 counts as 1
  float trim_db;       ///< -60 to 12
  float delay_ms;      ///< 0 to 100, on top of the delay for its distance
  bool is_lfe;         ///< An LFE channel or a subwoofer
  bool is_inverted;    ///< In polarity
} UsatLoudspeaker;

/** The version of the library, such as "1.0.0". */
USAT_API const char* usat_version(void);

/**
 * A transcoder that processes as many buffers as its last solve has channels. NULL if memory runs
 * out, or if the rate is not from 8 to 768 kHz.
 */
USAT_API UsatTranscoder* usat_transcoder_new(double sample_rate_hz);

/**
 * A transcoder that always processes these numbers of buffers, each from 1 to 256, as a plugin
 * does. Use it to change formats while audio plays: every change is then a crossfade. Spare inputs
 * are ignored and spare outputs silent, and a solve that needs more buffers fails.
 */
USAT_API UsatTranscoder* usat_transcoder_new_fixed(double sample_rate_hz, uint32_t n_inputs,
                                                   uint32_t n_outputs);

/** Accepts NULL. No other thread may be using the transcoder. */
USAT_API void usat_transcoder_free(UsatTranscoder* transcoder);

/**
 * Set a parameter as `usat --set` does: "in_format" to "ambix3", "out_format" to "7.1.4:wave",
 * "energy" to "8". "gain", "mute", "dim", "enabled", "azimuth", "elevation", "yaw", "pitch",
 * "roll", "head_tracking" and the mirrors act on the next audio; all else acts at the next solve.
 */
USAT_API bool usat_transcoder_set(UsatTranscoder* transcoder, const char* key, const char* value);

/**
 * A parameter's value, as text that usat_transcoder_set() takes and that lasts until the next call
 * of this; or NULL, with a message. Unless `number` is NULL, it gets the value too: 0 or 1 for a
 * switch, and the number of a choice.
 */
USAT_API const char* usat_transcoder_get(UsatTranscoder* transcoder, const char* key,
                                         double* number);

/**
 * Replace all settings but "mute" and "dim", the formats too, with a factory preset such as
 * "paper-1" or a file.
 */
USAT_API bool usat_transcoder_load_preset(UsatTranscoder* transcoder, const char* name_or_path);

/**
 * Make a layout file the format of one side, where `key` is "in_format" or "out_format".
 * `options` is NULL, or layout options such as "front=y;unit=cm". On success the message holds what
 * was assumed about the file, a line each: show it to the user.
 */
USAT_API bool usat_transcoder_load_layout(UsatTranscoder* transcoder, const char* key,
                                          const char* path, const char* options);

/** The same for speakers in an array, which is in the order of their channels and is copied. */
USAT_API bool usat_transcoder_set_speakers(UsatTranscoder* transcoder, const char* key,
                                           const UsatLoudspeaker* speakers, uint32_t n_speakers);

/**
 * Import a matrix file made by another tool, and set "method" to "imported". The formats become the
 * file's, unless the present ones suit it. On success the message holds what was assumed.
 */
USAT_API bool usat_transcoder_load_matrix(UsatTranscoder* transcoder, const char* path);

/** The same with options, such as "gains=db", for a file that can be read in two ways. */
USAT_API bool usat_transcoder_load_matrix_as(UsatTranscoder* transcoder, const char* path,
                                             const char* options);

/** Use the HRTF set in a SOFA file for headphones, or the built-in one if `path` is "". */
USAT_API bool usat_transcoder_load_head(UsatTranscoder* transcoder, const char* path);

/**
 * Solve for the settings, and play the result from now on; the last result plays meanwhile. If
 * audio has been processed and the numbers of buffers stay the same, the change is a crossfade of
 * 30 ms. On success the message names what is left out, such as an LFE channel, a line each. Needs
 * up to 1 MB of stack.
 */
USAT_API bool usat_transcoder_solve(UsatTranscoder* transcoder);

/**
 * What is playing, as text: the settings of the last solve with their matrices and filters, and the
 * present values of those that need no solve. It suits any sample rate and any later version, and
 * lasts until the next call of this. NULL, with a message, before the first solve.
 */
USAT_API const char* usat_transcoder_save_state(UsatTranscoder* transcoder);

/**
 * Replace all settings but "enabled" with saved state, and play it as a solve would, but without
 * solving. The text of a preset is taken too: that is solved, and leaves "mute" and "dim" alone.
 */
USAT_API bool usat_transcoder_restore_state(UsatTranscoder* transcoder, const char* state,
                                            size_t length);

/**
 * The channels of the last solve, LFE channels and gaps included; 0 before the first. With
 * "headphones" on there are at least two outputs, and all after them are silent.
 */
USAT_API uint32_t usat_transcoder_n_inputs(const UsatTranscoder* transcoder);
USAT_API uint32_t usat_transcoder_n_outputs(const UsatTranscoder* transcoder);

/**
 * The name of a channel of the last solve, counted from 0: "Ls", "ACN 4", or its number from 1 if
 * it has no label. With "headphones" on, the outputs are "L" and "R". Channels beyond those have
 * "". It lasts until the next solve.
 */
USAT_API const char* usat_transcoder_input_label(const UsatTranscoder* transcoder, uint32_t index);
USAT_API const char* usat_transcoder_output_label(const UsatTranscoder* transcoder, uint32_t index);

/**
 * The matrix of the last solve, before the room stage: the gain from input i to output o is at
 * [o * n_inputs + i]. For binaural output it holds the filters' broadband gains. It lasts until
 * the next solve, and is NULL before the first.
 */
USAT_API const float* usat_transcoder_matrix(const UsatTranscoder* transcoder);

/** The frames for which the last solve's filters for headphones ring on; 0 if it has none. */
USAT_API uint32_t usat_transcoder_tail_frames(const UsatTranscoder* transcoder);

/** What the last call that can fail had to say, which may be "". It lasts until the next. */
USAT_API const char* usat_transcoder_message(const UsatTranscoder* transcoder);

/**
 * Process any number of frames through the matrix and the room stage, with one buffer for each
 * input and output. Any buffer may be NULL, and any input may share one with any output. [audio]
 */
USAT_API void usat_transcoder_process(UsatTranscoder* transcoder, const float* const* inputs,
                                      float* const* outputs, uint32_t n_frames);

/**
 * Set "yaw", "pitch" and "roll": the scene's rotation, or with "head_tracking" the head's. Any
 * finite angle is taken, and any other ignored. Like the two calls below, it ramps over 30 ms.
 * [any]
 */
USAT_API void usat_transcoder_rotate(UsatTranscoder* transcoder, float yaw_deg, float pitch_deg,
                                     float roll_deg);

/** Set "azimuth" and "elevation", for the input format "object", from any finite angles. [any] */
USAT_API void usat_transcoder_set_position(UsatTranscoder* transcoder, float azimuth_deg,
                                           float elevation_deg);

/** Set "gain", held within -60 to +24 dB. NaN is ignored. [any] */
USAT_API void usat_transcoder_set_gain(UsatTranscoder* transcoder, float gain_db);

/**
 * Forget all past audio, as after a seek. The next audio starts at the newest solve and controls,
 * with no tail, crossfade or ramp. [any]
 */
USAT_API void usat_transcoder_reset(UsatTranscoder* transcoder);

#ifdef __cplusplus
}
#endif

#endif
