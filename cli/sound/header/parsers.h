// SPDX-License-Identifier: ISC

/** The parsers behind header_read(). Each takes a header in which nothing is known yet. */

#ifndef USAT_CLI_SOUND_HEADER_PARSERS_H
#define USAT_CLI_SOUND_HEADER_PARSERS_H

#include "cli/sound/chunk.h"
#include "cli/sound/header/header.h"

/** RIFF, RF64, BW64 and Wave64. */
UsatStatus wave_parse(Source* source, const ChunkStyle* style, Header* header, UsatError* error);

UsatStatus caf_parse(Source* source, Header* header, UsatError* error);
void aiff_parse(Source* source, Header* header);

/** `start` is the offset of the first metadata block. */
void flac_parse(Source* source, int64_t start, Header* header);

UsatStatus ogg_parse(Source* source, Header* header, UsatError* error);

/** The tags of FLAC, Vorbis and Opus. */
void vorbis_comments_parse(Bytes comments, Tags* tags);

/** A Core Audio channel layout. `is_by_ffmpeg` allows for the order in which that stores them. */
void core_audio_layout_parse(Bytes layout, uint32_t n_channels, bool is_by_ffmpeg, Header* header);

/** The names in an iXML chunk, or else in the header's bext chunk. They outrank its mask. */
UsatStatus track_names_parse(const UsatText* ixml, Header* header, UsatError* error);

/** A walk through the chunks of a source. */
typedef struct {
  Source* source;
  const ChunkStyle* style;
  Header* header; ///< Is told of what the walk skips
  uint32_t n_seen;
  bool has_ended;
  char id[5];
  int64_t start; ///< Of the body
  uint64_t size; ///< Of the body, as claimed. The walker may correct it
  UsatText body;
} ChunkWalk;

/** Move to the next chunk. At the end, the walk releases what it holds. */
bool chunk_walk_next(ChunkWalk* walk);

/** The body of the present chunk, until the next call. Empty if it is beyond the limit. */
Bytes chunk_walk_body(ChunkWalk* walk);

/**
 * Take the present chunk, after `n_skipped` bytes, as the audio; with a size of UINT64_MAX it lasts
 * to the end. In a pipe, the walk then ends. Returns where the audio lies.
 */
Extent chunk_walk_audio(ChunkWalk* walk, uint32_t n_skipped);

/** libsndfile's code for plain samples of this many bytes each, or 0. */
int sample_code(uint32_t n_bytes, bool is_float);

#endif
