// SPDX-License-Identifier: ISC

#include "plugin/loader.h"

#include "core/format/standard.h"
#include "core/io/layout/reader.h"
#include "core/io/matrix/reader.h"
#include "core/io/settings/settings_json.h"
#include "core/io/settings/snapshot.h"
#include "core/link/load.h"
#include "core/link/update.h"
#include "core/model/rooms.h"
#include "core/platform/clock.h"
#include "plugin/request.h"

#include <math.h>
#include <string.h>

/** Long enough for a sleeping network drive, and a large HRTF set on a busy machine. */
#define FILE_TIMEOUT_S 60.0

/** What an edit has to read, from a file or a message. */
typedef struct {
  const char* path; ///< Empty for a message
  const char* bytes;
  size_t length;
  const char* layout_options; ///< Or NULL
} Source;

static void end_reading(UsatPendingFile* reading) {
  usat_file_job_free(reading->job);
  usat_text_clear(&reading->layout_options);
  reading->job = NULL;
}

/** Forget all files, read or not. */
static void forget_files(UsatLoader* loader) {
  for (size_t i = 0; i < USAT_N_FILE_EDITS; ++i) {
    end_reading(&loader->readings[i]);
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    usat_text_clear(&loader->loaded[side].path);
    loader->loaded[side].layout.n_speakers = 0;
  }
}

void usat_loader_clear(UsatLoader* loader) {
  forget_files(loader);
  usat_text_clear(&loader->layout_options);
  usat_text_clear(&loader->custom_parts);
}

void usat_loader_refuse(UsatLoader* loader, const char* message) {
  loader->is_refusing = true;
  usat_reports_set_notice(loader->reports, USAT_LOG_ERROR, message);
}

static void accept_with(UsatLoader* loader, const char* notes) {
  loader->is_refusing = false;
  usat_reports_set_notice(loader->reports, USAT_LOG_NOTE, notes);
}

void usat_loader_note_controls(UsatLoader* loader, const float values[USAT_N_PARAMETERS]) {
  const float* const before = loader->planner->wanted.values;
  // A refusal ends with the next change of settings. What was said of a layout or a matrix no
  // longer matters once another format or method plays.
  bool is_outdated = (loader->is_refusing && !usat_same_program_values(before, values)) ||
                     values[USAT_METHOD] != before[USAT_METHOD];
  is_outdated |= values[USAT_BUILT_IN_HRTF] != before[USAT_BUILT_IN_HRTF];
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatParameterId id = usat_format_parameter(side);
    is_outdated |= values[id] != before[id] && values[id] != USAT_FORMAT_CUSTOM;
  }
  if (is_outdated) {
    accept_with(loader, "");
  }
}

static UsatStatus load_layout(UsatLoader* loader, UsatSide side, const Source* source,
                              UsatText* notes, UsatError* error) {
  static const char* const names[] = {"input layout", "output layout"};
  UsatSettings* const settings = &loader->planner->wanted;
  UsatCustomFormat* const in_use = &settings->custom[side];
  UsatLoadedLayout* const loaded = &loader->loaded[side];
  UsatLayout layout = {0};
  UsatStatus status =
      usat_layout_read(source->bytes, source->length, *source->path ? source->path : names[side],
                       source->layout_options, &layout, notes, NULL, error);
  if (status) {
    return status;
  }
  // A source may revise the room that it gave, unless someone has worked on that since.
  if (loaded->layout.n_speakers && !strcmp(source->path, usat_text_string(&loaded->path)) &&
      usat_layout_equals(&in_use->layout, &loaded->layout)) {
    usat_custom_clear(in_use);
  }
  status = usat_settings_add_room(settings, side, &layout, error);
  if (!status) {
    usat_text_clear(&loaded->path);
    usat_text_printf(&loaded->path, "%s", source->path);
    loaded->layout = in_use->layout;
  }
  return status;
}

static UsatStatus replace_custom(UsatLoader* loader, const Source* source, UsatError* error) {
  UsatSettings* const settings = &loader->planner->wanted;
  UsatSettings next;
  UsatUpdate update;
  usat_settings_init(&next);
  const UsatStatus status = usat_update_read(source->bytes, source->length, &update, &next, error);
  usat_reports_acknowledge(loader->reports, update.serial);
  if (!status) {
    if (!update.has_hrtf_set) {
      usat_settings_share_hrtf_set(&next, settings->hrtf);
    }
    usat_settings_swap_custom(settings, &next);
  }
  usat_settings_clear(&next);
  return status;
}

/** As from a menu of presets. */
static UsatStatus choose_preset(UsatLoader* loader, const UsatSettings* preset,
                                const UsatGiven* given, UsatError* error) {
  const UsatStatus status =
      usat_settings_apply_preset(&loader->planner->wanted, preset, given, error);
  if (!status && usat_preset_names_formats(given)) {
    usat_planner_forget_recalled(loader->planner); // It is to sound as it does in the command
  }
  return status;
}

static UsatStatus load_preset(UsatLoader* loader, UsatEditKind kind, const Source* source,
                              UsatError* error) {
  UsatSettings preset;
  UsatGiven given;
  usat_settings_init(&preset);
  UsatStatus status = usat_settings_read(source->bytes, source->length, &preset, &given, error);
  if (!status) {
    status = kind == USAT_EDIT_PRESET
                 ? choose_preset(loader, &preset, &given, error)
                 : usat_settings_apply_preset(&loader->planner->wanted, &preset, &given, error);
  }
  if (status && *source->path) {
    usat_error_prefix(error, "%s", source->path);
  }
  usat_settings_clear(&preset);
  return status;
}

static UsatStatus load_matrix(UsatSettings* settings, const Source* source, UsatText* notes,
                              UsatError* error) {
  float before[USAT_N_PARAMETERS];
  memcpy(before, settings->values, sizeof before);
  const UsatMatrixOptions options = {.layout_options = source->layout_options};
  const UsatStatus status = usat_matrix_import(source->bytes, source->length, source->path,
                                               &options, settings, notes, error);
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    const UsatParameter* const parameter = usat_parameter(id);
    if (settings->values[id] != before[id] && parameter->type == USAT_TYPE_CHOICE) {
      usat_text_printf(notes, "to hear the matrix, set \"%s\" to \"%s\"\n", parameter->label,
                       usat_parameter_choice(id, usat_settings_choice(settings, id)).label);
    }
  }
  return status;
}

static UsatStatus load(UsatLoader* loader, UsatEditKind kind, const Source* source, UsatText* notes,
                       UsatError* error) {
  UsatSettings* const settings = &loader->planner->wanted;
  switch (kind) {
  case USAT_EDIT_INPUT_LAYOUT:
  case USAT_EDIT_INPUT_LAYOUT_FILE:
    return load_layout(loader, USAT_INPUT, source, notes, error);
  case USAT_EDIT_OUTPUT_LAYOUT:
  case USAT_EDIT_OUTPUT_LAYOUT_FILE:
    return load_layout(loader, USAT_OUTPUT, source, notes, error);
  case USAT_EDIT_CUSTOM_FILE:
  case USAT_EDIT_PRESET:
    return load_preset(loader, kind, source, error);
  case USAT_EDIT_MATRIX_FILE:
    return load_matrix(settings, source, notes, error);
  default:
    return replace_custom(loader, source, error);
  }
}

static void accept_change(UsatLoader* loader, const char* notes) {
  accept_with(loader, notes);
  usat_reports_touch_custom(loader->reports);
  ++loader->n_changes;
}

/** Returns whether it was accepted. */
static bool take(UsatLoader* loader, UsatEditKind kind, const Source* source) {
  float* const values = loader->planner->wanted.values;
  float controls[USAT_N_PARAMETERS];
  UsatText notes = {0};
  UsatError error;
  memcpy(controls, values, sizeof controls);
  const UsatStatus status = load(loader, kind, source, &notes, &error);
  memcpy(values, controls, sizeof controls); // They are the host's: a plugin cannot move them
  if (status) {
    usat_loader_refuse(loader, error.message);
  } else {
    accept_change(loader, usat_text_string(&notes));
  }
  usat_text_clear(&notes);
  return !status;
}

static void take_text(UsatLoader* loader, UsatEditKind kind, const char* bytes, size_t length) {
  const UsatText* const options = &loader->layout_options;
  take(loader, kind, &(Source){"", bytes, length, options->length ? options->bytes : NULL});
}

static void take_custom_part(UsatLoader* loader, const UsatEdit* edit) {
  UsatText* const parts = &loader->custom_parts;
  if (edit->kind == USAT_EDIT_CUSTOM_START) {
    usat_text_clear(parts);
  }
  usat_text_append(parts, edit->bytes, edit->length);
  if (edit->kind == USAT_EDIT_CUSTOM_END) {
    take_text(loader, USAT_EDIT_CUSTOM, usat_text_string(parts), parts->length);
    usat_text_clear(parts);
  }
}

static void begin_reading(UsatLoader* loader, const UsatEdit* edit) {
  static const UsatFileKind kinds[USAT_N_FILE_EDITS] = {
      [USAT_EDIT_INPUT_LAYOUT_FILE] = USAT_FILE_LAYOUT,
      [USAT_EDIT_OUTPUT_LAYOUT_FILE] = USAT_FILE_LAYOUT,
      [USAT_EDIT_CUSTOM_FILE] = USAT_FILE_PRESET,
      [USAT_EDIT_MATRIX_FILE] = USAT_FILE_MATRIX,
      [USAT_EDIT_SOFA_FILE] = USAT_FILE_SOFA};
  UsatPendingFile* const reading = &loader->readings[edit->kind];
  end_reading(reading);
  usat_text_printf(&reading->layout_options, "%s", usat_text_string(&loader->layout_options));
  reading->started_s = usat_clock_s();
  UsatLoad file = {.kind = kinds[edit->kind]};
  usat_text_append(&file.path, edit->bytes, edit->length);
  reading->job = usat_file_job_start(usat_load_run, usat_load_clear, &file, sizeof file,
                                     loader->listener->wakeup);
  if (!reading->job) {
    usat_loader_refuse(loader, "the system has no memory or threads left to read a file");
  }
}

void usat_loader_apply(UsatLoader* loader, const UsatEdit* edit) {
  UsatStateExtras extras;
  switch (edit->kind) {
  case USAT_EDIT_INPUT_LAYOUT:
  case USAT_EDIT_OUTPUT_LAYOUT:
    // A file that was asked for earlier must not land on top of it.
    end_reading(&loader->readings[edit->kind - USAT_EDIT_INPUT_LAYOUT]);
    take_text(loader, edit->kind, edit->bytes, edit->length);
    break;
  case USAT_EDIT_LAYOUT_OPTIONS:
    usat_text_clear(&loader->layout_options);
    usat_text_append(&loader->layout_options, edit->bytes, edit->length);
    break;
  case USAT_EDIT_PRESET:
  case USAT_EDIT_CUSTOM:
    take_text(loader, edit->kind, edit->bytes, edit->length);
    break;
  case USAT_EDIT_CUSTOM_START:
  case USAT_EDIT_CUSTOM_PART:
  case USAT_EDIT_CUSTOM_END:
    take_custom_part(loader, edit);
    break;
  case USAT_EDIT_VIEW:
    usat_copy_line(extras.view, sizeof extras.view, edit->bytes);
    usat_reports_set(loader->reports, USAT_REPORT_VIEW, extras.view);
    break;
  case USAT_EDIT_SOLVE_AGAIN:
    usat_planner_forget_recalled(loader->planner);
    ++loader->n_changes;
    break;
  default:
    begin_reading(loader, edit);
  }
}

/** Returns whether it was accepted. */
static bool take_file(UsatLoader* loader, UsatEditKind kind, const UsatLoad* file) {
  const UsatText* const options = &loader->readings[kind].layout_options;
  if (file->status) {
    usat_loader_refuse(loader, file->error.message);
    return false;
  }
  if (kind == USAT_EDIT_SOFA_FILE) {
    usat_settings_share_hrtf_set(&loader->planner->wanted, file->hrtf_set);
    const bool is_unheard = file->hrtf_set && !usat_settings_hrtf(&loader->planner->wanted);
    accept_change(loader, is_unheard ? "to hear the loaded set, switch \"Built-in HRTF\" off" : "");
    return true;
  }
  const Source source = {usat_text_string(&file->path), usat_text_string(&file->bytes),
                         file->bytes.length, options->length ? options->bytes : NULL};
  return take(loader, kind, &source);
}

static void collect(UsatLoader* loader, UsatEditKind kind) {
  UsatPendingFile* const reading = &loader->readings[kind];
  const UsatLoad* const file = usat_file_job_task(reading->job);
  const char* const path = usat_text_string(&file->path);
  if (usat_file_job_is_done(reading->job)) {
    if (take_file(loader, kind, file)) {
      usat_reports_set(loader->reports, USAT_REPORT_PATHS + kind, path);
    }
    end_reading(reading);
  } else if (usat_clock_s() > reading->started_s + FILE_TIMEOUT_S) {
    UsatError error;
    usat_error_set(&error,
                   "%s was not read within %.0f s; copy it to a local disk, and load it again",
                   path, FILE_TIMEOUT_S);
    usat_loader_refuse(loader, error.message);
    end_reading(reading);
  }
}

void usat_loader_collect(UsatLoader* loader) {
  for (uint32_t kind = 0; kind < USAT_N_FILE_EDITS; ++kind) {
    if (loader->readings[kind].job) {
      collect(loader, kind);
    }
  }
}

double usat_loader_reading_since_s(const UsatLoader* loader) {
  double since_s = -INFINITY;
  for (size_t i = 0; i < USAT_N_FILE_EDITS; ++i) {
    if (loader->readings[i].job) {
      since_s = fmax(since_s, loader->readings[i].started_s);
    }
  }
  return since_s;
}

/** Takes over `solved` on success. */
static UsatStatus restore_state(UsatLoader* loader, UsatSolved* solved, const char* view,
                                UsatError* error) {
  const UsatStatus status = usat_planner_recall(loader->planner, solved, error);
  if (!status) {
    usat_reports_set(loader->reports, USAT_REPORT_VIEW, view);
    for (uint32_t kind = 0; kind < USAT_N_FILE_EDITS; ++kind) {
      usat_reports_set(loader->reports, USAT_REPORT_PATHS + kind, "");
    }
  }
  return status;
}

UsatStatus usat_loader_restore(UsatLoader* loader, const char* bytes, size_t length,
                               UsatStateExtras* extras) {
  UsatSolved solved = {0};
  UsatError error;
  usat_settings_init(&solved.settings);
  UsatStatus status =
      usat_snapshot_read(bytes, length, &solved.settings, &solved.solution, extras, &error);
  if (!status) {
    status = extras->is_preset ? choose_preset(loader, &solved.settings, &extras->given, &error)
                               : restore_state(loader, &solved, extras->view, &error);
  }
  usat_solved_clear(&solved);
  if (status) {
    usat_loader_refuse(loader, error.message);
    return status;
  }
  forget_files(loader);
  accept_with(loader, "");
  usat_reports_touch_custom(loader->reports);
  return USAT_OK;
}
