// SPDX-License-Identifier: ISC

/**
 * The ports and messages of the LV2 plugins: all that the plugin, its window and its Turtle share.
 *
 * Every message is a patch:Set or a report of one of the properties below. Projects rely on the
 * URIs.
 */

#ifndef USAT_PLUGIN_LV2_PROTOCOL_H
#define USAT_PLUGIN_LV2_PROTOCOL_H

#include "plugin/variant.h"

#include <stdbool.h>
#include <stdint.h>

#define USAT_URI_WINDOW USAT_URI "window"

/** The one key that the plugin saves. String: a snapshot or a preset. */
#define USAT_URI_STATE USAT_URI "state"

// To the plugin, from anyone; plugin/edit.h says what they do. The paths come back as patch:Set.
#define USAT_URI_INPUT_LAYOUT_FILE USAT_URI "inputLayoutFile"   ///< Path
#define USAT_URI_OUTPUT_LAYOUT_FILE USAT_URI "outputLayoutFile" ///< Path
#define USAT_URI_CUSTOM_FILE USAT_URI "customFile"              ///< Path
#define USAT_URI_MATRIX_FILE USAT_URI "matrixFile"              ///< Path
#define USAT_URI_SOFA_FILE USAT_URI "sofaFile"                  ///< Path
#define USAT_URI_INPUT_LAYOUT USAT_URI "inputLayout"            ///< String
#define USAT_URI_OUTPUT_LAYOUT USAT_URI "outputLayout"          ///< String
#define USAT_URI_LAYOUT_OPTIONS USAT_URI "layoutOptions"        ///< String
#define USAT_URI_CUSTOM USAT_URI "custom"                       ///< String
#define USAT_URI_VIEW USAT_URI "view"                           ///< String, which reports echo
/** Bool, which acts if true. It is also the key in the state of the preset "Solve again". */
#define USAT_URI_SOLVE_AGAIN USAT_URI "solveAgain"

// A window gives these two a patch:sequenceNumber above any that it has seen, and the report of the
// level has the highest so far. So a window can tell a late echo from news.
/** Int: the output channel (from 1) that plays the test signal, or 0 for off. */
#define USAT_URI_TEST_SPEAKER USAT_URI "testSpeaker"
/** Vector of two floats: the azimuth and elevation from which the test signal now plays. */
#define USAT_URI_TEST_DIRECTION USAT_URI "testDirection"
#define USAT_URI_TEST_LEVEL USAT_URI "testLevel" ///< Float, in dB

/**
 * Bool, from each window, every second: keep reporting for USAT_WATCH_LEASE_S. True also asks for
 * the present state afresh. A lease, unlike a farewell, copes with two windows and with a crash.
 * The test signal ends with it.
 */
#define USAT_URI_WATCH USAT_URI "watch"
#define USAT_WATCH_LEASE_S 3.0

/** String, from the plugin: errors, warnings, then notes on the last file; a line each. */
#define USAT_URI_MESSAGE USAT_URI "message"

/**
 * The type of object that the plugin sends to windows. It has the keys of a patch:Set, but is none,
 * since Ardour prints a warning for each of those whose property it does not offer. Reports carry
 * the properties below, echo those of the test signal, and repeat the message.
 */
#define USAT_URI_REPORT USAT_URI "Report"
/** Vector of floats: each output's peak in the last 30th of a second, if any has changed. */
#define USAT_URI_PEAKS USAT_URI "peaks"
#define USAT_URI_INPUT_PEAKS USAT_URI "inputPeaks" ///< The same for the inputs
#define USAT_URI_FIGURES USAT_URI "figures"        ///< String, as in UsatReport

// Long texts travel in slices. These messages also have a patch:sequenceNumber: the text's serial.

/** Chunk: a UsatSliceHeader and that part of a snapshot of what is being heard. */
#define USAT_URI_SNAPSHOT_SLICE USAT_URI "snapshotSlice"
/**
 * Chunk: the same, of the custom formats last asked for, as in core/link/update.h. They differ from
 * those being heard while a solve runs or after it has failed. A window sends its own in this way.
 */
#define USAT_URI_CUSTOM_SLICE USAT_URI "customSlice"
#define USAT_URI_HRTF_SET_SLICE USAT_URI "hrtfSetSlice" ///< Likewise, of the loaded HRTF set
/** Int, in answer to slices: so many bytes have come, and the sender is to go on from there. */
#define USAT_URI_SNAPSHOT_RECEIPT USAT_URI "snapshotReceipt"
#define USAT_URI_CUSTOM_RECEIPT USAT_URI "customReceipt"
#define USAT_URI_HRTF_SET_RECEIPT USAT_URI "hrtfSetReceipt"

typedef struct {
  uint32_t offset;
  uint32_t total_length;
} UsatSliceHeader;

typedef struct {
  int32_t serial; ///< Never 0
  UsatSliceHeader header;
  const char* bytes;
  uint32_t length;
} UsatSlice;

typedef struct {
  int32_t serial; ///< 0 if this is no receipt
  uint32_t n_bytes;
} UsatReceipt;

/** The size that both atom ports ask for. A layout of 256 speakers fits in one message. */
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

/**
 * Coefficients span decades, and a logarithmic slider cannot reach 0. So their ports start here,
 * just below any value that is of use, and this one value stands for 0.
 */
#define USAT_COEFFICIENT_FLOOR 0.00009f

USAT_REALTIME uint32_t usat_parameter_port(const UsatVariant* variant, UsatParameterId id);

/** Returns false if the port is no parameter's. */
USAT_REALTIME bool usat_port_parameter(const UsatVariant* variant, uint32_t port,
                                       UsatParameterId* id);

/** What a port holds for a parameter's value, and the reverse. */
USAT_REALTIME float usat_value_to_port(UsatParameterId id, float value);
USAT_REALTIME float usat_value_from_port(UsatParameterId id, float value);

#endif
