// SPDX-License-Identifier: ISC

/** A small VST3 host for the built module. Every block runs under the real-time guard. */

#ifndef USAT_TESTS_VST3_HOST_H
#define USAT_TESTS_VST3_HOST_H

#include "core/model/parameters.h"
#include "tests/support/check.h"
#include "tests/vst3/objects.h"

#include <usat/usat.h>

/** Call a method of an interface. */
#define CALL(object, method, ...) (*(object))->method(object, ##__VA_ARGS__)

/** Arrangements, as Steinberg's SDK defines them. */
#define MONO 0x80000U
#define STEREO 0x3U
#define SURROUND_5_1 0x3FU
#define SURROUND_7_1_4 0x2D63FU
#define AMBIX_1 0xF00000U
#define AMBIX_3 0x3FFC000F00000U
#define LOWEST(n_channels) (UINT64_MAX >> (64 - (n_channels)))

enum { PROGRAM_ID = 0x10000, STATUS_ID };

enum { HOST_CHANNELS = 72, HOST_FRAMES = 256 };

typedef struct {
  struct v3_component** component;
  struct v3_audio_processor** processor;
  struct v3_edit_controller** controller;
  struct v3_unit_information** units;
  Handler handler;

  Changes changes; ///< For the next block
  Changes reports; ///< From the last
  double status;   ///< As the blocks have reported it
  struct v3_audio_bus_buffers buses[2];
  struct v3_process_data data; ///< Offline until a test says otherwise
  float* channels[2][HOST_CHANNELS];
  float inputs[HOST_CHANNELS][HOST_FRAMES]; ///< Noise until a test says otherwise
  float outputs[HOST_CHANNELS][HOST_FRAMES];
} Host;

/** An initialised plugin of a class such as "Transcoder 16". */
Host* host_new(const char* name);
void host_free(Host* host);

/** Agree on the arrangements, and give blocks their channels. */
void host_arrange(Host* host, uint64_t input, uint64_t output);

/** Set up and activate. */
void host_start(Host* host, double sample_rate_hz);
void host_stop(Host* host);

/** All three, at 48 kHz. */
Host* host_running(const char* name, uint64_t input, uint64_t output);

/** Process a block, into outputs that held NaN. */
v3_result host_try_block(Host* host);
void host_block(Host* host);

/** Process blocks until the status is not "Solving", and the smoothing of controls is over. */
void host_settle(Host* host);

double host_normalised(Host* host, v3_param_id id, const char* text);

/** Tell both the controller and the next block of a value. */
void host_set(Host* host, v3_param_id id, const char* text);

/** The text of a value. It lasts until the next call. */
const char* host_print(Host* host, v3_param_id id, double normalised);

/** The text of the controller's value. */
const char* host_get(Host* host, v3_param_id id);

/** The component's state. Clear the result. */
UsatText host_save(Host* host);
v3_result host_restore(Host* host, const char* bytes, size_t length);

/** The library, solved at 48 kHz with these keys and values, which end with NULL. */
UsatTranscoder* reference_new(const char* key, ...);

/** The greatest difference between the last block and the library's next. NaN counts as infinite.
 */
double host_difference(Host* host, UsatTranscoder* reference);

/** That a new block is the library's first, to the bit. Frees the library. */
#define assert_plays(host, reference)                       \
  do {                                                      \
    UsatTranscoder* const reference_ = (reference);         \
    host_block(host);                                       \
    assert_near(host_difference((host), reference_), 0, 0); \
    usat_transcoder_free(reference_);                       \
  } while (0)

double host_output_peak(const Host* host);

#endif
