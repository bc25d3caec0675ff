// SPDX-License-Identifier: ISC

/** The factory presets that suit a variant, as the programs of a host's menu. */

#ifndef USAT_PLUGIN_VST3_PARAMETERS_PROGRAMS_H
#define USAT_PLUGIN_VST3_PARAMETERS_PROGRAMS_H

#include "plugin/edit.h"
#include "plugin/variant.h"

#include <stdint.h>

enum { USAT_VST3_MAX_PROGRAMS = 64 };

typedef struct {
  const char* name;
  unsigned version;                ///< As in UsatFactoryPreset
  UsatEdit edit;                   ///< For all that the controls do not carry
  float values[USAT_N_PARAMETERS]; ///< NaN for those that it leaves alone
} UsatVst3Program;

/** Program 0 has only a name, and is to change nothing, since hosts choose it unasked. */
typedef struct {
  uint32_t n_programs;
  UsatVst3Program programs[USAT_VST3_MAX_PROGRAMS];
} UsatVst3Programs;

void usat_vst3_programs_init(UsatVst3Programs* programs, const UsatVariant* variant);

#endif
