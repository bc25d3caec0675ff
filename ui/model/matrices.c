// SPDX-License-Identifier: ISC

#include "ui/model/matrices.h"

#include "ui/model/folder.h"
#include "ui/model/wording.h"

#include "core/io/file.h"
#include "core/io/matrix/reader.h"

typedef struct {
  const char* name;
  const UsatText* bytes;
  UsatMatrixOptions options;
  UsatText* notes;
} Request;

static UsatStatus import(UsatSettings* settings, const void* context, UsatError* error) {
  const Request* const request = context;
  return usat_matrix_import(usat_text_string(request->bytes), request->bytes->length, request->name,
                            &request->options, settings, request->notes, error);
}

UsatStatus usat_import_matrix(UsatModel* model, const char* name, const UsatText* bytes,
                              UsatError* error) {
  UsatText notes = {0};
  Request request = {.name = name, .bytes = bytes, .notes = &notes};
  request.options.claims[USAT_INPUT] =
      model->host.is_panner ? USAT_FORMAT_REQUIRED : USAT_FORMAT_PREFERRED;
  const UsatStatus status = usat_document_change(&model->document, import, &request, error);
  if (!status && notes.length) {
    UsatText sentences = {0};
    usat_append_sentences(&sentences, usat_text_string(&notes), request.name, " ");
    usat_model_notify(model, USAT_TONE_WARNING, usat_text_string(&sentences));
    usat_text_clear(&sentences);
  }
  usat_text_clear(&notes);
  return status;
}

UsatStatus usat_load_matrix(UsatModel* model, const char* path, UsatError* error) {
  UsatText bytes = {0};
  UsatStatus status = usat_file_read(path, USAT_MAX_MATRIX_BYTES, &bytes, error);
  status = status ? status : usat_import_matrix(model, usat_path_name(path), &bytes, error);
  usat_text_clear(&bytes);
  return status;
}
