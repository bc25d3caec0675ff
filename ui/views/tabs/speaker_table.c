// SPDX-License-Identifier: ISC

/** The speakers being edited, a row for each. */

#include "ui/views/views.h"

#include "ui/model/speakers/editing.h"
#include "ui/views/parts.h"
#include "ui/widgets/buttons.h"
#include "ui/widgets/editor.h"
#include "ui/widgets/scroll.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"
#include "core/play/room.h"

enum { ROW_HEIGHT = 26 };

typedef enum {
  ROW,
  LABEL,
  AZIMUTH,
  ELEVATION,
  DISTANCE,
  CHANNEL,
  LFE,
  TRIM,
  DELAY,
  INVERT,
  TOTAL,
  MUTE,
  SOLO,
  TEST,
  N_COLUMNS
} Column;

/** Where a column means something, and so is shown. */
typedef enum { EVERYWHERE, WITH_LEVELS, ON_OUTPUT } Use;

/** The label takes the width that the others leave. */
static const struct {
  const char* title;
  double width;
  UsatAlignment alignment;
  Use use;
  const char* help;
} columns[N_COLUMNS] = {
    {"#", 26, USAT_RIGHT, EVERYWHERE, NULL},
    {"Label", 0, USAT_LEFT, EVERYWHERE, NULL},
    {"Azimuth", 66, USAT_RIGHT, EVERYWHERE, "Degrees from the front, positive to the left."},
    {"Elevation", 60, USAT_RIGHT, EVERYWHERE, "Degrees above the listener's ears."},
    {"Distance", 66, USAT_RIGHT, ON_OUTPUT,
     "From the listener, for distance compensation. Type it in any unit, such as 180cm."},
    {"Ch", 38, USAT_RIGHT, EVERYWHERE, "The plugin's channel, from 1. There may be gaps."},
    {"LFE", 30, USAT_CENTRE, EVERYWHERE, "An LFE channel or a subwoofer."},
    {"Trim", 72, USAT_RIGHT, WITH_LEVELS, "This speaker's own gain."},
    {"Delay", 70, USAT_RIGHT, ON_OUTPUT, "This speaker's own delay, on top of its distance's."},
    {"Invert", 36, USAT_CENTRE, ON_OUTPUT, "Invert this speaker's polarity."},
    {"Total", 54, USAT_RIGHT, ON_OUTPUT,
     "Its gain and delay, with those of distance compensation."},
    {"Mute", 32, USAT_CENTRE, WITH_LEVELS, "Silence this speaker."},
    {"Solo", 30, USAT_CENTRE, WITH_LEVELS, "Silence the speakers that are not in solo."},
    {"Test", 28, USAT_CENTRE, ON_OUTPUT, "Play pink noise on this speaker."},
};

static void cut_cells(const UsatScreen* screen, UsatRect row, UsatRect cells[N_COLUMNS]) {
  const bool is_output = screen->side == USAT_OUTPUT;
  const bool is_bed = screen->model.document.sides[screen->side].format.kind == USAT_KIND_SPEAKERS;
  const bool is_shown[] = {
      [EVERYWHERE] = true, [WITH_LEVELS] = is_output || is_bed, [ON_OUTPUT] = is_output};
  cells[ROW] = usat_cut_left(&row, columns[ROW].width);
  for (Column column = N_COLUMNS - 1; column > LABEL; --column) {
    cells[column] = usat_cut_right(&row, is_shown[columns[column].use] * columns[column].width);
  }
  cells[LABEL] = row;
}

/** The room for a text in a cell, in line with those of its fields. */
static UsatRect text_box(UsatRect cell, UsatAlignment alignment) {
  cell.x += alignment == USAT_LEFT ? 8 : 0;
  cell.width -= alignment == USAT_CENTRE ? 0 : 7;
  return cell;
}

static void show_titles(UsatScreen* screen, UsatRect row) {
  UsatRect cells[N_COLUMNS];
  cut_cells(screen, row, cells);
  for (Column column = 0; column < N_COLUMNS; ++column) {
    const UsatStyle style = {USAT_FONT_SMALL, USAT_INK_MUTED, columns[column].alignment};
    if (cells[column].width > 0) {
      usat_draw_text(&screen->gui.scene, text_box(cells[column], style.alignment), style,
                     columns[column].title);
      usat_tip(&screen->gui, cells[column], columns[column].help);
    }
  }
  usat_draw_box(&screen->gui.scene, usat_cut_bottom(&row, 1), 0, USAT_INK_RULE);
}

/** A row's cells, and its speaker as they are edited. */
typedef struct {
  UsatScreen* screen;
  uint32_t index;
  UsatRect cells[N_COLUMNS];
  UsatSpeaker speaker;
} Row;

static UsatId id_of(const Row* row, Column column) {
  return usat_id("speaker", row->index * N_COLUMNS + column);
}

static float show_number(Row* row, Column column, UsatNumberRange range, double value) {
  range.name = column == CHANNEL ? "Channel" : columns[column].title;
  if (row->cells[column].width > 0) {
    usat_show_number(row->screen, id_of(row, column), usat_inset(row->cells[column], 1, 2),
                     USAT_NUMBER_CELL, &range, &value);
  }
  return (float)value;
}

static bool show_button(Row* row, Column column, UsatButton button) {
  button.is_flat = true;
  button.help = columns[column].help;
  return row->cells[column].width > 0 &&
         usat_button(&row->screen->gui, id_of(row, column),
                     usat_rect_around(usat_centre(row->cells[column]), 24, 20), button);
}

static void show_label(Row* row) {
  UsatGui* const gui = &row->screen->gui;
  const UsatTextField field = {row->speaker.label, USAT_LABEL_SIZE, USAT_DASH, true};
  if (usat_text_field(gui, id_of(row, LABEL), usat_inset(row->cells[LABEL], 1, 2), field)) {
    usat_copy_line(row->speaker.label, USAT_LABEL_SIZE, gui->editor.text);
  }
}

static void show_numbers(Row* row) {
  static const UsatNumberRange azimuth = {NULL, USAT_DEGREE, -180, 180,
                                          0,    1,           1,    USAT_SCALE_AZIMUTH};
  static const UsatNumberRange elevation = {NULL, USAT_DEGREE, -90, 90, 0, 1, 1, USAT_SCALE_LINEAR};
  static const UsatNumberRange distance = {NULL, "m",  0.01, USAT_MAX_DISTANCE_M,
                                           0,    0.05, 2,    USAT_SCALE_LINEAR};
  static const UsatNumberRange channel = {NULL, "", 1, USAT_MAX_CHANNELS,
                                          0,    1,  0, USAT_SCALE_LINEAR};
  static const UsatNumberRange trim = {NULL, "dB", USAT_MIN_TRIM_DB, USAT_MAX_TRIM_DB, 0,
                                       0.5,  1,    USAT_SCALE_LINEAR};
  UsatNumberRange delay = {NULL, "ms", 0, USAT_MAX_DELAY_MS, 0, 0.1, 2, USAT_SCALE_LINEAR};
  UsatSpeaker* const speaker = &row->speaker;
  const float azimuth_deg = show_number(row, AZIMUTH, azimuth, speaker->azimuth_deg);
  const float elevation_deg = show_number(row, ELEVATION, elevation, speaker->elevation_deg);
  if (azimuth_deg != speaker->azimuth_deg || elevation_deg != speaker->elevation_deg) {
    usat_speaker_set_direction(speaker, azimuth_deg, elevation_deg);
  }
  speaker->distance_m = show_number(row, DISTANCE, distance, speaker->distance_m);
  speaker->channel = (uint32_t)show_number(row, CHANNEL, channel, speaker->channel);
  speaker->trim_db = show_number(row, TRIM, trim, speaker->trim_db);
  delay.n_decimals = speaker->delay_ms < 9.995f ? 2 : 1;
  speaker->delay_ms = show_number(row, DELAY, delay, speaker->delay_ms);
}

/** What the room stage does to each channel. */
typedef struct {
  bool is_known;
  bool is_virtual; ///< Virtual speakers have no delay and no polarity
  uint32_t delays_us[USAT_MAX_CHANNELS];
  float gains[USAT_MAX_CHANNELS];
} Alignment;

static void align(const UsatDocument* document, Alignment* alignment) {
  const UsatLayout* const layout = usat_asked_layout(document, USAT_OUTPUT);
  *alignment = (Alignment){.is_known = !document->sides[USAT_OUTPUT].has_fault,
                           .is_virtual = usat_settings_is_on(&document->asked, USAT_HEADPHONES)};
  for (uint32_t row = 0; alignment->is_known && row < layout->n_speakers; ++row) {
    const UsatSpeaker* const speaker = &layout->speakers[row];
    alignment->gains[speaker->channel - 1] = (float)usat_gain_of_db(speaker->trim_db);
  }
  if (alignment->is_known && usat_settings_is_on(&document->asked, USAT_DISTANCE_COMPENSATION)) {
    // At a million frames a second, a frame is a microsecond.
    usat_align_speakers(layout, 1e6, alignment->delays_us, alignment->gains);
  }
}

static void draw_alignment(const Row* row, const Alignment* alignment) {
  UsatScene* const scene = &row->screen->gui.scene;
  const uint32_t index = row->speaker.channel - 1;
  if (row->screen->side != USAT_OUTPUT || !alignment->is_known) {
    return;
  }
  const double delay_ms =
      alignment->is_virtual ? 0 : alignment->delays_us[index] / 1e3 + row->speaker.delay_ms;
  UsatRect box = usat_inset(text_box(row->cells[TOTAL], USAT_RIGHT), 0, 1);
  if (delay_ms == 0 && alignment->gains[index] == 1) {
    return;
  }
  usat_draw_text(scene, usat_cut_top(&box, box.height / 2), USAT_STYLE(TINY, MUTED, RIGHT),
                 usat_level_text(usat_db_of_gain(alignment->gains[index]), 1).text);
  usat_draw_text(scene, box, USAT_STYLE(TINY, MUTED, RIGHT),
                 usat_number_text(delay_ms, delay_ms < 9.995 ? 2 : 1, "ms").text);
}

static void show_switches(Row* row) {
  UsatModel* const model = &row->screen->model;
  UsatSpeaker* const speaker = &row->speaker;
  if (!speaker->is_lfe) {
    usat_draw_border(&row->screen->gui.scene,
                     usat_rect_around(usat_centre(row->cells[LFE]), 12, 12), 2, USAT_INK_FAINT);
  }
  speaker->is_lfe ^=
      show_button(row, LFE,
                  (UsatButton){.icon = speaker->is_lfe ? USAT_ICON_CHECK : USAT_ICON_NONE,
                               .light = speaker->is_lfe ? USAT_INK_ACCENT : 0});
  speaker->is_inverted ^= show_button(
      row, INVERT,
      (UsatButton){.label = USAT_INVERTED, .light = speaker->is_inverted ? USAT_INK_ACCENT : 0});
  speaker->is_muted ^= show_button(
      row, MUTE, (UsatButton){.label = "M", .light = speaker->is_muted ? USAT_INK_ERROR : 0});
  speaker->is_solo ^= show_button(
      row, SOLO, (UsatButton){.label = "S", .light = speaker->is_solo ? USAT_INK_SOLO : 0});
  const bool is_tested =
      model->test.mode == USAT_TEST_SPEAKER && model->test.channel == speaker->channel;
  if (show_button(row, TEST,
                  (UsatButton){.icon = USAT_ICON_PLAY, .light = is_tested ? USAT_INK_WARM : 0})) {
    usat_model_play_test(model, is_tested ? USAT_TEST_OFF : USAT_TEST_SPEAKER, speaker->channel);
  }
}

static void draw_row_ground(UsatScreen* screen, UsatRect box, const Row* row) {
  UsatScene* const scene = &screen->gui.scene;
  const UsatAskedFormat* const draft = &screen->model.document.sides[screen->side];
  const bool is_faulty = row->index == draft->fault_row;
  if (is_faulty) {
    usat_draw_box(scene, box, 4, usat_faded(USAT_INK_ERROR, 0.2));
    usat_draw_border(scene, box, 4, USAT_INK_ERROR);
  } else if (row->index == screen->selected) {
    usat_draw_box(scene, box, 4, USAT_INK_SELECTED);
  } else if (row->index % 2) {
    usat_draw_box(scene, box, 4, usat_faded(USAT_INK_WHITE, 0.025));
  }
  usat_draw_text(scene, text_box(row->cells[ROW], USAT_RIGHT),
                 is_faulty ? USAT_STYLE(TINY, ERROR, RIGHT) : USAT_STYLE(TINY, MUTED, RIGHT),
                 usat_number_text(row->index + 1, 0, "").text);
}

static void show_row(UsatScreen* screen, UsatRect box, uint32_t index, const Alignment* alignment) {
  UsatGui* const gui = &screen->gui;
  const UsatLayout* const layout = usat_asked_layout(&screen->model.document, screen->side);
  Row row = {.screen = screen, .index = index, .speaker = layout->speakers[index]};
  cut_cells(screen, box, row.cells);
  if (gui->event.kind == USAT_EVENT_PRESS && usat_gui_is_over(gui, box)) {
    usat_select_speaker(screen, index);
  }
  draw_row_ground(screen, box, &row);

  const bool was_due = usat_editor_is_due(gui);
  const UsatId editing = gui->editor.owner;
  draw_alignment(&row, alignment);
  show_label(&row);
  show_numbers(&row);
  show_switches(&row);
  for (Column column = DELAY; alignment->is_virtual && column <= INVERT; ++column) {
    usat_draw_box(&gui->scene, row.cells[column], 0, USAT_INK_VEIL);
  }
  if (index == screen->selected) {
    usat_edit_selected(screen, &row.speaker);
  }
  if (was_due && gui->editor.owner != editing) {
    usat_select_speaker(screen, index);
  }
}

static uint32_t row_of_interest(const UsatScreen* screen) {
  const UsatModel* const model = &screen->model;
  const UsatAskedFormat* const draft = &model->document.sides[screen->side];
  const UsatSpeaker* const tested =
      usat_layout_speaker_on(&draft->format.layout, model->test.channel);
  if (draft->fault_row != USAT_NO_ROW) {
    return draft->fault_row;
  }
  return model->is_stepping && tested && screen->side == USAT_OUTPUT && !screen->gui.editor.owner
             ? (uint32_t)(tested - draft->format.layout.speakers)
             : screen->selected;
}

/** Scrolls to a row that has just become faulty, or tested in its turn, or selected. */
static void reveal(UsatScreen* screen, UsatRect area) {
  const uint32_t row = row_of_interest(screen);
  if (row != screen->revealed && !screen->gui.held) {
    screen->revealed = row;
    if (row != USAT_NO_ROW) {
      screen->table_offset = usat_scroll_to_row(screen->table_offset, area, ROW_HEIGHT, row);
    }
  }
}

void usat_show_speaker_table(UsatScreen* screen, UsatRect area) {
  const uint32_t n_rows = usat_asked_layout(&screen->model.document, screen->side)->n_speakers;
  UsatRect titles = usat_cut_top(&area, ROW_HEIGHT);
  usat_cut_top(&area, 2);
  reveal(screen, area);
  const UsatScroll scroll = usat_scroll_begin(&screen->gui, usat_id("table", 0), area,
                                              n_rows * ROW_HEIGHT, &screen->table_offset);
  UsatRect rows = scroll.contents;
  Alignment alignment;
  align(&screen->model.document, &alignment);
  for (uint32_t index = 0; index < n_rows; ++index) {
    // One row beyond those in sight is there for the Tab key, and the selected one for its editor.
    const UsatRect box = usat_cut_top(&rows, ROW_HEIGHT);
    const bool is_near = usat_rects_overlap(box, usat_inset(area, 0, -ROW_HEIGHT));
    if (is_near || index == screen->selected) {
      show_row(screen, box, index, &alignment);
    }
  }
  usat_scroll_end(&screen->gui, &scroll);
  show_titles(screen, usat_cut_left(&titles, scroll.contents.width));
}
