// SPDX-License-Identifier: ISC

/** The factory presets that suit a variant, as the programs of a host's menu. */

#ifndef USAT_PLUGIN_VST3_PROGRAMS_H
#define USAT_PLUGIN_VST3_PROGRAMS_H

#include "core/io/settings/factory.h"
#include "plugin/variant.h"

#include <stdint.h>

enum { USAT_MAX_PROGRAMS = 128 };

/** Program 0 is no preset and changes nothing, since hosts choose it unasked. */
typedef struct {
  uint32_t n_programs;
  const UsatFactoryPreset* presets[USAT_MAX_PROGRAMS]; ///< In the order of their labels
} UsatPrograms;

void usat_programs_init(UsatPrograms* programs, const UsatVariant* variant);

const char* usat_program_name(const UsatPrograms* programs, uint32_t index);

#endif
