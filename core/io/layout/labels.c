// SPDX-License-Identifier: ISC

#include "core/io/layout/labels.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/io/layout/words.h"

#include <string.h>

bool usat_label_is_lfe(const char* label) {
  UsatWords words;
  usat_words_split(&words, label);
  // "SW" alone may be the south-west of a ring.
  const bool is_numbered_sw = words.n > 1 && !strcmp(words.at[0], "sw");
  return is_numbered_sw ||
         usat_words_have(&words, "lfe lfel lfer sub subs subl subr subc subbass subwoofer "
                                 "subwoofers woofer");
}

int usat_label_side(const char* label) {
  UsatWords words;
  usat_words_split(&words, label);
  // "L3" and "LS 3" may be a ring or a loudspeaker, so abbreviations count only alone.
  const char* const word = words.n == 1 ? words.at[0] : "";
  const bool is_left = usat_words_have(&words, "left links gauche") ||
                       usat_word_in(word, "l fl lf ls sl lss lrs bl lb lw ltf ltm ltr tfl tbl");
  const bool is_right = usat_words_have(&words, "right rechts droite") ||
                        usat_word_in(word, "r fr rf rs sr rss rrs br rb rw rtf rtm rtr tfr tbr");
  return is_left - is_right;
}

bool usat_label_direction(const char* label, double* azimuth_deg, double* elevation_deg) {
  static const struct {
    const char* name;
    double elevation_deg;
  } layers[] = {{"M", 0}, {"U", 30}, {"UH", 45}, {"T", 90}, {"B", -30}};

  char layer[16] = "";
  usat_fold(layer, sizeof layer, label);
  char* const sign = strpbrk(layer, "+-");
  if (!sign) {
    return false;
  }
  if (usat_same_word(sign + 1, "SC")) { // The edge of the screen
    *azimuth_deg = *sign == '+' ? 15 : -15;
  } else if (!usat_parse_number(sign, azimuth_deg) || fabs(*azimuth_deg) > 180) {
    return false;
  }
  *sign = '\0';
  for (size_t i = 0; i < USAT_COUNT(layers); ++i) {
    if (usat_same_word(layer, layers[i].name)) {
      *elevation_deg = layers[i].elevation_deg;
      return true;
    }
  }
  return false;
}
