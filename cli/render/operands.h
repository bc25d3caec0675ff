// SPDX-License-Identifier: ISC

/** The files that a render names: which are inputs, and that no output would destroy one. */

#ifndef USAT_CLI_RENDER_OPERANDS_H
#define USAT_CLI_RENDER_OPERANDS_H

#include "cli/options.h"
#include "cli/sound/out/sound_out.h"

static inline uint32_t operands_n_inputs(const Arguments* arguments) {
  return (uint32_t)arguments->n_operands - 1;
}

static inline const char* operands_output(const Arguments* arguments) {
  return arguments->operands[arguments->n_operands - 1];
}

/** Refuse a last operand that looks like one more stem, as when the output has been forgotten. */
UsatStatus operands_check_last(const Arguments* arguments, UsatError* error);

/** Refuse to write over any input, under whatever name. */
UsatStatus operands_check_targets(const Arguments* arguments, const SoundIn* source,
                                  const SoundOut* target, UsatError* error);

/** Complete the message of an input that cannot be decoded, with the pipe that would do it. */
void operands_advise_pipe(const Arguments* arguments, UsatError* error);

#endif
