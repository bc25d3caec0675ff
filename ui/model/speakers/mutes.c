// SPDX-License-Identifier: ISC

#include "ui/model/speakers/mutes.h"

enum { MAX_NAMED = 4 };

static UsatMuteCount count(const UsatLayout* layout) {
  UsatMuteCount total = {0};
  for (uint32_t row = 0; row < layout->n_speakers; ++row) {
    total.n_muted += layout->speakers[row].is_muted;
    total.n_solo += layout->speakers[row].is_solo;
  }
  return total;
}

UsatMuteCount usat_count_mutes(const UsatDocument* document) {
  const UsatMuteCount input = count(&document->sides[USAT_INPUT].format.layout);
  const UsatMuteCount output = count(&document->sides[USAT_OUTPUT].format.layout);
  return (UsatMuteCount){input.n_muted + output.n_muted, input.n_solo + output.n_solo};
}

static void list(const UsatFormat* format, const char* title, bool lists_solos, UsatText* text) {
  uint32_t n_found = 0;
  for (uint32_t row = 0; row < format->layout.n_speakers; ++row) {
    const UsatSpeaker* const speaker = &format->layout.speakers[row];
    if ((lists_solos ? speaker->is_solo : speaker->is_muted) && ++n_found <= MAX_NAMED) {
      char label[USAT_LABEL_SIZE];
      usat_format_channel_label(format, speaker->channel, label);
      usat_text_printf(text, "%s %s", n_found == 1 ? title : ",", label);
    }
  }
  if (n_found > MAX_NAMED) {
    usat_text_printf(text, " and %u more", n_found - MAX_NAMED);
  }
  usat_text_printf(text, "%s", n_found ? ". " : "");
}

void usat_describe_mutes(const UsatDocument* document, UsatText* text) {
  list(&document->sides[USAT_OUTPUT].format, "Solo:", true, text);
  list(&document->sides[USAT_OUTPUT].format, "Muted:", false, text);
  list(&document->sides[USAT_INPUT].format, "Input solo:", true, text);
  list(&document->sides[USAT_INPUT].format, "Input muted:", false, text);
}

void usat_clear_mutes(UsatDocument* document) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    UsatLayout layout = document->sides[side].format.layout;
    const UsatMuteCount before = count(&layout);
    for (uint32_t row = 0; row < layout.n_speakers; ++row) {
      layout.speakers[row].is_muted = layout.speakers[row].is_solo = false;
    }
    if (before.n_muted || before.n_solo) {
      usat_document_set_levels(document, side, &layout);
    }
  }
}
