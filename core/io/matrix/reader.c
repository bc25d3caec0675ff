// SPDX-License-Identifier: ISC

#include "core/io/matrix/reader.h"

#include "core/io/file.h"
#include "core/io/layout/decode.h"
#include "core/io/layout/formats.h"
#include "core/io/layout/json.h"
#include "core/io/matrix/fit.h"
#include "core/model/rooms.h"

#include <stdlib.h>
#include <string.h>

_Static_assert((int)USAT_MAX_MATRIX_BYTES == (int)USAT_MAX_LAYOUT_BYTES,
               "usat_decode() has one limit");

/** One import. It is too large for a thread's stack. */
typedef struct {
  UsatImport import;
  UsatImport speakers; ///< The same text, read as a layout
  UsatText speaker_notes;
  UsatMatrixFile file;
  UsatFittedSide fitted[USAT_N_SIDES];
  UsatImportedMatrix imported;
} Job;

/** The table reader takes all that no other knows, and has little to say of a layout file. */
static UsatStatus explain_refusal(Job* job, char* text, UsatStatus status) {
  job->speakers = (UsatImport){.name = job->import.name};
  return usat_read_any_layout(&job->speakers, text) || job->speakers.is_table
             ? status
             : USAT_REFUSE_KIND(
                   &job->import,
                   "this is a layout, not a matrix; use it as the input or output format");
}

static UsatStatus read_gains(Job* job, char* text) {
  UsatMatrixFile* const file = &job->file;
  if (usat_is_ambix(text)) {
    return usat_read_ambix_matrix(file, text);
  }
  if (usat_is_json(text)) {
    return usat_read_iem_matrix(file, text);
  }
  if (usat_is_ambdec(text)) {
    return usat_read_ambdec_matrix(file, text);
  }
  if (usat_is_pan_filter(text)) {
    return usat_read_pan_filter(file, text);
  }
  const UsatStatus status = usat_read_matrix_table(file, text);
  return status ? explain_refusal(job, text, status) : USAT_OK;
}

/** The matrix is of use without its speakers, so what is wrong with them is only a note. */
static void read_speakers(Job* job, char* text) {
  UsatMatrixSide* const output = &job->file.sides[USAT_OUTPUT];
  UsatLayout* const layout = &job->speakers.layout;
  UsatError error;
  job->speakers = (UsatImport){.name = job->import.name,
                               .options = job->import.options,
                               .notes = &job->speaker_notes,
                               .error = &error};
  bool is_usable = !usat_read_any_layout(&job->speakers, text);
  job->speakers.error = NULL;
  for (uint32_t channel = 1; is_usable && channel <= output->n_channels; ++channel) {
    if (usat_matrix_file_feeds(&job->file, channel) && !usat_layout_speaker_on(layout, channel)) {
      usat_error_set(&error, "the matrix feeds channel %u, which has none", channel);
      is_usable = false;
    }
  }
  if (!is_usable) {
    usat_import_note(&job->import, 0, "left out the file's speakers: %s", error.message);
    return;
  }
  if (!*layout->name) {
    usat_name_after_file(layout->name, job->import.name);
  }
  output->format = (UsatFormat){
      .kind = USAT_KIND_SPEAKERS, .n_channels = usat_layout_n_channels(layout), .layout = *layout};
  output->number = USAT_FORMAT_CUSTOM;
  memcpy(output->format.name, layout->name, sizeof layout->name);
}

static UsatStatus read_file(Job* job, const char* bytes, size_t length) {
  UsatText text = {0};
  UsatStatus status = usat_decode(&job->import, bytes, length, &text);
  status = status ? status : read_gains(job, text.bytes);
  if (!status && job->file.may_have_speakers) {
    read_speakers(job, text.bytes);
  }
  usat_text_clear(&text);
  return status;
}

static UsatStatus gather(const Job* job, UsatBand band, UsatMatrix* matrix) {
  const UsatFittedSide* const input = &job->fitted[USAT_INPUT];
  const UsatFittedSide* const output = &job->fitted[USAT_OUTPUT];
  const UsatStatus status =
      usat_matrix_init(matrix, output->n_channels, input->n_channels, job->import.error);
  for (uint32_t row = 0; row < matrix->n_rows; ++row) {
    for (uint32_t column = 0; column < matrix->n_columns; ++column) {
      if (output->sources[row] && input->sources[column]) {
        usat_matrix_row(matrix, row)[column] =
            job->file.gains[band][output->sources[row] - 1][input->sources[column] - 1];
      }
    }
  }
  return status;
}

/** Make the imported matrix, and check that it plays between the formats. */
static UsatStatus make_imported(Job* job) {
  UsatImportedMatrix* const imported = &job->imported;
  UsatError* const error = job->import.error;
  memcpy(imported->name, job->file.name, sizeof imported->name);
  if (!*imported->name) {
    usat_name_after_file(imported->name, job->import.name);
  }
  imported->input_format = job->fitted[USAT_INPUT].number;
  imported->output_format = job->fitted[USAT_OUTPUT].number;
  UsatStatus status = gather(job, USAT_BAND_HIGH, &imported->high);
  if (!status && job->file.has_low_band) {
    imported->crossover_hz = (float)fmin(fabs(job->file.crossover_hz), 1e9);
    status = gather(job, USAT_BAND_LOW, &imported->low);
  }
  UsatMatrix played = {0};
  status = status ? status : usat_imported_check(imported, error);
  status = status ? status
                  : usat_imported_fit(imported, &imported->high, &job->fitted[USAT_INPUT].format,
                                      &job->fitted[USAT_OUTPUT].format, &played, error);
  usat_matrix_clear(&played);
  return status;
}

/** The room stage stays as it is set, so say where that differs from the file's own tool. */
static void note_room_stage(Job* job) {
  const UsatMatrixFile* const file = &job->file;
  const UsatLayout* const layout = &job->fitted[USAT_OUTPUT].format.layout;
  bool has_unequal_distances = false;
  for (uint32_t i = 0; i < layout->n_speakers; ++i) {
    has_unequal_distances |= layout->speakers[i].distance_m != layout->speakers[0].distance_m;
  }
  if (has_unequal_distances && job->fitted[USAT_OUTPUT].is_new &&
      file->compensates_distance !=
          usat_settings_is_on(file->settings, USAT_DISTANCE_COMPENSATION)) {
    usat_import_note(&job->import, 0,
                     "the speakers' distances differ, and the file's own tool %s; to match it, "
                     "turn distance_compensation %s",
                     file->compensates_distance ? "makes up for that" : "leaves that alone",
                     file->compensates_distance ? "on" : "off");
  }
  if (file->compensates_near_field && !usat_settings_is_on(file->settings, USAT_NEAR_FIELD)) {
    usat_import_note(&job->import, 0,
                     "the file asks for near-field compensation; for that, turn near_field on");
  }
}

/** Only the first step can fail, so the settings change wholly or not at all. */
static UsatStatus apply(Job* job, UsatSettings* settings) {
  if (job->fitted[USAT_OUTPUT].is_new && !job->file.sides[USAT_OUTPUT].number) {
    const UsatStatus status =
        usat_settings_add_room(settings, USAT_OUTPUT, &job->speakers.layout, job->import.error);
    if (status) {
      return status;
    }
    if (job->import.notes) {
      usat_text_printf(job->import.notes, "%s", usat_text_string(&job->speaker_notes));
    }
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatMatrixSide* const own = &job->file.sides[side];
    const UsatFormat* const format = &job->fitted[side].format;
    if (!job->fitted[side].is_new) {
      continue;
    }
    const bool is_ambisonic = format->kind == USAT_KIND_AMBISONICS;
    settings->values[usat_format_parameter(side)] =
        (float)(is_ambisonic ? usat_ambisonic_format(format->convention, format->order)
                             : own->number);
    if (own->number && !is_ambisonic) {
      settings->values[usat_order_parameter(side)] = (float)own->order;
    }
  }
  settings->values[USAT_METHOD] = USAT_METHOD_IMPORTED;
  usat_imported_clear(&settings->imported);
  settings->imported = job->imported;
  job->imported = (UsatImportedMatrix){0};
  return USAT_OK;
}

static UsatStatus run(Job* job, const char* bytes, size_t length, const UsatMatrixOptions* options,
                      UsatSettings* settings) {
  job->file.import = &job->import;
  job->file.settings = settings;
  UsatStatus status = usat_import_set_options(&job->import, options->layout_options);
  status = status ? status : read_file(job, bytes, length);
  status = status
               ? status
               : usat_fit_input(&job->file, options->claims[USAT_INPUT], &job->fitted[USAT_INPUT]);
  status =
      status ? status
             : usat_fit_output(&job->file, options->claims[USAT_OUTPUT], &job->fitted[USAT_OUTPUT]);
  status = status ? status : make_imported(job);
  if (status) {
    return status;
  }
  note_room_stage(job);
  return apply(job, settings);
}

UsatStatus usat_matrix_import(const char* bytes, size_t length, const char* name,
                              const UsatMatrixOptions* options, UsatSettings* settings,
                              UsatText* notes, UsatError* error) {
  Job* const job = calloc(1, sizeof *job);
  if (!job) {
    return USAT_FAIL_MEMORY(error);
  }
  // What was assumed on the way to a refusal would only mislead.
  UsatText own_notes = {0};
  job->import = (UsatImport){.name = name, .notes = &own_notes, .error = error};
  const UsatStatus status =
      run(job, bytes, length, options ? options : &(UsatMatrixOptions){0}, settings);
  if (status) {
    usat_error_prefix(error, "%s", name);
  } else if (notes && own_notes.length) {
    usat_text_append(notes, own_notes.bytes, own_notes.length);
  }
  usat_text_clear(&own_notes);
  usat_text_clear(&job->speaker_notes);
  usat_imported_clear(&job->imported);
  free(job);
  return status;
}

UsatStatus usat_matrix_import_file(const char* path, const UsatMatrixOptions* options,
                                   UsatSettings* settings, UsatText* notes, UsatError* error) {
  UsatText file = {0};
  UsatStatus status = usat_file_read(path, USAT_MAX_MATRIX_BYTES, &file, error);
  if (!status) {
    status = usat_matrix_import(usat_text_string(&file), file.length, path, options, settings,
                                notes, error);
  }
  usat_text_clear(&file);
  return status;
}
