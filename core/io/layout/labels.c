// SPDX-License-Identifier: ISC

#include "core/io/layout/labels.h"

#include "core/base/number.h"
#include "core/base/text.h"
#include "core/io/layout/words.h"

#include <string.h>

/** How far off the middle, as a sine, a speaker clearly stands to one side. */
#define MARGIN 0.05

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

static bool is_centre(const UsatWords* words) {
  return words->n == 1 && usat_words_have(words, "c fc ce centre center mitte");
}

/** 1 for a label such as "L" or "Front left", -1 for one at the back, otherwise 0. */
static int depth_of(const UsatWords* words) {
  const char* const word = words->n == 1 ? words->at[0] : "";
  const bool is_front = usat_words_have(words, "front vorne avant") || is_centre(words) ||
                        usat_word_in(word, "l r fl fr lf rf ltf rtf tfl tfr");
  const bool is_back = usat_words_have(words, "back rear hinten arriere") ||
                       usat_word_in(word, "lrs rrs bl br lb rb ltr rtr tbl tbr cs bc");
  return is_front - is_back;
}

bool usat_label_is_place(const char* label) {
  UsatWords words;
  usat_words_split(&words, label);
  double angle_deg = 0;
  return usat_label_side(label) || depth_of(&words) || usat_label_is_lfe(label) ||
         usat_label_direction(label, &angle_deg, &angle_deg) ||
         usat_words_have(&words, "centre center side surround top north east south west");
}

void usat_label_tally(UsatLabelTally* tally, const char* label, UsatVector position) {
  UsatWords words;
  usat_words_split(&words, label);
  const UsatVector at = usat_unit(position);
  const int side = usat_label_side(label);
  const int depth = depth_of(&words);
  ++tally->n_speakers;
  tally->n_telling += side || depth;
  tally->n_wrong += (side && side * at.y < MARGIN) || depth * at.x < -MARGIN ||
                    (is_centre(&words) && at.x <= fabs(at.y));
}

bool usat_label_tally_counts(const UsatLabelTally* tally) {
  return tally->n_telling >= 2 && 3 * tally->n_telling > tally->n_speakers;
}

size_t usat_label_number(const char* label, double* number) {
  const char* const end = label + strlen(label);
  const char* start = end;
  while (start > label && usat_is_digit(start[-1])) {
    --start;
  }
  return usat_parse_number(start, number) ? (size_t)(end - start) : 0;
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
