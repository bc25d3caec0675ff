// SPDX-License-Identifier: ISC

#include "core/link/load.h"

#include "core/io/file.h"
#include "core/io/settings/hrtf_file.h"
#include "core/io/settings/settings_json.h"
#include "core/io/text/options.h"

void usat_load_run(void* task) {
  UsatLoad* const load = task;
  const char* const path = usat_text_string(&load->path);
  const size_t max_bytes =
      load->kind == USAT_FILE_PRESET ? USAT_MAX_SETTINGS_BYTES : USAT_MAX_IMPORT_BYTES;
  load->status = usat_text_status(&load->path, &load->error);
  if (!load->status) {
    load->status = load->kind == USAT_FILE_SOFA
                       ? usat_hrtf_load(path, &load->hrtf_set, &load->error)
                       : usat_file_read(path, max_bytes, &load->bytes, &load->error);
  }
}

void usat_load_clear(void* task) {
  UsatLoad* const load = task;
  usat_hrtf_release(load->hrtf_set);
  usat_text_clear(&load->bytes);
  usat_text_clear(&load->path);
}
