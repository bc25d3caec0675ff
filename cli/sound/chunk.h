// SPDX-License-Identifier: ISC

/** The containers that are made of chunks, which differ only in how a chunk is framed. */

#ifndef USAT_CLI_SOUND_CHUNK_H
#define USAT_CLI_SOUND_CHUNK_H

#include "cli/sound/bytes.h"

typedef struct {
  size_t first_chunk; ///< The size of what comes before it
  size_t id_size;     ///< An id starts with four letters; in Wave64 a GUID's tail follows
  size_t count_size;  ///< Of the field that counts a chunk's bytes
  ByteOrder order;
  size_t alignment;      ///< Of each chunk's start
  bool counts_own_frame; ///< The count includes the id and itself
} ChunkStyle;

extern const ChunkStyle chunk_style_riff;
extern const ChunkStyle chunk_style_wave64;
extern const ChunkStyle chunk_style_aiff;
extern const ChunkStyle chunk_style_caf;

static inline size_t chunk_frame_size(const ChunkStyle* style) {
  return style->id_size + style->count_size;
}

/** Read the frame that starts `bytes`, and return the size of its chunk's body. */
uint64_t chunk_take_frame(Bytes* bytes, const ChunkStyle* style, char id[5]);

/** A body's size with the padding that follows it. */
static inline uint64_t chunk_padded(const ChunkStyle* style, uint64_t size) {
  return size + (style->alignment - size % style->alignment) % style->alignment;
}

/** Append `body` as a chunk unless it is empty, and clear it. */
void chunk_append(UsatText* text, const ChunkStyle* style, const char* id, UsatText* body);

#endif
