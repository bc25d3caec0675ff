// SPDX-License-Identifier: ISC

/**
 * The ports and messages of the LV2 plugins: all that the plugin, its window and its Turtle share.
 *
 * Every message is a patch:Set or a report of one of the properties below. Projects rely on the
 * URIs.
 */

#ifndef USAT_PLUGIN_LV2_PROTOCOL_H
#define USAT_PLUGIN_LV2_PROTOCOL_H

#include "core/model/parameters.h"

#include <stdbool.h>
#include <stdint.h>

#define USAT_URI "urn:usat:"
#define USAT_URI_WINDOW USAT_URI "window"

/** The one key of the plugin's state. String: a snapshot or a preset. */
#define USAT_URI_STATE USAT_URI "state"

// To the plugin, from anyone. A layout is heard once its side's format port says "custom".
#define USAT_URI_INPUT_LAYOUT USAT_URI "inputLayout"   ///< String: the text of any layout file
#define USAT_URI_OUTPUT_LAYOUT USAT_URI "outputLayout" ///< String
#define USAT_URI_INPUT_LAYOUT_FILE USAT_URI "inputLayoutFile"   ///< Path
#define USAT_URI_OUTPUT_LAYOUT_FILE USAT_URI "outputLayoutFile" ///< Path
#define USAT_URI_LAYOUT_OPTIONS \
  USAT_URI "layoutOptions" ///< String: options for the layouts that follow
/** String or Path: a preset, whose custom formats and direction weights replace the plugin's. */
#define USAT_URI_CUSTOM USAT_URI "custom"
#define USAT_URI_CUSTOM_FILE USAT_URI "customFile"
/** Int: the output channel (from 1) that plays the test signal, or 0 for off. */
#define USAT_URI_TEST_SPEAKER USAT_URI "testSpeaker"
/** Vector of two floats: the azimuth and elevation from which the test signal now plays. */
#define USAT_URI_TEST_DIRECTION USAT_URI "testDirection"
#define USAT_URI_TEST_LEVEL USAT_URI "testLevel" ///< Float, in dB

/**
 * Bool, from each window, every second: keep reporting for USAT_WATCH_LEASE_S. True also asks for
 * the present state afresh. A lease, unlike a farewell, copes with two windows and with a crash.
 */
#define USAT_URI_WATCH USAT_URI "watch"
#define USAT_WATCH_LEASE_S 3.0

/** String, from the plugin: what is wrong, then notes on the last layout; a line each. */
#define USAT_URI_MESSAGE USAT_URI "message"

/**
 * The type of object that the plugin sends to windows, and only during a lease. It has the keys of
 * a patch:Set, but is none, since Ardour prints a warning for each of those that holds no path.
 * Reports carry the properties below, and echo those of the test signal.
 */
#define USAT_URI_REPORT USAT_URI "Report"
/** Vector of floats: each output's peak in the last 30th of a second, if any has changed. */
#define USAT_URI_PEAKS USAT_URI "peaks"
/** Chunk: a UsatSliceHeader and that part of a snapshot of what is being heard, sent in order. */
#define USAT_URI_SNAPSHOT_SLICE USAT_URI "snapshotSlice"
/**
 * Chunk: the same, of a preset with the custom formats last asked for. They differ from those being
 * heard while a solve runs or after it has failed.
 */
#define USAT_URI_CUSTOM_SLICE USAT_URI "customSlice"

typedef struct {
  uint32_t offset; ///< 0 starts a new text, and abandons any other
  uint32_t total_length;
} UsatSliceHeader;

/** The size that both atom ports ask for. A preset of 256 speakers a side fits in one message. */
enum { USAT_ATOM_PORT_BYTES = 131072 };

/**
 * Port indices, by which hosts keep automation. The parameters up to USAT_WAIT_AT_START follow in
 * the order of UsatParameterId, then the inputs, the outputs, and last the added parameters.
 */
enum { USAT_PORT_CONTROL, USAT_PORT_NOTIFY, USAT_PORT_STATUS, USAT_PORT_FIRST_PARAMETER };
enum { USAT_FIRST_ADDED_PARAMETER = USAT_WAIT_AT_START + 1 };
enum { USAT_PORT_FIRST_AUDIO = USAT_PORT_FIRST_PARAMETER + USAT_FIRST_ADDED_PARAMETER };

/** Values of the status port. After an error, what was playing goes on. */
typedef enum {
  USAT_PORT_READY, ///< What is heard is what the controls ask for
  USAT_PORT_SOLVING,
  USAT_PORT_TOO_WIDE, ///< A format has more channels than this variant
  USAT_PORT_FAILED,   ///< The message says why
} UsatPortStatus;

/** A panner has one input, whose format is the moving object whatever its in_format port says. */
typedef struct {
  const char* uri;
  const char* name;
  uint32_t n_inputs;
  uint32_t n_outputs;
} UsatVariant;

// clang-format off
#define USAT_VARIANTS(X) \
  X("transcoder-8", "Transcoder 8", 8, 8) \
  X("transcoder-16", "Transcoder 16", 16, 16) \
  X("transcoder-36", "Transcoder 36", 36, 36) \
  X("transcoder-64", "Transcoder 64", 64, 64) \
  X("transcoder-128", "Transcoder 128", 128, 128) \
  X("panner-16", "Panner 16", 1, 16) \
  X("panner-64", "Panner 64", 1, 64)
// clang-format on

/** The variants in turn, and NULL after the last. */
const UsatVariant* usat_variant(uint32_t index);

/** NULL for a URI that is not ours. */
const UsatVariant* usat_variant_of_uri(const char* uri);

/** A port's default. The formats start as the widest that fits, so inserting changes nothing. */
float usat_variant_default(const UsatVariant* variant, UsatParameterId id);

USAT_REALTIME uint32_t usat_parameter_port(const UsatVariant* variant, UsatParameterId id);

/** Returns false if the port is no parameter's. */
USAT_REALTIME bool usat_port_parameter(const UsatVariant* variant, uint32_t port,
                                       UsatParameterId* id);

static inline bool usat_variant_is_panner(const UsatVariant* variant) {
  return variant->n_inputs == 1;
}

#endif
