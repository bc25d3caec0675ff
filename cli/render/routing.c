// SPDX-License-Identifier: ISC

#include "cli/render/routing.h"

#include <stdlib.h>
#include <string.h>

UsatStatus routing_init(Routing* routing, const ChannelMap* map, uint32_t n_inputs,
                        const UsatMatrix* adaptor, UsatError* error) {
  *routing = (Routing){.map = *map, .n_inputs = n_inputs};
  if (adaptor && adaptor->values) {
    routing->adaptor = adaptor;
    routing->adapted = malloc(sizeof *routing->adapted);
  }
  return routing->adaptor && !routing->adapted ? USAT_FAIL_MEMORY(error) : USAT_OK;
}

static const float* channel_of(const SampleBlock* block, uint32_t channel) {
  return channel == NO_CHANNEL ? NULL : block->samples[channel];
}

void routing_run(Routing* routing, const SampleBlock* stored, uint32_t n_frames,
                 const float** inputs, const float* pair[2]) {
  const UsatMatrix* const adaptor = routing->adaptor;
  for (uint32_t row = 0; adaptor && row < adaptor->n_rows; ++row) {
    memset(routing->adapted->samples[row], 0, n_frames * sizeof(float));
    for (uint32_t column = 0; column < adaptor->n_columns; ++column) {
      usat_add_scaled(routing->adapted->samples[row], stored->samples[column],
                      usat_matrix_row(adaptor, row)[column], n_frames);
    }
  }
  const SampleBlock* const declared = adaptor ? routing->adapted : stored;
  for (uint32_t i = 0; i < routing->n_inputs; ++i) {
    inputs[i] = channel_of(declared, routing->map.sources[i]);
  }
  for (uint32_t side = 0; side < 2; ++side) {
    pair[side] = channel_of(declared, routing->map.head_locked[side]);
  }
}

void routing_clear(Routing* routing) {
  free(routing->adapted);
  *routing = (Routing){0};
}
