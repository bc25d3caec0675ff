// SPDX-License-Identifier: ISC

/** A window with no display, a user who finds things by their text, and a plugin that solves. */

#ifndef USAT_TESTS_UI_RIG_H
#define USAT_TESTS_UI_RIG_H

#include "tests/support/check.h"
#include "ui/window.h"

#include "core/link/update.h"
#include "core/platform/path.h"

typedef struct {
  UsatWindow* window;
  UsatModel* model;
  double time_s;
  double scale;
  UsatPoint pointer;
  bool has_shift;
  UsatText clipboard;
  bool wants_paste;
  bool is_impatient; ///< Ticks do not wait for the browser's files

  // The plugin's side
  UsatSettings plugin;
  UsatSettings solved;
  UsatSolution solution;
  UsatTestSignal test;
  char view[USAT_VIEW_SIZE];
  uint32_t serial; ///< Of the last edit that it has taken
  uint32_t reported_serial;
  size_t n_sent_bytes; ///< Of the last edit
  unsigned n_fresh_solves;
  bool is_deaf; ///< It takes what it is sent, but neither solves nor reports
  bool is_full; ///< It takes no custom formats
  bool owes_report;
  bool is_touched[USAT_N_PARAMETERS];
  unsigned n_gestures[USAT_N_PARAMETERS];
  unsigned n_writes;
  unsigned n_watches;
  UsatFormat formats[USAT_N_SIDES]; ///< For rig_speaker()
} Rig;

/** A transcoder from AmbiX 3 to itself, or with one input a panner. Nothing is reported yet. */
Rig* rig_new(uint32_t n_inputs, uint32_t n_outputs);
void rig_free(Rig* rig);

/** Close the window, and open another on the same plugin, which reports to it at once. */
void rig_reopen(Rig* rig);

/** A 16-channel transcoder that plays first order on 7.1.4, with this tab in sight. */
Rig* rig_new_playing(const char* tab);

void rig_resize(Rig* rig, int width, int height, double scale);

/** Let some time pass, in one tick. Returns what was repainted. */
UsatRect rig_tick(Rig* rig, double elapsed_s);

/** Tick, and let the plugin answer, until the window is idle. */
void rig_settle(Rig* rig);

/** Change the plugin as its host would, by a symbol and a value as on the command line. */
void rig_automate(Rig* rig, const char* symbol, const char* value);

/** Give the plugin a custom output of speakers spread over a dome, and choose it. */
void rig_load_dome(Rig* rig, uint32_t n_speakers);

/** Send the window the custom formats of `settings`, as the plugin's report. Any but its own come
 * with the serial of its last report, as a late echo does. */
void rig_report_custom(Rig* rig, const UsatSettings* settings);

/** The topmost text that is exactly this, or NULL. */
const UsatShape* rig_find(const Rig* rig, const char* text);

/** Whether any text or paragraph holds `part`. */
bool rig_shows(const Rig* rig, const char* part);

/** The text of the shape whose middle is at `place`, which must be there. */
const char* rig_text_at(const Rig* rig, UsatPoint place);

/** How many texts are exactly this. */
unsigned rig_count(const Rig* rig, const char* text);

/** The middle of a text, which must be there. */
UsatPoint rig_place(const Rig* rig, const char* text);

/** The middle of the `n`th text to the right of the leftmost `text`, on its line. */
UsatPoint rig_beside(const Rig* rig, const char* text, unsigned n);

/** Where a direction is on the map of the sphere, which must be in sight. */
UsatPoint rig_on_globe(const Rig* rig, double azimuth_deg, double elevation_deg);

// Each of these ends with a tick. Positions are at scale 1.
void rig_move(Rig* rig, UsatPoint position);
void rig_press(Rig* rig, UsatPoint position);
void rig_release(Rig* rig);
void rig_click_at(Rig* rig, UsatPoint position);
void rig_double_click_at(Rig* rig, UsatPoint position);
void rig_click(Rig* rig, const char* text);
void rig_open_tab(Rig* rig, UsatTab tab);
void rig_drag(Rig* rig, UsatPoint from, UsatPoint to);
void rig_wheel(Rig* rig, UsatPoint position, double steps);
void rig_key(Rig* rig, uint32_t key, bool with_control);
void rig_type(Rig* rig, const char* text);

/** Click a field, type over its text and press Enter. */
void rig_enter(Rig* rig, UsatPoint field, const char* text);

/** Open the menu of a side's formats, and click an item. */
void rig_choose_format(Rig* rig, UsatSide side, const char* item);

/** Put `text` on the clipboard and press Ctrl+V. */
void rig_paste(Rig* rig, const char* text);

/** The speaker with this label in the plugin's format, which must have one. */
const UsatSpeaker* rig_speaker(Rig* rig, UsatSide side, const char* label);

/** The name of the format that the plugin has on one side. */
const char* rig_format(const Rig* rig, UsatSide side);

/** Texts to the right of a label in the output's table of speakers. */
enum { AZIMUTH = 1, ELEVATION, DISTANCE, CHANNEL, TRIM, DELAY, INVERT, MUTE, SOLO };

#define assert_shows(rig, part) assert_true(rig_shows(rig, part))

#endif
