// SPDX-License-Identifier: ISC

#include "plugin/editor.h"

#include "core/format/standard.h"
#include "core/io/layout/reader.h"
#include "core/io/matrix/reader.h"
#include "core/io/settings/settings_json.h"
#include "core/io/settings/snapshot.h"
#include "core/model/rooms.h"
#include "core/platform/clock.h"
#include "plugin/request.h"

#include <math.h>
#include <string.h>

/** Long enough for a sleeping network drive, and a large head on a busy machine. */
#define FILE_PATIENCE_S 60.0

/** What an edit has to read, from a file or a message. */
typedef struct {
  const char* path; ///< Empty for a message
  const char* bytes;
  size_t length;
  const char* layout_options; ///< Or NULL
} Source;

static void end_reading(UsatReading* reading) {
  usat_file_job_free(reading->job);
  usat_text_clear(&reading->layout_options);
  reading->job = NULL;
}

/** Forget all files, read or not. */
static void forget_files(UsatEditor* editor) {
  for (size_t i = 0; i < USAT_N_FILE_EDITS; ++i) {
    end_reading(&editor->readings[i]);
  }
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    usat_text_clear(&editor->loaded[side].path);
    editor->loaded[side].layout.n_speakers = 0;
  }
}

void usat_editor_clear(UsatEditor* editor) {
  forget_files(editor);
  usat_text_clear(&editor->layout_options);
  usat_text_clear(&editor->custom_parts);
}

void usat_editor_refuse(UsatEditor* editor, const char* message) {
  editor->is_refusing = true;
  usat_reports_set_notice(editor->reports, USAT_LOG_ERROR, message);
}

static void accept_with(UsatEditor* editor, const char* notes) {
  editor->is_refusing = false;
  usat_reports_set_notice(editor->reports, USAT_LOG_NOTE, notes);
}

void usat_editor_note_controls(UsatEditor* editor, const float values[USAT_N_PARAMETERS]) {
  const float* const before = editor->planner->wanted.values;
  editor->is_refusing &= usat_same_program_values(before, values);
  // What was said of a layout or a matrix no longer matters once another format or method plays.
  bool is_outdated = values[USAT_METHOD] != before[USAT_METHOD];
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    const UsatParameterId id = usat_format_parameter(side);
    is_outdated |= values[id] != before[id] && values[id] != USAT_FORMAT_CUSTOM;
  }
  if (is_outdated) {
    accept_with(editor, "");
  }
}

static UsatStatus load_layout(UsatEditor* editor, UsatSide side, const Source* source,
                              UsatText* notes, UsatError* error) {
  static const char* const names[] = {"input layout", "output layout"};
  UsatSettings* const settings = &editor->planner->wanted;
  UsatCustomFormat* const in_use = &settings->custom[side];
  UsatLoadedLayout* const loaded = &editor->loaded[side];
  UsatLayout layout = {0};
  UsatStatus status =
      usat_layout_read(source->bytes, source->length, *source->path ? source->path : names[side],
                       source->layout_options, &layout, notes, error);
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

static UsatStatus replace_custom(UsatSettings* settings, const Source* source, UsatError* error) {
  UsatSettings preset;
  usat_settings_init(&preset);
  const UsatStatus status = usat_settings_read(source->bytes, source->length, &preset, error);
  if (!status) {
    preset.head = preset.head ? preset.head : usat_head_share(settings->head);
    usat_settings_swap_custom(settings, &preset);
  }
  usat_settings_clear(&preset);
  return status;
}

/** As from a menu of presets. */
static UsatStatus choose_preset(UsatEditor* editor, const UsatSettings* preset,
                                const UsatGiven* given, UsatError* error) {
  const UsatStatus status =
      usat_settings_apply_preset(&editor->planner->wanted, preset, given, error);
  if (!status && usat_preset_names_formats(given)) {
    usat_planner_forget_recalled(editor->planner); // It is to sound as it does in the command
  }
  return status;
}

static UsatStatus load_preset(UsatEditor* editor, UsatEditKind kind, const Source* source,
                              UsatError* error) {
  UsatSettings preset;
  UsatGiven given;
  usat_settings_init(&preset);
  UsatStatus status =
      usat_settings_read_given(source->bytes, source->length, &preset, &given, error);
  if (!status) {
    status = kind == USAT_EDIT_PRESET
                 ? choose_preset(editor, &preset, &given, error)
                 : usat_settings_apply_preset(&editor->planner->wanted, &preset, &given, error);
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

static UsatStatus load(UsatEditor* editor, UsatEditKind kind, const Source* source, UsatText* notes,
                       UsatError* error) {
  UsatSettings* const settings = &editor->planner->wanted;
  switch (kind) {
  case USAT_EDIT_INPUT_LAYOUT:
  case USAT_EDIT_INPUT_LAYOUT_FILE:
    return load_layout(editor, USAT_INPUT, source, notes, error);
  case USAT_EDIT_OUTPUT_LAYOUT:
  case USAT_EDIT_OUTPUT_LAYOUT_FILE:
    return load_layout(editor, USAT_OUTPUT, source, notes, error);
  case USAT_EDIT_CUSTOM_FILE:
  case USAT_EDIT_PRESET:
    return load_preset(editor, kind, source, error);
  case USAT_EDIT_MATRIX_FILE:
    return load_matrix(settings, source, notes, error);
  default:
    return replace_custom(settings, source, error);
  }
}

static void accept_change(UsatEditor* editor, const char* notes) {
  accept_with(editor, notes);
  usat_reports_touch_custom(editor->reports);
  ++editor->n_changes;
}

/** Returns whether it was accepted. */
static bool take(UsatEditor* editor, UsatEditKind kind, const Source* source) {
  float* const values = editor->planner->wanted.values;
  float controls[USAT_N_PARAMETERS];
  UsatText notes = {0};
  UsatError error;
  memcpy(controls, values, sizeof controls);
  const UsatStatus status = load(editor, kind, source, &notes, &error);
  memcpy(values, controls, sizeof controls); // They are the host's: a plugin cannot move them
  if (status) {
    usat_editor_refuse(editor, error.message);
  } else {
    accept_change(editor, usat_text_string(&notes));
  }
  usat_text_clear(&notes);
  return !status;
}

static void take_text(UsatEditor* editor, UsatEditKind kind, const char* bytes, size_t length) {
  const UsatText* const options = &editor->layout_options;
  take(editor, kind, &(Source){"", bytes, length, options->length ? options->bytes : NULL});
}

static void take_custom_part(UsatEditor* editor, const UsatEdit* edit) {
  UsatText* const parts = &editor->custom_parts;
  if (edit->kind == USAT_EDIT_CUSTOM_START) {
    usat_text_clear(parts);
  }
  usat_text_append(parts, edit->bytes, edit->length);
  if (edit->kind == USAT_EDIT_CUSTOM_END) {
    take_text(editor, USAT_EDIT_CUSTOM, usat_text_string(parts), parts->length);
    usat_text_clear(parts);
  }
}

static void begin_reading(UsatEditor* editor, const UsatEdit* edit) {
  UsatReading* const reading = &editor->readings[edit->kind];
  end_reading(reading);
  usat_text_printf(&reading->layout_options, "%s", usat_text_string(&editor->layout_options));
  reading->started_s = usat_clock_s();
  reading->job = usat_file_job_new(edit, editor->listener);
  if (!reading->job) {
    usat_editor_refuse(editor, "the system has no memory or threads left to read a file");
  }
}

void usat_editor_apply(UsatEditor* editor, const UsatEdit* edit) {
  UsatStateExtras extras;
  switch (edit->kind) {
  case USAT_EDIT_INPUT_LAYOUT:
  case USAT_EDIT_OUTPUT_LAYOUT:
    // A file that was asked for earlier must not land on top of it.
    end_reading(&editor->readings[edit->kind - USAT_EDIT_INPUT_LAYOUT]);
    take_text(editor, edit->kind, edit->bytes, edit->length);
    break;
  case USAT_EDIT_LAYOUT_OPTIONS:
    usat_text_clear(&editor->layout_options);
    usat_text_append(&editor->layout_options, edit->bytes, edit->length);
    break;
  case USAT_EDIT_PRESET:
  case USAT_EDIT_CUSTOM:
    take_text(editor, edit->kind, edit->bytes, edit->length);
    break;
  case USAT_EDIT_CUSTOM_START:
  case USAT_EDIT_CUSTOM_PART:
  case USAT_EDIT_CUSTOM_END:
    take_custom_part(editor, edit);
    break;
  case USAT_EDIT_VIEW:
    usat_copy_line(extras.view, sizeof extras.view, edit->bytes);
    usat_reports_set(editor->reports, USAT_REPORT_VIEW, extras.view);
    break;
  case USAT_EDIT_SOLVE_AGAIN:
    usat_planner_forget_recalled(editor->planner);
    ++editor->n_changes;
    break;
  default:
    begin_reading(editor, edit);
  }
}

/** Returns whether it was accepted. */
static bool take_file(UsatEditor* editor, UsatEditKind kind, const UsatFileContents* contents) {
  const UsatReading* const reading = &editor->readings[kind];
  if (contents->status) {
    usat_editor_refuse(editor, contents->error.message);
    return false;
  }
  if (kind == USAT_EDIT_HEAD_FILE) {
    usat_head_release(editor->planner->wanted.head);
    editor->planner->wanted.head = usat_head_share(contents->head);
    accept_change(editor, "");
    return true;
  }
  const Source source = {usat_file_job_path(reading->job), usat_text_string(&contents->bytes),
                         contents->bytes.length,
                         reading->layout_options.length ? reading->layout_options.bytes : NULL};
  return take(editor, kind, &source);
}

static void give_up(UsatEditor* editor, UsatReading* reading) {
  UsatError error;
  usat_error_set(&error,
                 "%s was not read within %.0f s; copy it to a local disk, and load it again",
                 usat_file_job_path(reading->job), FILE_PATIENCE_S);
  usat_editor_refuse(editor, error.message);
  end_reading(reading);
}

void usat_editor_collect(UsatEditor* editor) {
  for (uint32_t kind = 0; kind < USAT_N_FILE_EDITS; ++kind) {
    UsatReading* const reading = &editor->readings[kind];
    const UsatFileContents* const contents =
        reading->job ? usat_file_job_contents(reading->job) : NULL;
    if (contents) {
      if (take_file(editor, kind, contents)) {
        usat_reports_set(editor->reports, USAT_REPORT_PATHS + kind,
                         usat_file_job_path(reading->job));
      }
      end_reading(reading);
    } else if (reading->job && usat_clock_s() > reading->started_s + FILE_PATIENCE_S) {
      give_up(editor, reading);
    }
  }
}

double usat_editor_reading_since_s(const UsatEditor* editor) {
  double since_s = -INFINITY;
  for (size_t i = 0; i < USAT_N_FILE_EDITS; ++i) {
    if (editor->readings[i].job) {
      since_s = fmax(since_s, editor->readings[i].started_s);
    }
  }
  return since_s;
}

/** Takes over `answer` on success. */
static UsatStatus restore_state(UsatEditor* editor, UsatAnswer* answer, const char* view,
                                UsatError* error) {
  const UsatStatus status = usat_planner_recall(editor->planner, answer, error);
  if (!status) {
    usat_reports_set(editor->reports, USAT_REPORT_VIEW, view);
    for (uint32_t kind = 0; kind < USAT_N_FILE_EDITS; ++kind) {
      usat_reports_set(editor->reports, USAT_REPORT_PATHS + kind, "");
    }
  }
  return status;
}

UsatStatus usat_editor_restore(UsatEditor* editor, const char* bytes, size_t length) {
  UsatAnswer answer = {0};
  UsatStateExtras extras;
  UsatError error;
  usat_settings_init(&answer.settings);
  UsatStatus status =
      usat_state_read(bytes, length, &answer.settings, &answer.solution, &extras, &error);
  if (!status) {
    status = extras.is_preset ? choose_preset(editor, &answer.settings, &extras.given, &error)
                              : restore_state(editor, &answer, extras.view, &error);
  }
  usat_answer_clear(&answer);
  if (status) {
    usat_editor_refuse(editor, error.message);
    return status;
  }
  forget_files(editor);
  accept_with(editor, "");
  usat_reports_touch_custom(editor->reports);
  return USAT_OK;
}
