// SPDX-License-Identifier: ISC

/** The plugins that hosts list, in any plugin API. They differ in their channels alone. */

#ifndef USAT_PLUGIN_VARIANT_H
#define USAT_PLUGIN_VARIANT_H

#include "core/model/preset.h"

#include <stdbool.h>
#include <stdint.h>

#define USAT_URI "urn:usat:"

/** A panner has one input, whose format is the moving object whatever `in_format` says. */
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

/** A control's default. The formats start as the widest that fits, so inserting changes nothing. */
float usat_variant_default(const UsatVariant* variant, UsatParameterId id);

void usat_variant_defaults(const UsatVariant* variant, float values[USAT_N_PARAMETERS]);

/** Whether the variant's menu lists a preset: a character, or one whose formats it can play. */
bool usat_variant_suits(const UsatVariant* variant, const UsatSettings* preset,
                        const UsatGiven* given);

static inline bool usat_variant_is_panner(const UsatVariant* variant) {
  return variant->n_inputs == 1;
}

#endif
