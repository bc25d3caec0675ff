// SPDX-License-Identifier: ISC

/** The options that ask for a test signal. */

#ifndef USAT_CLI_RENDER_TEST_OPTIONS_H
#define USAT_CLI_RENDER_TEST_OPTIONS_H

#include "cli/options.h"
#include "core/format/format.h"
#include "core/model/test_signal.h"

bool test_options_given(const Arguments* arguments);

/** The signal is off if none is asked for. `output` is the format that it is to play on. */
UsatStatus test_options_read(const Arguments* arguments, const UsatFormat* output,
                             UsatTestSignal* test, UsatError* error);

#endif
