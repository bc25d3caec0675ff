// SPDX-License-Identifier: ISC

/**
 * What we read of a sound file's header ourselves: all that it declares and libsndfile does not
 * pass on, and where its audio lies if libsndfile cannot tell.
 */

#ifndef USAT_CLI_SOUND_HEADER_HEADER_H
#define USAT_CLI_SOUND_HEADER_HEADER_H

#include "cli/sound/declaration.h"
#include "cli/sound/header/source.h"
#include "cli/sound/tags.h"

/** Chunks after this many are skipped, and so is any that we load and is larger than this. */
enum { MAX_CHUNKS = 4096, MAX_CHUNK_BYTES = 16 * 1024 * 1024 };

/** The file as libsndfile is to see it: `prefix`, then `n_bytes` of the source from `start`. */
typedef struct {
  UsatText prefix;
  int64_t start;
  int64_t n_bytes; ///< -1 for all the rest
  SF_INFO raw;     ///< Describes bare samples. Its format is 0 if libsndfile is to find that
} Extent;

/** Where the body of a chunk lies, for source_read(). Its size is 0 if there is none. */
typedef struct {
  int64_t start;
  uint64_t size;
} ChunkPlace;

typedef struct {
  char text[64];
} TrackName;

typedef struct {
  Declaration declaration;
  Tags tags;
  Extent extent;
  TrackName first_track; ///< Empty if it has no name
  ChunkPlace chna;       ///< Those of ADM, which may be of any size
  ChunkPlace axml;
  bool has_dbmd;       ///< Dolby's metadata
  bool has_packed_xml; ///< A bxml or sxml chunk
  bool is_partly_read; ///< Some chunk lay beyond the limits
  bool is_truncated;   ///< The audio is shorter than the header says
  const char* remark;  ///< NULL, or a note on the declaration, to follow the file's name
  const char* foreign; ///< NULL, or the name of a kind of file that libsndfile does not read
} Header;

/** A file of no known kind declares nothing. Clear `header` afterwards, whatever the result. */
UsatStatus header_read(Source* source, Header* header, UsatError* error);

void header_clear(Header* header);

/** Declare what the names of some tracks say, or return false and leave `declaration` as it is. */
bool track_names_declare(const TrackName* const* names, uint32_t n_names, Declaration* declaration);

#endif
