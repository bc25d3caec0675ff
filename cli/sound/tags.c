// SPDX-License-Identifier: ISC

#include "cli/sound/tags.h"

#include "core/base/number.h"

#include <inttypes.h>
#include <stdlib.h>

enum { KEY_SIZE = 64 };

/** Offsets in a bext chunk (EBU Tech 3285). */
enum {
  BEXT_ORIGINATOR = 256,
  BEXT_TIME_REFERENCE = 338,
  BEXT_VERSION = 346,
  BEXT_LOUDNESS = 412,
  BEXT_HISTORY = 602
};

static const TagNames known[] = {
    {"title", "TITLE", "INAM", "NAME", SF_STR_TITLE},
    {"artist", "ARTIST", "IART", "AUTH", SF_STR_ARTIST},
    {"copyright", "COPYRIGHT", "ICOP", "(c) ", SF_STR_COPYRIGHT},
    {"comment", "COMMENT", "ICMT", "ANNO", SF_STR_COMMENT},
    {"album", "ALBUM", "IPRD", NULL, SF_STR_ALBUM},
    {"date", "DATE", "ICRD", NULL, SF_STR_DATE},
    {"genre", "GENRE", "IGNR", NULL, SF_STR_GENRE},
    {"track", "TRACKNUMBER", "ITRK", NULL, SF_STR_TRACKNUMBER},
    {"language", "LANGUAGE", "ILNG", NULL, 0},
    {"engineer", "ENGINEER", "IENG", NULL, 0},
    {"subject", "SUBJECT", "ISBJ", NULL, 0},
    {"keywords", "KEYWORDS", "IKEY", NULL, 0},
    {"encoded_by", "ENCODED_BY", "ITCH", NULL, 0},
};

/** Further names from ffmpeg and Core Audio. */
static const char* const synonyms[][2] = {{"description", "comment"}, {"comments", "comment"},
                                          {"iprt", "track"},          {"track number", "track"},
                                          {"year", "date"},           {"isft", "encoder"}};

/** The starts of keys that tell of the old channels, loudness or encoding. */
static const char* const outdated[] = {TAG_CHANNEL_MASK, TAG_CHANNELS, "replaygain_", "r128_",
                                       "encoder",        "software",   "encoding app"};

const TagNames* tag_names(const char* key) {
  for (size_t i = 0; i < USAT_COUNT(known); ++i) {
    if (usat_same_word(key, known[i].key) || usat_same_word(key, known[i].vorbis) ||
        usat_same_word(key, known[i].riff)) {
      return &known[i];
    }
  }
  return NULL;
}

static bool next_tag(const Tags* tags, Tag* tag) {
  const char* const start = usat_text_string(&tags->pairs);
  tag->key = tag->key ? tag->value + strlen(tag->value) + 1 : start;
  if (tags->pairs.has_failed || tag->key == start + tags->pairs.length) {
    return false;
  }
  tag->value = tag->key + strlen(tag->key) + 1;
  return true;
}

const char* tags_find(const Tags* tags, const char* key) {
  for (Tag tag = {0}; next_tag(tags, &tag);) {
    if (!strcmp(tag.key, key)) {
      return tag.value;
    }
  }
  return NULL;
}

bool tags_next_kept(const Tags* tags, Tag* tag) {
  while (next_tag(tags, tag)) {
    bool is_kept = true;
    for (size_t i = 0; i < USAT_COUNT(outdated); ++i) {
      is_kept &= strncmp(tag->key, outdated[i], strlen(outdated[i])) != 0;
    }
    if (is_kept) {
      return true;
    }
  }
  return false;
}

/** Keys are what a Vorbis comment allows: printable ASCII but for the equals sign. */
static const char* key_of(Bytes name, char lower[KEY_SIZE]) {
  if (!name.size || name.size >= KEY_SIZE) {
    return NULL;
  }
  for (size_t i = 0; i < name.size; ++i) {
    if (name.data[i] < ' ' || name.data[i] > '}' || name.data[i] == '=') {
      return NULL;
    }
    lower[i] = (char)usat_lower_case((char)name.data[i]);
  }
  lower[name.size] = '\0';
  for (size_t i = 0; i < USAT_COUNT(synonyms); ++i) {
    if (!strcmp(lower, synonyms[i][0])) {
      return synonyms[i][1];
    }
  }
  const TagNames* const names = tag_names(lower);
  return names ? names->key : lower;
}

static bool has_room(Tags* tags, const UsatText* store, Bytes more) {
  const bool fits = store->length + more.size < MAX_TAG_BYTES;
  tags->has_overflowed |= !fits;
  return fits;
}

void tags_add(Tags* tags, Bytes name, Bytes value) {
  char lower[KEY_SIZE];
  const char* const key = key_of(name, lower);
  const Bytes text = bytes_take_until(&value, '\0');
  if (key && text.size && has_room(tags, &tags->pairs, text)) {
    usat_text_append(&tags->pairs, key, strlen(key) + 1);
    append_bytes(&tags->pairs, text);
    append_zeros(&tags->pairs, 1);
  }
}

static void add_if_new(Tags* tags, const char* key, const char* value) {
  if (value && !tags_find(tags, key)) {
    tags_add(tags, (Bytes){(const uint8_t*)key, strlen(key), false},
             (Bytes){(const uint8_t*)value, strlen(value), false});
  }
}

void tags_add_from(Tags* tags, SNDFILE* file) {
  for (size_t i = 0; i < USAT_COUNT(known) && known[i].sndfile; ++i) {
    add_if_new(tags, known[i].key, sf_get_string(file, known[i].sndfile));
  }
}

void tags_set_broadcast(Tags* tags, Bytes chunk) {
  if (chunk.size >= BEXT_HISTORY && !tags->broadcast.length &&
      has_room(tags, &tags->broadcast, chunk)) {
    append_bytes(&tags->broadcast, chunk);
    bytes_take(&chunk, BEXT_TIME_REFERENCE);
    char frames[24];
    usat_snprintf(frames, sizeof frames, "%" PRIu64, bytes_integer(&chunk, 8, BYTES_LITTLE_ENDIAN));
    add_if_new(tags, TAG_TIME_REFERENCE, frames);
  }
}

Bytes tags_description(const Tags* tags) {
  Bytes chunk = bytes_of(&tags->broadcast);
  Bytes field = bytes_take(&chunk, BEXT_ORIGINATOR);
  return bytes_take_until(&field, '\0');
}

bool tags_cut_track_name(Bytes* line) {
  Bytes key = bytes_take_until(line, '=');
  bytes_take(&key, 1);
  return BYTES_MATCH(&key, "TRK");
}

void tags_keep_chunk(Tags* tags, const ChunkStyle* style, const char* id, Bytes body) {
  UsatText copy = {0};
  if (has_room(tags, &tags->chunks, body)) {
    append_bytes(&copy, body);
  }
  chunk_append(&tags->chunks, style, id, &copy);
  tags->chunk_style = style;
}

void tags_append_broadcast(const Tags* tags, UsatText* body) {
  const char* const frames = tags_find(tags, TAG_TIME_REFERENCE);
  if (tags->broadcast.length) {
    // The input's track names no longer hold, nor do its loudness figures, which version 1 lacks.
    const size_t end = body->length + BEXT_ORIGINATOR;
    for (Bytes rest = tags_description(tags); rest.size;) {
      Bytes line = bytes_take_until(&rest, '\n');
      const Bytes whole = {line.data, (size_t)(rest.data - line.data), false};
      if (!tags_cut_track_name(&line)) {
        append_bytes(body, whole);
      }
    }
    append_zeros(body, end - body->length);
    Bytes old = bytes_of(&tags->broadcast);
    bytes_take(&old, BEXT_ORIGINATOR);
    append_bytes(body, bytes_take(&old, BEXT_VERSION - BEXT_ORIGINATOR));
    append_integer(body, bytes_little(&old, 2) > 0, 2, BYTES_LITTLE_ENDIAN);
    append_bytes(body, bytes_take(&old, BEXT_LOUDNESS - BEXT_VERSION - 2));
    append_zeros(body, bytes_take(&old, BEXT_HISTORY - BEXT_LOUDNESS).size);
    append_bytes(body, old);
  } else if (frames) {
    append_zeros(body, BEXT_TIME_REFERENCE);
    append_integer(body, strtoull(frames, NULL, 10), 8, BYTES_LITTLE_ENDIAN);
    append_zeros(body, BEXT_HISTORY - BEXT_VERSION);
  }
}

void tags_clear(Tags* tags) {
  usat_text_clear(&tags->pairs);
  usat_text_clear(&tags->broadcast);
  usat_text_clear(&tags->chunks);
}
