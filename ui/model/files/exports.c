// SPDX-License-Identifier: ISC

#include "ui/model/files/exports.h"

#include "ui/model/speakers/editing.h"
#include "ui/model/wording.h"

#include "core/base/number.h"
#include "core/io/export/export.h"

static UsatSide side_of(UsatSubject subject) {
  return subject == USAT_SUBJECT_INPUT_LAYOUT ? USAT_INPUT : USAT_OUTPUT;
}

const char* usat_subject_label(UsatSubject subject) {
  static const char* const labels[USAT_N_SUBJECTS] = {"Matrix", "Output layout", "Input layout",
                                                      "Preset"};
  return labels[subject];
}

bool usat_subject_exists(const UsatModel* model, UsatSubject subject) {
  if (subject == USAT_SUBJECT_MATRIX) {
    return model->heard.is_known;
  }
  return subject == USAT_SUBJECT_PRESET ||
         usat_asked_layout(&model->document, side_of(subject))->n_speakers;
}

const char* usat_export_label(UsatExport choice) {
  if (choice.subject == USAT_SUBJECT_PRESET) {
    return choice.format ? NULL : "USAT preset";
  }
  if (choice.subject == USAT_SUBJECT_MATRIX) {
    return usat_matrix_export(choice.format) ? usat_matrix_export(choice.format)->label : NULL;
  }
  return usat_layout_export(choice.format) ? usat_layout_export(choice.format)->label : NULL;
}

const char* usat_export_extension(UsatExport choice) {
  if (choice.subject == USAT_SUBJECT_PRESET) {
    return ".json";
  }
  return choice.subject == USAT_SUBJECT_MATRIX ? usat_matrix_export(choice.format)->extension
                                               : usat_layout_export(choice.format)->extension;
}

void usat_export_notes(const UsatModel* model, UsatExport choice, UsatText* notes) {
  if (choice.subject == USAT_SUBJECT_MATRIX) {
    const UsatSettings settings = usat_model_heard_settings(model);
    UsatText lines = {0};
    usat_matrix_export_notes(usat_matrix_export(choice.format), &settings, &model->heard.solution,
                             &lines);
    usat_append_sentences(notes, usat_text_string(&lines), " ");
    usat_text_clear(&lines);
  }
}

static const char* format_name(const UsatSettings* settings, UsatSide side) {
  return usat_standard_name(usat_settings_choice(settings, usat_format_parameter(side)));
}

void usat_export_name(const UsatModel* model, UsatExport choice, char* name, size_t size) {
  const UsatSettings* const asked = &model->document.asked;
  const UsatSettings* const heard = &model->heard.settings;
  const char* const extension = usat_export_extension(choice);
  if (choice.subject == USAT_SUBJECT_PRESET) {
    usat_snprintf(name, size, "%s-to-%s-preset%s", format_name(asked, USAT_INPUT),
                  format_name(asked, USAT_OUTPUT), extension);
  } else if (choice.subject == USAT_SUBJECT_MATRIX) {
    usat_snprintf(name, size, "%s-to-%s%s", format_name(heard, USAT_INPUT),
                  format_name(heard, USAT_OUTPUT), extension);
  } else {
    usat_snprintf(name, size, "%s-layout%s", format_name(asked, side_of(choice.subject)),
                  extension);
  }
}

UsatStatus usat_export_write(const UsatModel* model, UsatExport choice, UsatText* text,
                             UsatError* error) {
  const UsatDocument* const document = &model->document;
  if (!usat_subject_exists(model, choice.subject)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "there is nothing of that kind to export now");
  }
  if (choice.subject == USAT_SUBJECT_MATRIX) {
    const UsatSettings settings = usat_model_heard_settings(model);
    return usat_matrix_export_write(usat_matrix_export(choice.format), &settings,
                                    &model->heard.solution, text, error);
  }
  if (choice.subject == USAT_SUBJECT_PRESET) {
    UsatSettings valid;
    UsatStatus status = usat_check_fit(document->host, &document->asked, error);
    if (!status && !(status = usat_document_copy_valid(document, &valid, error))) {
      usat_rooms_clear(&valid.rooms[USAT_INPUT]);
      usat_rooms_clear(&valid.rooms[USAT_OUTPUT]);
      status = usat_settings_write(&valid, text, error);
      usat_settings_clear(&valid);
    }
    return status;
  }
  const UsatLayout* const layout = usat_asked_layout(document, side_of(choice.subject));
  const UsatStatus status = usat_layout_check(layout, NULL, error);
  return status ? status : usat_layout_export(choice.format)->write(layout, text, error);
}
