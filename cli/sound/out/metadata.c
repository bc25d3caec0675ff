// SPDX-License-Identifier: ISC

#include "cli/sound/out/header_patch.h"

enum { FLAC_COMMENTS = 4, MAX_KEYS_NOTED = 8 };

#define VENDOR "USAT " USAT_VERSION

/** The tags that a container has no place for. */
typedef struct {
  UsatText keys;
  uint32_t count;
} Losses;

static void lose(Losses* losses, const char* key) {
  if (losses->count++ < MAX_KEYS_NOTED) {
    usat_text_printf(&losses->keys, "%s%s", losses->keys.length ? ", " : "", key);
  }
}

static void append_capitals(UsatText* text, const char* key) {
  for (; *key; ++key) {
    usat_text_printf(text, "%c", *key >= 'a' && *key <= 'z' ? *key - 'a' + 'A' : *key);
  }
}

static void append_text_chunk(UsatText* text, const ChunkStyle* style, const char* id,
                              const char* value, bool has_nul) {
  UsatText body = {0};
  usat_text_append(&body, value, strlen(value) + has_nul);
  chunk_append(text, style, id, &body);
}

static void compose_wave(HeaderPatch* patch, const Container* container, const Content* content,
                         const Tags* tags, Losses* losses) {
  const ChunkStyle* const style = container->style;
  UsatText body = {0};
  tags_append_broadcast(tags, &body);
  chunk_append(&patch->inserted, style, "bext", &body);
  for (Tag tag = {0}; tags_next_kept(tags, &tag);) {
    const TagNames* const names = tag_names(tag.key);
    UsatText id = {0};
    append_capitals(&id, names ? names->riff : tag.key);
    if (style == &chunk_style_riff && id.length == 4 && id.bytes[0] == 'I') {
      usat_text_printf(&body, "%s", body.length ? "" : "INFO");
      append_text_chunk(&body, style, id.bytes, tag.value, true);
    } else if (strcmp(tag.key, TAG_TIME_REFERENCE) != 0) {
      lose(losses, tag.key);
    }
    usat_text_clear(&id);
  }
  chunk_append(&patch->inserted, style, "LIST", &body);
  if (!content->is_mask_exact && !container->is_b_format) {
    adm_append_chunks(&patch->inserted, style, &content->format);
  }
  patch->mask = content->mask;
  patch->extends_format =
      style == &chunk_style_wave64 && content->mask && content->format.n_channels > 2;
}

static void compose_caf(UsatText* text, const Content* content, const Tags* tags) {
  UsatText body = {0};
  core_audio_append_layout(&body, content);
  chunk_append(text, &chunk_style_caf, "chan", &body);
  uint32_t n_tags = 0;
  for (Tag tag = {0}; tags_next_kept(tags, &tag);) {
    ++n_tags;
  }
  append_integer(&body, n_tags, n_tags ? 4 : 0, BYTES_BIG_ENDIAN);
  for (Tag tag = {0}; tags_next_kept(tags, &tag);) {
    usat_text_append(&body, tag.key, strlen(tag.key) + 1);
    usat_text_append(&body, tag.value, strlen(tag.value) + 1);
  }
  chunk_append(text, &chunk_style_caf, "info", &body);
}

static void compose_aiff(UsatText* text, const Content* content, const Tags* tags, Losses* losses) {
  UsatText body = {0};
  core_audio_append_layout(&body, content);
  chunk_append(text, &chunk_style_aiff, "CHAN", &body);
  for (Tag tag = {0}; tags_next_kept(tags, &tag);) {
    const TagNames* const names = tag_names(tag.key);
    if (names && names->aiff) {
      append_text_chunk(text, &chunk_style_aiff, names->aiff, tag.value, false);
    } else {
      lose(losses, tag.key);
    }
  }
}

static void append_comment(UsatText* comments, uint32_t* count, const char* key,
                           const char* value) {
  append_integer(comments, strlen(key) + 1 + strlen(value), 4, BYTES_LITTLE_ENDIAN);
  append_capitals(comments, key);
  usat_text_printf(comments, "=%s", value);
  ++*count;
}

/** Without a mask, FLAC takes any one or two channels for mono or stereo, and more for speakers. */
static void compose_flac(UsatText* text, const Content* content, const Tags* tags) {
  UsatText comments = {0};
  UsatText value = {0};
  uint32_t count = 0;
  for (Tag tag = {0}; tags_next_kept(tags, &tag);) {
    const TagNames* const names = tag_names(tag.key);
    append_comment(&comments, &count, names ? names->vorbis : tag.key, tag.value);
  }
  if (content->mask != MASK_MONO && content->mask != MASK_STEREO) {
    usat_text_printf(&value, "0x%04X", content->mask);
    append_comment(&comments, &count, TAG_CHANNEL_MASK, usat_text_string(&value));
    usat_text_clear(&value);
  }
  if (!content->mask) {
    own_tag_append(&value, &content->format);
  }
  if (value.length) {
    append_comment(&comments, &count, TAG_CHANNELS, value.bytes);
  }
  append_integer(text, FLAC_COMMENTS, 1, BYTES_BIG_ENDIAN);
  append_integer(text, 4 + strlen(VENDOR) + 4 + comments.length, 3, BYTES_BIG_ENDIAN);
  append_integer(text, strlen(VENDOR), 4, BYTES_LITTLE_ENDIAN);
  usat_text_printf(text, VENDOR);
  append_integer(text, count, 4, BYTES_LITTLE_ENDIAN);
  append_bytes(text, bytes_of(&comments));
  text->has_failed |= comments.has_failed;
  usat_text_clear(&comments);
  usat_text_clear(&value);
}

void metadata_compose(HeaderPatch* patch, const Container* container, const Content* content,
                      const Tags* tags, const char* path, UsatText* notes) {
  *patch = (HeaderPatch){0};
  Losses losses = {0};
  if (!container->style) {
    compose_flac(&patch->inserted, content, tags);
  } else if (container->style == &chunk_style_caf) {
    compose_caf(&patch->inserted, content, tags);
  } else if (container->style == &chunk_style_aiff) {
    compose_aiff(&patch->inserted, content, tags, &losses);
  } else {
    compose_wave(patch, container, content, tags, &losses);
  }
  if (tags->chunks.length && tags->chunk_style == container->style) {
    append_bytes(&patch->inserted, bytes_of(&tags->chunks));
  } else if (tags->chunks.length) {
    usat_text_printf(
        notes,
        "%s does not get the input's markers or ID3 tags; a file of the input's kind would\n",
        path);
  }
  if (losses.count) {
    usat_text_printf(notes, "%s has no place for the tag%s %s%s; a .caf or .flac file keeps all\n",
                     path, losses.count > 1 ? "s" : "", usat_text_string(&losses.keys),
                     losses.count > MAX_KEYS_NOTED ? " and more" : "");
  }
  usat_text_clear(&losses.keys);
  if (!container->style && !content->mask) {
    usat_text_printf(
        notes,
        "FLAC can only name speakers in WAVE order, so %s gets the mask 0, and a comment "
        "that only usat reads; programs that ignore that mask will misplace its channels\n",
        path);
  }
  if (patch->extends_format && !container->n_bits) {
    usat_text_printf(
        notes,
        "programs that read through libsndfile 1.2 take the floats of %s for integers, "
        "as it has a channel mask; for them, use --bits 24 or an .rf64 file\n",
        path);
  }
}
