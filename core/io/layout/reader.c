// SPDX-License-Identifier: ISC

#include "core/io/layout/reader.h"

#include "core/io/file.h"
#include "core/io/layout/decode.h"
#include "core/io/layout/formats.h"

#include <string.h>

static UsatStatus read_bytes(UsatImport* import, const char* bytes, size_t length) {
  UsatText text = {0};
  UsatStatus status = usat_decode(import, bytes, length, &text);
  if (!status) {
    status = usat_read_any_layout(import, text.bytes);
  }
  usat_text_clear(&text);
  if (status == USAT_ERROR_INVALID && import->is_encoding_guessed && import->error &&
      !import->review) {
    usat_error_set(import->error, "%s (the text is not UTF-8: the layout option encoding may help)",
                   import->error->message);
  }
  return status;
}

static UsatStatus read_layout(UsatImport* import, const char* bytes, size_t length,
                              const char* options, UsatLayout* layout) {
  UsatStatus status = usat_import_set_options(import, options);
  if (!status) {
    status = read_bytes(import, bytes, length);
  }
  if (!status && import->notes) {
    status = usat_text_status(import->notes, import->error);
  }
  if (status) {
    return status;
  }
  *layout = import->layout;
  if (!*layout->name) {
    usat_name_after_file(layout->name, import->name);
  }
  return USAT_OK;
}

UsatStatus usat_layout_read(const char* bytes, size_t length, const char* name, const char* options,
                            UsatLayout* layout, UsatText* notes, UsatError* error) {
  UsatImport import = {.name = name, .notes = notes, .error = error};
  const UsatStatus status = read_layout(&import, bytes, length, options, layout);
  if (status) {
    usat_error_prefix(error, "%s", name);
  }
  return status;
}

UsatStatus usat_layout_review(const char* bytes, size_t length, const char* name,
                              const char* options, UsatLayoutReview* review, UsatError* error) {
  memset(review, 0, sizeof *review);
  UsatImport import = {.name = name, .notes = &review->notes, .error = error, .review = review};
  const UsatStatus status = read_layout(&import, bytes, length, options, &review->layout);
  review->kind = import.kind;
  return status;
}

UsatStatus usat_layout_read_file(const char* path, const char* options, UsatLayout* layout,
                                 UsatText* notes, UsatError* error) {
  UsatText file = {0};
  UsatStatus status = usat_file_read(path, USAT_MAX_LAYOUT_BYTES, &file, error);
  if (!status) {
    status =
        usat_layout_read(usat_text_string(&file), file.length, path, options, layout, notes, error);
  }
  usat_text_clear(&file);
  return status;
}
