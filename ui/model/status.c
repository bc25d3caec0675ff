// SPDX-License-Identifier: ISC

#include "ui/model/status.h"

#include <string.h>

const char* usat_standing_label(UsatStanding standing) {
  static const char* const labels[] = {"Waiting", "Live", "Solving", "Not applied", "Bypassed"};
  return labels[standing];
}

UsatError usat_capitalised(const char* text) {
  UsatError result;
  usat_error_set(&result, "%s", text);
  const char after_word = text[strspn(text, "abcdefghijklmnopqrstuvwxyz-")];
  if ((!after_word || after_word == ' ') && text[0] >= 'a' && text[0] <= 'z') {
    result.message[0] = (char)(text[0] - 'a' + 'A');
  }
  return result;
}

UsatError usat_sentence(const char* message) {
  UsatError sentence;
  const size_t length = strlen(message);
  usat_error_set(&sentence, "%s%s", usat_capitalised(message).message,
                 length && message[length - 1] != '.' ? "." : "");
  return sentence;
}

/** What keeps the settings asked for from being played, or NULL. */
static const char* fault(const UsatModel* model) {
  const char* const own = usat_document_fault(&model->document);
  return !own && model->plugin_state == USAT_PLUGIN_FAILED ? model->plugin_message.message : own;
}

static UsatStanding standing(const UsatModel* model) {
  if (!usat_settings_is_on(&model->document.asked, USAT_ENABLED)) {
    return USAT_STANDING_BYPASSED;
  }
  if (!model->heard.analysis) {
    return USAT_STANDING_WAITING;
  }
  if (fault(model)) {
    return USAT_STANDING_HELD;
  }
  const bool is_current = model->plugin_state == USAT_PLUGIN_READY && usat_model_is_current(model);
  return is_current ? USAT_STANDING_LIVE : USAT_STANDING_SOLVING;
}

static void describe_live(const UsatModel* model, UsatError* line) {
  const UsatHeard* const heard = &model->heard;
  const UsatError notes = usat_sentence(model->plugin_message.message);
  const char* const band = heard->solution.low_band.values ? " above the band crossover" : "";
  if (heard->solution.is_exact) {
    usat_error_set(line, "The formats match, so there is nothing to solve. %s", notes.message);
  } else if (usat_settings_choice(&heard->settings, USAT_METHOD) == USAT_METHOD_REFERENCE) {
    usat_error_set(line, "You hear and see the reference, %s. %s",
                   usat_analysis_reference_name(heard->analysis), notes.message);
  } else {
    const double solve_ms = heard->solution.solve_ms;
    usat_error_set(line, "Solved in %.*f ms. The pictures show the matrix that you hear%s. %s",
                   solve_ms < 10, solve_ms, band, notes.message);
  }
}

UsatStatusLine usat_status_line(const UsatModel* model) {
  static const char* const lines[] = {
      [USAT_STANDING_WAITING] =
          "The plugin has reported no matrix yet. Is the host processing audio?",
      [USAT_STANDING_SOLVING] =
          "The pictures show the last matrix, which plays until the new one is ready.",
      [USAT_STANDING_BYPASSED] = "Each input passes unchanged. You do not hear the matrix shown.",
  };
  UsatStatusLine status = {.standing = standing(model)};
  if (model->notice.text.message[0] && (model->notice.is_error || !fault(model))) {
    status.is_error = model->notice.is_error;
    status.line = usat_sentence(model->notice.text.message);
  } else if (fault(model)) {
    status.is_error = true;
    usat_error_set(&status.line, "%s %s", usat_sentence(fault(model)).message,
                   status.standing == USAT_STANDING_HELD ? "You hear and see the last good matrix."
                                                         : "");
  } else if (status.standing == USAT_STANDING_LIVE) {
    describe_live(model, &status.line);
  } else {
    usat_error_set(&status.line, "%s", lines[status.standing]);
  }
  return status;
}
