// SPDX-License-Identifier: ISC

/** How the channels that a file stores become the inputs of a chain. */

#ifndef USAT_CLI_RENDER_ROUTING_H
#define USAT_CLI_RENDER_ROUTING_H

#include "cli/sound/block.h"
#include "cli/sound/match.h"

/** {0} is empty. */
typedef struct {
  ChannelMap map;
  uint32_t n_inputs;
  const UsatMatrix* adaptor; ///< Borrowed; NULL if the map is of the stored channels
  SampleBlock* adapted;
} Routing;

/** `map` is of the rows of `adaptor`, unless that is NULL or empty. Clear `routing`, whatever the
 * result. */
UsatStatus routing_init(Routing* routing, const ChannelMap* map, uint32_t n_inputs,
                        const UsatMatrix* adaptor, UsatError* error);

static inline bool routing_has_pair(const Routing* routing) {
  return routing->map.head_locked[0] != NO_CHANNEL || routing->map.head_locked[1] != NO_CHANNEL;
}

/** Point `inputs` and the head-locked `pair` at their samples, or at NULL for silence. */
void routing_run(Routing* routing, const SampleBlock* stored, uint32_t n_frames,
                 const float** inputs, const float* pair[2]);

void routing_clear(Routing* routing);

#endif
