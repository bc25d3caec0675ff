// SPDX-License-Identifier: ISC

#include "ui/model/files/import.h"

#include "ui/model/wording.h"

#include "core/base/number.h"
#include "core/io/matrix/reader.h"

#include <string.h>

/** One reading of the bytes. */
typedef struct {
  const UsatImportPreview* import;
  UsatReview* review;
} Reading;

static UsatStatus join_answers(const UsatImportPreview* import, UsatText* options,
                               UsatError* error) {
  for (UsatImportOptionId id = 0; id < USAT_N_IMPORT_OPTIONS; ++id) {
    if (import->answers[id].value[0]) {
      usat_text_printf(options, "%s=%s;", usat_import_option(id)->key, import->answers[id].value);
    }
  }
  return usat_text_status(import->bytes.has_failed ? &import->bytes : options, error);
}

/** Read a layout, or else a matrix into `settings`. */
static UsatStatus read_bytes(UsatSettings* settings, const void* context, UsatError* error) {
  const UsatImportPreview* const import = ((const Reading*)context)->import;
  UsatReview* const review = ((const Reading*)context)->review;
  const char* const bytes = usat_text_string(&import->bytes);
  UsatText answers = {0};
  UsatStatus status = join_answers(import, &answers, error);
  if (!status && import->matrix_model) {
    UsatMatrixOptions options = {.layout_options = answers.bytes, .review = review};
    options.claims[USAT_INPUT] =
        import->matrix_model->host.is_panner ? USAT_CLAIM_REQUIRED : USAT_CLAIM_PREFERRED;
    status = usat_matrix_import(bytes, import->bytes.length, import->source, &options, settings,
                                &review->notes, error);
  } else if (!status) {
    status = usat_layout_read(bytes, import->bytes.length, import->source, answers.bytes,
                              &review->layout, &review->notes, review, error);
  }
  usat_text_clear(&answers);
  return status;
}

static void set_number(UsatReview* review, uint32_t row, uint32_t column, double number,
                       int n_decimals, const char* unit) {
  char text[USAT_REVIEW_CELL_SIZE];
  usat_snprintf(text, sizeof text, "%.*f%s", n_decimals, number, unit);
  usat_review_set_cell(review, row, column, text);
}

/** Show a layout from a file that is no table as one. */
static void tabulate_speakers(UsatReview* review) {
  static const char* const titles[] = {"Channel", "Label", "Azimuth", "Elevation", "Distance"};
  review->has_headings = true;
  for (uint32_t i = 0; i < USAT_COUNT(titles); ++i) {
    usat_review_set_cell(review, 0, i, titles[i]);
  }
  for (uint32_t row = 1; row <= review->layout.n_speakers; ++row) {
    const UsatSpeaker* const speaker = &review->layout.speakers[row - 1];
    set_number(review, row, 0, speaker->channel, 0, speaker->is_lfe ? " (LFE)" : "");
    usat_review_set_cell(review, row, 1, speaker->label);
    set_number(review, row, 2, speaker->azimuth_deg, 1, "\u00B0");
    set_number(review, row, 3, speaker->elevation_deg, 1, "\u00B0");
    set_number(review, row, 4, speaker->distance_m, 2, " m");
  }
}

static void read_layout(UsatImportPreview* import) {
  UsatLayout* const layout = &import->review.layout;
  import->status = read_bytes(NULL, &(Reading){import, &import->review}, &import->summary);
  if (import->name[0]) {
    usat_copy_line(layout->name, sizeof layout->name, import->name);
  }
  if (import->status) {
    return;
  }
  const uint32_t n_channels = usat_layout_n_channels(layout);
  usat_error_set(&import->summary, "%u speaker%s on %u channel%s", layout->n_speakers,
                 layout->n_speakers == 1 ? "" : "s", n_channels, n_channels == 1 ? "" : "s");
  if (!import->review.n_columns) {
    tabulate_speakers(&import->review);
  }
}

/** Show the gains as they would play, in decibels, in place of the file's cells. */
static void tabulate_gains(UsatReview* review, const UsatMatrix* played,
                           const UsatFormat* formats) {
  review->n_rows = review->n_columns = 0;
  review->has_headings = true;
  for (uint32_t row = 0; row <= played->n_rows; ++row) {
    for (uint32_t column = 0; column <= played->n_columns; ++column) {
      const float gain = row && column ? usat_matrix_row(played, row - 1)[column - 1] : 0;
      char text[USAT_LABEL_SIZE] = "";
      if (!row != !column) {
        usat_format_channel_label(&formats[row ? USAT_OUTPUT : USAT_INPUT], row + column, text);
      } else if (gain != 0) {
        usat_snprintf(text, sizeof text, "%.1f dB%s", usat_db_of_gain(gain),
                      gain < 0 ? " \u00F8" : "");
      }
      usat_review_set_cell(review, row, column, text);
    }
  }
}

static void read_matrix(UsatImportPreview* import) {
  UsatError* const error = &import->summary;
  UsatSettings settings;
  UsatFormat formats[USAT_N_SIDES];
  UsatMatrix played = {0};
  UsatStatus status = usat_document_copy_valid(&import->matrix_model->document, &settings, error);
  status = status ? status : read_bytes(&settings, &(Reading){import, &import->review}, error);
  status = status ? status : usat_settings_formats(&settings, formats, error);
  import->status =
      status ? status
             : usat_imported_fit(&settings.imported, &settings.imported.high, &formats[USAT_INPUT],
                                 &formats[USAT_OUTPUT], &played, error);
  if (played.values) {
    usat_error_set(&import->summary, "From %s to %s", formats[USAT_INPUT].name,
                   formats[USAT_OUTPUT].name);
    tabulate_gains(&import->review, &played, formats);
  }
  usat_matrix_clear(&played);
  usat_settings_clear(&settings);
}

static void read_again(UsatImportPreview* import) {
  usat_review_clear(&import->review);
  (import->matrix_model ? read_matrix : read_layout)(import);
  import->doubted_columns |= import->review.doubted_columns;
  usat_text_clear(&import->remarks);
  usat_append_sentences(&import->remarks, usat_text_string(&import->review.notes), "\n");
}

static void start(UsatImportPreview* import, UsatModel* matrix_model, const char* source,
                  const char* bytes, size_t length) {
  usat_preview_clear(import);
  import->matrix_model = matrix_model;
  usat_copy_line(import->source, sizeof import->source, source);
  usat_text_append(&import->bytes, bytes, length);
  read_again(import);
}

void usat_preview_start_layout(UsatImportPreview* import, const char* source, const char* bytes,
                               size_t length) {
  start(import, NULL, source, bytes, length);
}

void usat_preview_start_matrix(UsatImportPreview* import, UsatModel* model, const char* source,
                               const UsatText* bytes) {
  start(import, model, source, usat_text_string(bytes), bytes->length);
}

UsatStatus usat_preview_take_matrix(const UsatImportPreview* import, UsatError* error) {
  UsatModel* const model = import->matrix_model;
  UsatReview review = {0};
  const UsatStatus status =
      usat_document_change(&model->document, read_bytes, &(Reading){import, &review}, error);
  if (!status && review.notes.length) {
    UsatText sentences = {0};
    usat_append_sentences(&sentences, review.notes.bytes, " ");
    usat_model_notify(model, USAT_TONE_WARNING, usat_text_string(&sentences));
    usat_text_clear(&sentences);
  }
  usat_review_clear(&review);
  return status;
}

bool usat_preview_asks(const UsatImportPreview* import, UsatImportOptionId option) {
  return import->answers[option].is_wanted || import->review.questions[option].reason[0];
}

void usat_preview_answer(UsatImportPreview* import, UsatImportOptionId option, const char* value) {
  usat_copy_line(import->answers[option].value, USAT_OPTION_SIZE, value);
  import->answers[option].is_wanted = true;
  read_again(import);
}

void usat_preview_set_azimuth_column(UsatImportPreview* import, uint32_t column) {
  char number[16];
  usat_snprintf(number, sizeof number, "%u", column + 1);
  import->answers[USAT_OPTION_COLUMNS] = (UsatImportChoice){0};
  usat_preview_answer(import, USAT_OPTION_AZIMUTH_COLUMN, number);
}

void usat_preview_set_role(UsatImportPreview* import, uint32_t column,
                           const UsatImportAnswer* role) {
  const UsatImportAnswer* const* const roles = import->review.roles;
  UsatText list = {0};
  for (uint32_t i = 0; i < import->review.n_columns; ++i) {
    const bool had_role = roles[i] == role && role != usat_layout_role(0);
    usat_text_printf(&list, "%s%s", i ? "," : "",
                     (i == column ? role : roles[had_role ? column : i])->value);
  }
  import->answers[USAT_OPTION_AZIMUTH_COLUMN] = (UsatImportChoice){0};
  usat_copy_line(import->answers[USAT_OPTION_COLUMNS].value, USAT_OPTION_SIZE,
                 usat_text_string(&list));
  usat_text_clear(&list);
  read_again(import);
}

void usat_preview_rename(UsatImportPreview* import, const char* name) {
  usat_copy_line(import->name, sizeof import->name, name + strspn(name, " "));
  read_again(import);
}

void usat_preview_clear(UsatImportPreview* import) {
  usat_text_clear(&import->bytes);
  usat_text_clear(&import->remarks);
  usat_review_clear(&import->review);
  memset(import, 0, sizeof *import);
}
