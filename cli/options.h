// SPDX-License-Identifier: ISC

/** The options of all commands, and the reading of a command line. */

#ifndef USAT_CLI_OPTIONS_H
#define USAT_CLI_OPTIONS_H

#include "core/base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef enum {
  OPTION_PRESET,
  OPTION_FROM,
  OPTION_TO,
  OPTION_MATRIX,
  OPTION_SOFA,
  OPTION_SET,
  OPTION_LAYOUT_OPTION,
  OPTION_MATRIX_OPTION,
  OPTION_PROGRAMME,
  OPTION_SAVE_PRESET,
  OPTION_EXPORT,
  OPTION_SVG,
  OPTION_OUTPUT,
  OPTION_BITS,
  OPTION_NO_DITHER,
  OPTION_STEMS,
  OPTION_TEST_SPEAKER,
  OPTION_TEST_DIRECTION,
  OPTION_TEST_LEVEL,
  OPTION_SECONDS,
  N_OPTIONS,
} OptionId;

/** An option's bit in a set of options. */
#define OPTION(name) (1U << OPTION_##name)

/** An option's value is the next word, or follows an equals sign. */
typedef struct {
  const char* name;
  const char* short_name; ///< NULL if it has none
  const char* value;      ///< What stands for its value in the help, such as "FILE"; NULL for none
  bool may_repeat;
  const char* help;
} Option;

const Option* option(OptionId id);

typedef struct {
  char text[32];
} OptionNames;

/** Such as "-o, --output". */
OptionNames option_names(OptionId id);

enum { MAX_OPTIONS_GIVEN = 256, MAX_OPERANDS = USAT_MAX_CHANNELS + 1 };

/** What follows a command's name. It borrows the words. */
typedef struct {
  struct {
    OptionId id;
    const char* value;
  } options[MAX_OPTIONS_GIVEN];
  size_t n_options;
  const char* operands[MAX_OPERANDS];
  size_t n_operands;
  bool wants_help;
} Arguments;

/** Read `words`, which end with NULL, taking only the options in the set `allowed`. */
UsatStatus arguments_read(char* const* words, uint32_t allowed, size_t max_operands,
                          Arguments* arguments, UsatError* error);

/** The value of an option, which is empty if it takes none; or NULL if it was not given. */
const char* arguments_value(const Arguments* arguments, OptionId id);

/** Read an option's number, or leave `value` as it is if the option was not given. */
UsatStatus arguments_number(const Arguments* arguments, OptionId id, double low, double high,
                            double* value, UsatError* error);

#endif
