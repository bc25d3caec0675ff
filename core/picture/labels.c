// SPDX-License-Identifier: ISC

#include "core/picture/labels.h"

#include "core/base/number.h"

#include <string.h>

UsatNumberText usat_number_text(double value, int n_decimals, const char* unit) {
  UsatNumberText number;
  const bool is_negative = value <= -0.5 * pow(10, -n_decimals);
  const bool is_spaced = unit[0] && strcmp(unit, USAT_DEGREE) != 0;
  usat_snprintf(number.text, sizeof number.text, "%s%.*f%s%s", is_negative ? USAT_MINUS : "",
                n_decimals, fabs(value), is_spaced ? " " : "", unit);
  return number;
}

UsatNumberText usat_level_text(double level_db, int n_decimals) {
  UsatNumberText number;
  usat_snprintf(number.text, sizeof number.text, "%s%s",
                level_db >= 0.5 * pow(10, -n_decimals) ? "+" : "",
                usat_number_text(level_db, n_decimals, "dB").text);
  return number;
}

void usat_shorten_label(const UsatScene* scene, UsatFont font, double width, uint32_t channel,
                        char label[USAT_LABEL_SIZE]) {
  if (!label[0] || usat_text_width(scene, font, label) > width) {
    usat_snprintf(label, USAT_LABEL_SIZE, "%u", channel);
  }
}

UsatMuting usat_muting(const UsatLayout* layout, uint32_t channel) {
  const UsatSpeaker* const speaker = usat_layout_speaker_on(layout, channel);
  if (speaker && (speaker->is_muted || speaker->is_solo)) {
    return speaker->is_muted ? USAT_MUTING_MUTED : USAT_MUTING_SOLO;
  }
  for (uint32_t row = 0; speaker && row < layout->n_speakers; ++row) {
    if (layout->speakers[row].is_solo) {
      return USAT_MUTING_BY_SOLO;
    }
  }
  return USAT_MUTING_NONE;
}

UsatInk usat_muting_ink(UsatMuting muting, UsatInk plain) {
  const UsatInk inks[] = {[USAT_MUTING_NONE] = plain,
                          [USAT_MUTING_SOLO] = USAT_INK_SOLO,
                          [USAT_MUTING_MUTED] = USAT_INK_ERROR,
                          [USAT_MUTING_BY_SOLO] = USAT_INK_FAINT};
  return inks[muting];
}

void usat_draw_muting(UsatScene* scene, UsatRect box, UsatMuting muting) {
  if (usat_has_badge(muting)) {
    usat_draw_box(scene, box, 3, usat_muting_ink(muting, 0));
    if (fmin(box.width, box.height) >= 11) {
      usat_draw_text(scene, usat_inset(box, -2, 0), USAT_STYLE(TINY, WELL, CENTRE),
                     muting == USAT_MUTING_SOLO ? "S" : "M");
    }
  }
}
