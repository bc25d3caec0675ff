// SPDX-License-Identifier: ISC

/** The file browser, for opening and for saving. */

#include "ui/views/dialogs/dialogs.h"

#include "ui/model/files/job.h"
#include "ui/model/wording.h"
#include "ui/views/dialogs/import.h"
#include "ui/views/parts.h"
#include "ui/widgets/editor.h"
#include "ui/widgets/scroll.h"

#include "core/base/number.h"
#include "core/link/update.h"

#include <string.h>

enum { ROW_HEIGHT = 26 };

static void set_name(UsatBrowser* browser, const char* name) {
  // Not through usat_copy_line(): a file's name need not be UTF-8.
  usat_snprintf(browser->name, sizeof browser->name, "%s", name);
  browser->fault.message[0] = '\0';
  browser->is_confirming = false;
}

/** The task under way, or NULL. */
static const UsatFileTask* pending_task(const UsatScreen* screen) {
  return screen->model.file_job ? usat_file_job_task(screen->model.file_job) : NULL;
}

static void end_task(UsatScreen* screen) {
  usat_file_job_free(screen->model.file_job);
  screen->model.file_job = NULL;
}

/** Any extension that the user has typed stays, but a preset is always JSON. */
static bool needs_extension(const UsatBrowser* browser) {
  const char* const dot = strrchr(usat_path_name(browser->name), '.');
  if (!dot || browser->choice.subject == USAT_SUBJECT_PRESET) {
    return !dot || !usat_same_word(dot, usat_export_extension(browser->choice));
  }
  // The dots of a name such as "to-7.1.4" start no extension.
  return !usat_is_letter(dot[1]);
}

/** Start on `name`, in place of any task under way. */
static void begin_task(UsatScreen* screen, UsatFileAction action, const char* name) {
  static const UsatFileKind kinds[] = {[USAT_DIALOG_OPEN_LAYOUT] = USAT_FILE_LAYOUT,
                                       [USAT_DIALOG_OPEN_PRESET] = USAT_FILE_PRESET,
                                       [USAT_DIALOG_OPEN_MATRIX] = USAT_FILE_MATRIX,
                                       [USAT_DIALOG_OPEN_HRTF] = USAT_FILE_SOFA};
  UsatBrowser* const browser = &screen->browser;
  UsatFileTask task = {.action = action};
  end_task(screen);
  browser->is_confirming = false;
  browser->fault.message[0] = '\0';
  if (usat_folder_resolve(&browser->folder, name, task.path, &browser->fault)) {
    return;
  }
  usat_text_printf(&task.file.path, "%s", task.path);
  if (action == USAT_ACTION_OPEN) {
    task.file.kind = kinds[screen->dialog];
  } else if (action >= USAT_ACTION_SAVE) {
    usat_text_printf(&task.file.path, "%s",
                     needs_extension(browser) ? usat_export_extension(browser->choice) : "");
    usat_text_append(&task.file.bytes, browser->contents.bytes, browser->contents.length);
  }
  screen->model.file_job = usat_file_task_start(&task);
  if (!screen->model.file_job) {
    usat_error_set(&browser->fault, "the system has no memory or threads left to reach a file");
  }
}

static void enter(UsatScreen* screen, const char* name) {
  begin_task(screen, USAT_ACTION_LIST, name);
}

static void start(UsatScreen* screen, UsatDialog dialog, const char* name) {
  UsatBrowser* const browser = &screen->browser;
  if (!browser->folder.path[0]) {
    usat_home_folder(browser->folder.path);
  }
  set_name(browser, name);
  begin_task(screen, USAT_ACTION_LIST_ANY, "");
  screen->dialog = dialog;
  usat_editor_open(&screen->gui, usat_id("file name", 0), name, sizeof browser->name);
}

void usat_browse_to_open(UsatScreen* screen, UsatDialog dialog) {
  static const char* const titles[] = {
      [USAT_DIALOG_OPEN_LAYOUT] = "Import a speaker layout",
      [USAT_DIALOG_OPEN_PRESET] = "Open a preset",
      [USAT_DIALOG_OPEN_MATRIX] = "Import a matrix: IEM, AmbDec, ambix or CSV",
      [USAT_DIALOG_OPEN_HRTF] = "Load an HRTF set from a SOFA file"};
  usat_copy_line(screen->browser.title, sizeof screen->browser.title, titles[dialog]);
  start(screen, dialog, "");
}

void usat_browse_to_save(UsatScreen* screen, UsatExport choice) {
  UsatBrowser* const browser = &screen->browser;
  UsatError error;
  usat_text_clear(&browser->contents);
  if (usat_export_write(&screen->model, choice, &browser->contents, &error)) {
    usat_model_notify(&screen->model, USAT_TONE_ERROR, error.message);
    return;
  }
  char name[USAT_FILE_NAME_SIZE];
  usat_export_name(&screen->model, choice, name, sizeof name);
  usat_export_notes(&screen->model, choice, &browser->notes);
  browser->choice = choice;
  usat_snprintf(browser->title, sizeof browser->title, "%s: %s",
                choice.subject == USAT_SUBJECT_PRESET ? "Save" : usat_subject_label(choice.subject),
                usat_export_label(choice));
  start(screen, USAT_DIALOG_SAVE, name);
}

static void finish_saving(UsatScreen* screen, const UsatLoad* file) {
  const char* const path = usat_text_string(&file->path);
  const UsatPreset* preset = NULL;
  if (screen->browser.choice.subject == USAT_SUBJECT_PRESET) {
    usat_presets_add_file(&screen->model.presets, path, &file->bytes, &preset, NULL);
  }
  UsatError notice;
  usat_error_set(&notice, "Saved %s", path);
  usat_model_notify(&screen->model, USAT_TONE_PLAIN, notice.message);
  usat_close_dialog(screen);
}

static UsatStatus use_hrtf_set(UsatSettings* settings, const void* hrtf_set, UsatError* error) {
  (void)error;
  usat_settings_share_hrtf_set(settings, hrtf_set);
  settings->values[USAT_BUILT_IN_HRTF] = 0;
  return USAT_OK;
}

static UsatStatus use_preset(UsatModel* model, const UsatLoad* file, UsatError* error) {
  const UsatPreset* preset = NULL;
  const UsatStatus status = usat_presets_add_file(&model->presets, usat_text_string(&file->path),
                                                  &file->bytes, &preset, error);
  return status ? status : usat_preset_apply(preset, &model->document, error);
}

static void finish_opening(UsatScreen* screen, const UsatLoad* file) {
  UsatError* const fault = &screen->browser.fault;
  const char* const name = usat_path_name(usat_text_string(&file->path));
  if (file->kind == USAT_FILE_LAYOUT) {
    usat_preview_start_layout(&screen->import, name, file->bytes.bytes, file->bytes.length);
    usat_review_import(screen);
  } else if (file->kind == USAT_FILE_MATRIX) {
    usat_open_matrix(screen, name, &file->bytes, fault);
  } else if (!(file->kind == USAT_FILE_PRESET
                   ? use_preset(&screen->model, file, fault)
                   : usat_document_change(&screen->model.document, use_hrtf_set, file->hrtf_set,
                                          fault))) {
    usat_select_speaker(screen, USAT_NO_ROW);
    usat_close_dialog(screen);
  }
}

static void finish_task(UsatScreen* screen, UsatFileTask* task) {
  UsatBrowser* const browser = &screen->browser;
  if (task->file.status) {
    browser->fault = task->file.error;
  } else if (task->folder.path[0]) {
    usat_folder_clear(&browser->folder);
    browser->folder = task->folder;
    task->folder = (UsatFolder){0};
    browser->offset = 0;
    if (task->action >= USAT_ACTION_OPEN ||
        (task->action == USAT_ACTION_LIST && screen->dialog != USAT_DIALOG_SAVE)) {
      set_name(browser, "");
    }
  } else if (task->is_name_taken) {
    browser->is_confirming = true;
  } else if (task->action == USAT_ACTION_OPEN) {
    finish_opening(screen, &task->file);
  } else {
    finish_saving(screen, &task->file);
  }
}

/** A listing that has stalled must not keep the user from a file elsewhere. */
static bool may_accept(const UsatScreen* screen) {
  const UsatFileTask* const task = pending_task(screen);
  return screen->browser.name[0] && (!task || task->action < USAT_ACTION_OPEN);
}

static void accept(UsatScreen* screen) {
  const UsatFileAction saving =
      screen->browser.is_confirming ? USAT_ACTION_REPLACE : USAT_ACTION_SAVE;
  if (may_accept(screen)) {
    begin_task(screen, screen->dialog == USAT_DIALOG_SAVE ? saving : USAT_ACTION_OPEN,
               screen->browser.name);
  }
}

static void show_place(UsatScreen* screen, UsatRect bar) {
  UsatGui* const gui = &screen->gui;
  const UsatButton up = {.icon = USAT_ICON_UP, .help = "Go to the folder above."};
  if (usat_button(gui, usat_id("up", 0), usat_cut_left(&bar, 32), up)) {
    enter(screen, "..");
  }
  usat_cut_left(&bar, 4);
  if (usat_button(gui, usat_id("home", 0), usat_cut_left(&bar, 60),
                  (UsatButton){.label = "Home"})) {
    enter(screen, "~");
  }
  usat_cut_left(&bar, USAT_GAP);
  const UsatTextField field = {.text = screen->browser.folder.path, .size = USAT_EDITOR_SIZE};
  if (usat_text_field(gui, usat_id("folder", 0), bar, field)) {
    enter(screen, gui->editor.text);
  }
}

/** Returns whether the entry was clicked. */
static bool show_entry(UsatScreen* screen, UsatRect box, uint32_t index) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatFolderEntry* const entry = &screen->browser.folder.entries[index];
  const UsatContact contact = usat_gui_contact(&screen->gui, usat_id("entry", index), box);
  const bool is_chosen = !strcmp(entry->name, screen->browser.name);
  if (is_chosen || contact.is_over) {
    usat_draw_box(scene, box, 4, is_chosen ? USAT_INK_SELECTED : USAT_INK_CONTROL);
  }
  usat_draw_icon(scene, entry->is_folder ? USAT_ICON_FOLDER : USAT_ICON_FILE,
                 usat_centre(usat_cut_left(&box, 32)),
                 entry->is_folder ? USAT_INK_ACCENT : USAT_INK_FAINT);
  usat_draw_text(scene, box, USAT_STYLE(BODY, TEXT, LEFT), entry->name);
  return contact.is_clicked;
}

static void choose(UsatScreen* screen, const UsatFolderEntry* entry) {
  // The second click of a double one on a folder falls on some entry inside it.
  UsatBrowser* const browser = &screen->browser;
  if (screen->gui.is_double_press) {
    if (!strcmp(entry->name, browser->name) && !browser->is_confirming) {
      accept(screen);
    }
  } else if (entry->is_folder) {
    char name[sizeof entry->name + 2];
    usat_snprintf(name, sizeof name, "./%s", entry->name);
    enter(screen, name);
  } else {
    set_name(browser, entry->name);
  }
}

static void show_listing(UsatScreen* screen, UsatRect area) {
  UsatGui* const gui = &screen->gui;
  UsatBrowser* const browser = &screen->browser;
  const size_t n_entries = browser->folder.n_entries;
  usat_draw_box(&gui->scene, area, USAT_CORNER, USAT_INK_GROUND);
  if (!n_entries && !pending_task(screen)) {
    usat_draw_text(&gui->scene, area, USAT_STYLE(BODY, FAINT, CENTRE), "This folder is empty");
  }
  area = usat_inset(area, 4, 4);
  const UsatScroll scroll = usat_scroll_begin(gui, usat_id("listing", 0), area,
                                              (double)n_entries * ROW_HEIGHT, &browser->offset);
  UsatRect rows = scroll.contents;
  const UsatFolderEntry* clicked = NULL;
  for (uint32_t i = 0; i < n_entries; ++i) {
    const UsatRect row = usat_cut_top(&rows, ROW_HEIGHT);
    if (usat_rects_overlap(row, area) && show_entry(screen, row, i)) {
      clicked = &browser->folder.entries[i];
    }
  }
  usat_scroll_end(gui, &scroll);
  if (clicked) {
    choose(screen, clicked);
  }
}

static void show_name(UsatScreen* screen, UsatRect row) {
  UsatGui* const gui = &screen->gui;
  UsatBrowser* const browser = &screen->browser;
  const UsatId id = usat_id("file name", 0);
  usat_draw_text(&gui->scene, usat_cut_left(&row, 52), USAT_STYLE(BODY, MUTED, LEFT), "Name");
  if (gui->editor.owner == id && usat_gui_take_key(gui, USAT_KEY_ESCAPE, false)) {
    usat_close_dialog(screen);
    return;
  }
  const UsatTextField field = {.text = browser->name, .size = sizeof browser->name};
  const UsatTyping typing = usat_text_field(gui, id, row, field);
  if ((gui->editor.owner == id || typing) && gui->editor.is_altered &&
      strcmp(gui->editor.text, browser->name) != 0) {
    set_name(browser, gui->editor.text);
  }
  if (typing == USAT_TYPING_ENTERED) {
    browser->is_confirming = false;
    accept(screen);
  }
}

static void draw_remark(UsatScreen* screen, UsatRect box) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatBrowser* const browser = &screen->browser;
  if (pending_task(screen)) {
    UsatError line;
    usat_error_set(&line, "Waiting for %s", pending_task(screen)->path);
    usat_draw_paragraph(scene, box, USAT_STYLE(SMALL, MUTED, LEFT), line.message);
  } else if (browser->is_confirming) {
    usat_draw_paragraph(scene, box, USAT_STYLE(SMALL, WARM, LEFT),
                        "A file of this name is there already. Replace it, or change the name.");
  } else if (!browser->fault.message[0] && browser->notes.length) {
    usat_draw_paragraph(scene, box, USAT_STYLE(SMALL, WARM, LEFT), browser->notes.bytes);
  } else if (!browser->fault.message[0]) {
    usat_draw_paragraph(scene, box, USAT_STYLE(SMALL, FAINT, LEFT),
                        "Choose a file above, or type or paste a name or a whole path.");
  } else {
    usat_draw_paragraph(scene, box, USAT_STYLE(SMALL, ERROR, LEFT),
                        usat_sentence(browser->fault.message).message);
  }
}

static void show_buttons(UsatScreen* screen, UsatDialogFrame* frame) {
  UsatGui* const gui = &screen->gui;
  const UsatBrowser* const browser = &screen->browser;
  UsatButton button = {
      .label = "Open", .light = USAT_INK_ACCENT, .is_disabled = !may_accept(screen)};
  if (screen->dialog == USAT_DIALOG_SAVE) {
    button.label = browser->is_confirming ? "Replace" : "Save";
    button.light = browser->is_confirming ? USAT_INK_WARM : USAT_INK_ACCENT;
    if (usat_button(gui, usat_id("copy", 0), usat_cut_left(&frame->buttons, 144),
                    (UsatButton){.label = "Copy to clipboard"})) {
      gui->clipboard.copy(gui->clipboard.context, usat_text_string(&browser->contents),
                          browser->contents.length);
      usat_model_notify(&screen->model, USAT_TONE_PLAIN, "Copied to the clipboard");
      usat_close_dialog(screen);
    }
  }
  // Neither a double click on Save nor an Enter that repeats may answer the question that it asks.
  const bool is_hasty =
      browser->is_confirming && (gui->is_double_press || gui->event.kind == USAT_EVENT_KEY);
  if (usat_show_dialog_buttons(screen, frame, button) && !is_hasty) {
    accept(screen);
  }
}

static void show_dialog(UsatScreen* screen) {
  UsatDialogFrame frame = usat_draw_dialog(&screen->gui, 640, 520, screen->browser.title);
  show_place(screen, usat_cut_top(&frame.body, USAT_CONTROL_HEIGHT));
  const UsatRect remark = usat_cut_bottom(&frame.body, 32);
  usat_cut_bottom(&frame.body, 6);
  const UsatRect name = usat_cut_bottom(&frame.body, USAT_CONTROL_HEIGHT);
  show_listing(screen, usat_inset(frame.body, 0, USAT_GAP));
  show_name(screen, name);
  draw_remark(screen, remark);
  show_buttons(screen, &frame);
}

void usat_show_browser(UsatScreen* screen) {
  const UsatDialog dialog = screen->dialog;
  UsatFileJob* const job = screen->model.file_job;
  if (job) {
    screen->gui.wake_s = screen->gui.time_s; // To look again, or to show what has come of it
  }
  if (job && usat_file_job_is_done(job)) {
    finish_task(screen, usat_file_job_task(job));
    end_task(screen);
  }
  if (screen->dialog == dialog) {
    show_dialog(screen);
  }
  if (screen->dialog != dialog) {
    end_task(screen);
  }
}
