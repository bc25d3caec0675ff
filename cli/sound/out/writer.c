// SPDX-License-Identifier: ISC

#include "cli/sound/out/writer.h"

#include "cli/sound/out/layouts.h"
#include "cli/sound/sndfile.h"
#include "core/platform/process.h"

/** The system's reason, if a write has failed, says more than `message` from libsndfile. */
static UsatStatus refuse(const SoundWriter* writer, const char* message, UsatError* error) {
  if (writer->sink.failure) {
    return USAT_FAIL(error, USAT_ERROR_FILE, "cannot write %s: %s; choose a disk with room for it",
                     writer->path.bytes, usat_reason(writer->sink.failure).text);
  }
  return USAT_FAIL(error, USAT_ERROR_FILE, "cannot write %s: %s; try a .wav file",
                   writer->path.bytes, sndfile_reason(message).text);
}

/** A header is finished last, which a pipe does not allow. */
static UsatStatus open_draft(SoundWriter* writer, UsatError* error) {
  if (usat_path_kind(writer->path.bytes) == USAT_PATH_PIPE) {
    return USAT_FAIL(error, USAT_ERROR_FILE, "cannot write %s: it is a pipe; name a file",
                     writer->path.bytes);
  }
  usat_interrupts_hold();
  const UsatStatus status = usat_draft_open(&writer->draft, writer->path.bytes, error);
  usat_remove_on_interrupt(writer->draft.temporary_path);
  usat_interrupts_release();
  return status;
}

UsatStatus sound_writer_open(SoundWriter* writer, const Container* container,
                             const HeaderPatch* patch, UsatError* error) {
  const UsatStatus status = open_draft(writer, error);
  if (status) {
    return status;
  }
  SF_INFO info = container->info;
  // Mono and stereo go without saying, and more programs read the plain header.
  if (container_type(container) == SF_FORMAT_WAVEX &&
      (patch->mask == MASK_MONO || patch->mask == MASK_STEREO)) {
    info.format += SF_FORMAT_WAV - SF_FORMAT_WAVEX;
  }
  writer->sink =
      (Sink){.stream = writer->draft.descriptor, .start = (int64_t)header_patch_size(patch)};
  writer->file = sink_open(&writer->sink, &info);
  if (!writer->file) {
    return refuse(writer, sf_strerror(NULL), error);
  }
  // A peak chunk holds the time of day, so two renders would differ. RF64 starts without one, and
  // would get one from this call.
  if (container_type(container) != SF_FORMAT_RF64) {
    sf_command(writer->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);
  }
  if (container->may_shrink) {
    sf_command(writer->file, SFC_RF64_AUTO_DOWNGRADE, NULL, SF_TRUE);
  }
  if (container->is_b_format) {
    sf_command(writer->file, SFC_WAVEX_SET_AMBISONIC, NULL, SF_AMBISONIC_B_FORMAT);
  }
  sink_begin(&writer->sink);
  sf_command(writer->file, SFC_UPDATE_HEADER_NOW, NULL, 0);
  sink_flush(&writer->sink);
  return writer->sink.failure ? refuse(writer, "", error) : USAT_OK;
}

UsatStatus sound_writer_write(SoundWriter* writer, const Container* container, const void* frames,
                              uint32_t n_frames, UsatError* error) {
  const sf_count_t n_written = container->n_bits ? sf_writef_int(writer->file, frames, n_frames)
                                                 : sf_writef_float(writer->file, frames, n_frames);
  return n_written != n_frames || writer->sink.failure
             ? refuse(writer, sf_strerror(writer->file), error)
             : USAT_OK;
}

UsatStatus sound_writer_finish(SoundWriter* writer, const Container* container,
                               const HeaderPatch* patch, UsatError* error) {
  const int code = sf_close(writer->file);
  writer->file = NULL;
  sink_flush(&writer->sink);
  if (!code && !writer->sink.failure && writer->draft.temporary_path) {
    writer->sink.failure = header_patch_apply(patch, container, writer->sink.stream);
  }
  return code || writer->sink.failure ? refuse(writer, sf_error_number(code), error) : USAT_OK;
}

UsatStatus sound_writer_commit(SoundWriter* writer, UsatError* error) {
  usat_keep_on_interrupt(writer->draft.temporary_path);
  return usat_draft_commit(&writer->draft, error);
}

void sound_writer_close(SoundWriter* writer) {
  if (writer->file) {
    sf_close(writer->file);
  }
  if (writer->draft.path) {
    usat_interrupts_hold();
    usat_keep_on_interrupt(writer->draft.temporary_path);
    usat_draft_discard(&writer->draft);
    usat_interrupts_release();
  }
  usat_text_clear(&writer->path);
  *writer = (SoundWriter){0};
}
