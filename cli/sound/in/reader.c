// SPDX-License-Identifier: ISC

#include "cli/sound/in/reader.h"

#include "cli/sound/sndfile.h"

#include <stdio.h>

static sf_count_t get_length(void* user) {
  const SoundReader* const reader = user;
  const Extent* const extent = &reader->header.extent;
  int64_t n_bytes = extent->n_bytes;
  if (!source_is_pipe(&reader->source)) {
    const int64_t n_left = reader->source.n_bytes - extent->start;
    n_bytes = n_bytes < 0 || n_bytes > n_left ? n_left : n_bytes;
    n_bytes = n_bytes < 0 ? 0 : n_bytes;
  }
  return n_bytes < 0 ? SF_COUNT_MAX : (sf_count_t)extent->prefix.length + n_bytes;
}

static sf_count_t tell(void* user) {
  return ((const SoundReader*)user)->position;
}

static sf_count_t seek(sf_count_t offset, int whence, void* user) {
  SoundReader* const reader = user;
  sf_count_t base = whence == SEEK_CUR ? reader->position : 0;
  if (whence == SEEK_END) {
    base = source_is_pipe(&reader->source) ? -1 : get_length(reader);
  }
  if (base < 0 || offset < -base || offset > SF_COUNT_MAX - base) {
    return -1;
  }
  return reader->position = base + offset;
}

static sf_count_t read_bytes(void* bytes, sf_count_t n_wanted, void* user) {
  SoundReader* const reader = user;
  const Extent* const extent = &reader->header.extent;
  const sf_count_t n_left = get_length(reader) - reader->position;
  const sf_count_t n_bytes = n_wanted < n_left ? n_wanted : n_left;
  const sf_count_t n_prefix_bytes = (sf_count_t)extent->prefix.length;
  sf_count_t n_done = 0;
  for (; n_done < n_bytes && reader->position < n_prefix_bytes; ++n_done) {
    ((char*)bytes)[n_done] = extent->prefix.bytes[reader->position++];
  }
  const sf_count_t offset = reader->position - n_prefix_bytes;
  if (n_done < n_bytes && offset <= SF_COUNT_MAX - extent->start) {
    const sf_count_t n_read = (sf_count_t)source_read(
        &reader->source, extent->start + offset, (char*)bytes + n_done, (size_t)(n_bytes - n_done));
    reader->position += n_read;
    n_done += n_read;
  }
  return n_done;
}

static UsatStatus refuse_unreadable(const Source* source, UsatError* error) {
  return USAT_FAIL(error, USAT_ERROR_FILE, "cannot read %s: %s; check it and its disk",
                   source->name, usat_reason(source->failure).text);
}

static UsatStatus open_samples(SoundReader* reader, UsatError* error) {
  const char* const name = reader->source.name;
  if (reader->header.foreign) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED, "%s is %s file, which this usat cannot decode",
                     name, reader->header.foreign);
  }
  SF_VIRTUAL_IO io = {.get_filelen = get_length, .seek = seek, .read = read_bytes, .tell = tell};
  reader->info = reader->header.extent.raw;
  reader->file = sf_open_virtual(&io, SFM_READ, &reader->info, reader);
  reader->source.is_keeping = false;
  if (reader->source.failure) {
    return refuse_unreadable(&reader->source, error);
  }
  if (!reader->file) {
    return USAT_FAIL(error, USAT_ERROR_UNSUPPORTED, "cannot read %s: %s", name,
                     sndfile_reason(sf_strerror(NULL)).text);
  }
  if (reader->info.channels > (int)USAT_MAX_CHANNELS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "%s has %d channels; split it into parts of %u at most", name,
                     reader->info.channels, USAT_MAX_CHANNELS);
  }
  if (reader->info.samplerate < USAT_MIN_RATE_HZ || reader->info.samplerate > USAT_MAX_RATE_HZ) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "%s has a sample rate of %d Hz; resample it to between %d and %d Hz", name,
                     reader->info.samplerate, USAT_MIN_RATE_HZ, USAT_MAX_RATE_HZ);
  }
  return USAT_OK;
}

UsatStatus sound_reader_open(SoundReader* reader, const char* path, UsatText* notes,
                             UsatError* error) {
  *reader = (SoundReader){0};
  Header* const header = &reader->header;
  UsatStatus status = source_open(&reader->source, path, error);
  if (status || (status = header_read(&reader->source, header, error)) ||
      (status = open_samples(reader, error))) {
    return status;
  }
  const uint32_t n_channels = (uint32_t)reader->info.channels;
  if (declaration_n_stored(&header->declaration) != n_channels) {
    declaration_reset(&header->declaration, n_channels, NULL);
  }
  tags_add_from(&header->tags, reader->file);
  reader->is_length_sure = !source_is_pipe(&reader->source) && reader->info.frames != SF_COUNT_MAX;
  if (header->is_truncated) {
    usat_text_printf(notes, "%s is truncated; rendering the %.3f s that are left of it\n",
                     reader->source.name, (double)reader->info.frames / reader->info.samplerate);
  }
  if (header->is_partly_read || header->tags.has_overflowed) {
    usat_text_printf(notes, "%s has more metadata than usat reads, so some of it is ignored\n",
                     reader->source.name);
  }
  if (header->remark) {
    usat_text_printf(notes, "%s %s\n", reader->source.name, header->remark);
  }
  return USAT_OK;
}

/** Of a compressed file, only reading shows whether all is there. An MP3's length is a guess. */
static bool has_ended_early(const SoundReader* reader) {
  return reader->is_length_sure && reader->n_frames_read < reader->info.frames &&
         (reader->info.format & SF_FORMAT_TYPEMASK) != SF_FORMAT_MPEG;
}

UsatStatus sound_reader_read(SoundReader* reader, float* frames, uint32_t* n_frames,
                             UsatError* error) {
  *n_frames = (uint32_t)sf_readf_float(reader->file, frames, *n_frames);
  reader->n_frames_read += *n_frames;
  if (reader->source.failure) {
    return refuse_unreadable(&reader->source, error);
  }
  if (sf_error(reader->file) || (!*n_frames && has_ended_early(reader))) {
    return USAT_FAIL(error, USAT_ERROR_FILE,
                     "%s is truncated or damaged after %.3f s; repair it or use another copy",
                     reader->source.name, (double)reader->n_frames_read / reader->info.samplerate);
  }
  return USAT_OK;
}

void sound_reader_close(SoundReader* reader) {
  if (reader->file) {
    sf_close(reader->file);
  }
  reader->file = NULL;
  header_clear(&reader->header);
  source_close(&reader->source);
}
