// SPDX-License-Identifier: ISC

// `usat layout`: the speakers of a file or of a standard format, or what an ADM file holds.

#include "cli/adm/file.h"
#include "cli/commands.h"
#include "cli/request.h"
#include "core/io/export/export.h"
#include "core/io/settings/members.h"

static UsatStatus present(const UsatLayout* layout, const char* export_name, UsatText* text,
                          UsatError* error) {
  if (!export_name) {
    usat_layout_json_append(text, layout, 0);
    usat_text_printf(text, "\n");
    return USAT_OK;
  }
  size_t index = 0;
  const UsatStatus status = export_find(layout_export_keyword, export_name, &index, error);
  return status ? status : usat_layout_export(index)->write(layout, text, error);
}

/** Leaves the output empty for any other file. A pipe is not tried, as it can be read only once. */
static UsatStatus describe_adm(const char* path, Output* output, UsatError* error) {
  SoundIn sound = {0};
  AdmFile file = {0};
  UsatText unused = {0};
  UsatStatus status = USAT_OK;
  if (usat_path_kind(path) == USAT_PATH_FILE && !sound_in_open(&sound, &path, 1, &unused, NULL) &&
      !(status = adm_file_open(&file, &sound, NULL, &output->notes, error)) && file.scene.n_items) {
    status = adm_file_describe(&file, true, &output->text, error);
  }
  usat_text_clear(&unused);
  adm_file_clear(&file);
  sound_in_close(&sound);
  return status;
}

UsatStatus run_layout(const Arguments* arguments, Output* output, UsatError* error) {
  const char* const word = arguments->operands[0];
  if (!word) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "no layout is given; see `usat layout --help`");
  }
  UsatStatus status =
      arguments_value(arguments, OPTION_EXPORT) ? USAT_OK : describe_adm(word, output, error);
  if (status || output->text.length) {
    return status;
  }
  Request request = {0};
  UsatFormat format;
  usat_settings_init(&request.settings);
  status = request_set_format(&request, USAT_INPUT, word, arguments, &output->notes, error);
  if (!status) {
    status = usat_settings_format(&request.settings, USAT_INPUT, &format, error);
  }
  usat_settings_clear(&request.settings);
  if (status) {
    return status;
  }
  if (!format.layout.n_speakers) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s has no speakers; give a layout file, or a layout such as 7.1.4", word);
  }
  return present(&format.layout, arguments_value(arguments, OPTION_EXPORT), &output->text, error);
}
