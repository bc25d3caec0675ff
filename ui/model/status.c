// SPDX-License-Identifier: ISC

#include "ui/model/status.h"

#include "ui/model/speakers/mutes.h"
#include "ui/model/wording.h"

/** A smaller difference in level sways no comparison. */
#define AUDIBLE_DB 0.3

const char* usat_play_state_label(UsatPlayState state) {
  static const char* const labels[] = {"Waiting",     "Live",     "Solving",
                                       "Not applied", "Bypassed", "Muted"};
  return labels[state];
}

/** What keeps the settings asked for from being played, or NULL. */
static const char* fault(const UsatModel* model) {
  const char* const own = usat_document_fault(&model->document);
  return !own && model->plugin_state == USAT_PLUGIN_FAILED ? model->plugin_message.message : own;
}

static UsatPlayState state(const UsatModel* model) {
  if (!usat_settings_is_on(&model->document.asked, USAT_ENABLED)) {
    return USAT_PLAY_BYPASSED;
  }
  if (!model->heard.is_known) {
    return USAT_PLAY_WAITING;
  }
  if (fault(model)) {
    return USAT_PLAY_HELD;
  }
  if (usat_settings_is_on(&model->document.asked, USAT_MUTE)) {
    return USAT_PLAY_MUTED;
  }
  const bool is_current = model->plugin_state == USAT_PLUGIN_READY && usat_model_is_current(model);
  return is_current ? USAT_PLAY_LIVE : USAT_PLAY_SOLVING;
}

/** All that makes what is heard differ from the pictures, the gravest first. */
static void list_warnings(const UsatModel* model, const UsatNotes* notes, UsatText* text) {
  usat_describe_mutes(&model->document, text);
  if (usat_settings_is_on(&model->document.asked, USAT_DIM)) {
    usat_text_printf(text, "Dimmed by %g dB. ", -USAT_DIM_DB);
  }
  usat_append_sentences(text, model->plugin_message.message, " ");
  usat_append_sentences(text, usat_text_string(&notes->lines[USAT_NOTE_WARNING]), " ");
}

static void describe_matrix(const UsatHeard* heard, UsatText* text) {
  const double solve_ms = heard->solution.solve_ms;
  switch (heard->matrices.method) {
  case USAT_METHOD_REFERENCE:
    usat_text_printf(text, "You hear and see the reference, %s.", usat_heard_reference_name(heard));
    break;
  case USAT_METHOD_ITU:
    usat_text_printf(text, "You hear and see the matrix of ITU-R BS.2127.");
    break;
  case USAT_METHOD_IMPORTED:
    usat_text_printf(text, "You hear and see the imported matrix, %s.",
                     heard->settings.imported.name);
    break;
  default:
    if (usat_heard_is_binaural(heard)) {
      usat_text_printf(text, "For headphones: the left and the right ear are on outputs 1 and 2.");
    } else if (heard->solution.is_exact) {
      usat_text_printf(text, "The conversion is exact, so there is nothing to solve.");
    } else {
      usat_text_printf(text, "Solved in %.*f ms. You hear the matrix shown%s.", solve_ms < 10,
                       solve_ms, heard->matrices.low.values ? " above the band crossover" : "");
    }
  }
}

/** How the level of another method stands to USAT's, where it could sway a comparison. */
static void describe_level(const UsatHeard* heard, UsatText* text) {
  const UsatMethod method = heard->matrices.method;
  if (!heard->analysis || !heard->is_fresh[USAT_ANALYSIS_FIGURES] ||
      !heard->is_fresh[USAT_ANALYSIS_FIGURES + method]) {
    return;
  }
  const double excess_db =
      heard->figures[method].mean_level_db - heard->cuts_db[method] -
      (heard->figures[USAT_METHOD_USAT].mean_level_db - heard->cuts_db[USAT_METHOD_USAT]);
  if (fabs(excess_db) < AUDIBLE_DB) {
    return;
  }
  if (usat_settings_is_on(&heard->settings, USAT_MATCH_LEVEL)) {
    usat_text_printf(text, "\"Match level\" %s this method by %.1f dB. ",
                     excess_db < 0 ? "raises" : "lowers", fabsf(heard->matrices.match_db));
  } else {
    usat_text_printf(text, "This method plays %.1f dB %s USAT; \"Match level\" evens that out. ",
                     fabs(excess_db), excess_db < 0 ? "below" : "above");
  }
}

static void describe_live(const UsatModel* model, UsatStatusLine* status) {
  UsatText text = {0};
  UsatNotes notes = {0};
  UsatSettings settings = usat_model_heard_settings(model);
  settings.hrtf = model->document.asked.hrtf; // A snapshot holds no HRTF set
  usat_heard_notes(&model->heard.matrices, &settings, &notes);
  list_warnings(model, &notes, &text);
  status->tone = text.length ? USAT_TONE_WARNING : USAT_TONE_PLAIN;
  if (usat_settings_is_on(&model->heard.settings, USAT_HEADPHONES) &&
      !usat_heard_is_binaural(&model->heard)) {
    usat_text_printf(&text, "Headphones: the output plays virtually, on outputs 1 and 2. ");
  }
  if (usat_settings_is_rotated(&model->document.asked) && !usat_heard_is_binaural(&model->heard)) {
    usat_text_printf(&text, "The scene is rotated; the maps, curves and gains leave that out. ");
  } else if (!text.length) {
    describe_matrix(&model->heard, &text);
    usat_text_printf(&text, " ");
  }
  describe_level(&model->heard, &text);
  usat_append_sentences(&text, usat_text_string(&notes.lines[USAT_NOTE_REMARK]), " ");
  usat_error_set(&status->line, "%s", usat_text_string(&text));
  usat_text_clear(&text);
  usat_notes_clear(&notes);
}

UsatStatusLine usat_status_line(const UsatModel* model) {
  static const char* const lines[] = {
      [USAT_PLAY_WAITING] = "The plugin has reported no matrix yet. Is the host processing audio?",
      [USAT_PLAY_SOLVING] =
          "The pictures show the last matrix, which plays until the new one is ready.",
      [USAT_PLAY_MUTED] = "All outputs are silent until you press Mute again.",
      [USAT_PLAY_BYPASSED] = "Each input passes unchanged. You do not hear the matrix shown.",
  };
  UsatStatusLine status = {.state = state(model)};
  if (model->notice.text.message[0] && (model->notice.tone == USAT_TONE_ERROR || !fault(model))) {
    status.tone = model->notice.tone;
    status.line = usat_sentence(model->notice.text.message);
  } else if (fault(model)) {
    status.tone = USAT_TONE_ERROR;
    usat_error_set(&status.line, "%s %s", usat_sentence(fault(model)).message,
                   status.state == USAT_PLAY_HELD ? "You hear and see the last good matrix." : "");
  } else if (status.state == USAT_PLAY_LIVE) {
    describe_live(model, &status);
  } else {
    usat_error_set(&status.line, "%s", lines[status.state]);
  }
  return status;
}
