// SPDX-License-Identifier: ISC

/** The tags, markers and broadcast chunk that go from a render's input to its output. */

#ifndef USAT_CLI_SOUND_TAGS_H
#define USAT_CLI_SOUND_TAGS_H

#include "cli/sound/chunk.h"

#include <sndfile.h>

enum { MAX_TAG_BYTES = 1024 * 1024 };

/** {0} is empty. */
typedef struct {
  UsatText pairs;     ///< Keys and values in turn, each with its NUL. Keys are in lower case
  UsatText broadcast; ///< The body of a bext chunk, or nothing

  /** Markers and ID3 tags, as whole chunks, which only a container of the same style can take. */
  UsatText chunks;
  const ChunkStyle* chunk_style;
  bool has_overflowed; ///< Something was left out, as it lay beyond the limit
} Tags;

typedef struct {
  const char* key;
  const char* value;
} Tag;

/** A tag's names, where they are not its key. */
typedef struct {
  const char* key;
  const char* vorbis;
  const char* riff; ///< In an INFO list
  const char* aiff; ///< NULL if it has no chunk there
  int sndfile;      ///< 0 if libsndfile does not know it
} TagNames;

/** NULL for a tag that only containers with free keys can hold. */
const TagNames* tag_names(const char* key);

/** Add a tag by any of its names. One that is empty is ignored. */
void tags_add(Tags* tags, Bytes name, Bytes value);

/** Add what libsndfile has found. */
void tags_add_from(Tags* tags, SNDFILE* file);

/** Keep a bext chunk, and add its time reference as a tag. */
void tags_set_broadcast(Tags* tags, Bytes chunk);

/** The description in the bext chunk, which may be empty. */
Bytes tags_description(const Tags* tags);

/** Whether a line of that is like a recorder's "zTRK1=W" or "sTRK3=Boom". If so, it is cut to the
 * name. */
bool tags_cut_track_name(Bytes* line);

/** Keep a chunk as it is. */
void tags_keep_chunk(Tags* tags, const ChunkStyle* style, const char* id, Bytes body);

/** A tag's value, or NULL. */
const char* tags_find(const Tags* tags, const char* key);

/** Move `*tag`, which starts as {0}, to the next that is still true after a render. */
bool tags_next_kept(const Tags* tags, Tag* tag);

/** Append the body of a bext chunk, if there is one or a time reference to make one for. */
void tags_append_broadcast(const Tags* tags, UsatText* body);

void tags_clear(Tags* tags);

#define TAG_TIME_REFERENCE "time_reference"
#define TAG_CHANNEL_MASK "waveformatextensible_channel_mask"

/** Our own, for FLAC: the name of an Ambisonic format, or words for declare_speakers(). */
#define TAG_CHANNELS "usat_channels"

#endif
