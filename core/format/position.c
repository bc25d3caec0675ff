// SPDX-License-Identifier: ISC

#include "core/format/position.h"

#include "core/base/number.h"
#include "core/base/utf8.h"

#include <string.h>

/** What the words of a name mean, a bit each. */
enum {
  LEFT = 1U << 0U,
  RIGHT = 1U << 1U,
  CENTRE = 1U << 2U,
  FRONT = 1U << 3U,
  BACK = 1U << 4U,
  SIDE = 1U << 5U,
  SURROUND = 1U << 6U,
  WIDE = 1U << 7U,
  SCREEN = 1U << 8U,
  TOP = 1U << 9U,
  HEIGHT = 1U << 10U,
  MIDDLE = 1U << 11U,
  BOTTOM = 1U << 12U,
  LFE = 1U << 13U,
  FREQUENCY = 1U << 14U,
  COMPASS = 1U << 15U,
  UNKNOWN = 1U << 16U,
};

typedef struct {
  float azimuth_deg;
  float elevation_deg;
  const char* label;
  const char* abbreviations; ///< Of ffmpeg, BS.2051, Pro Tools, Logic, Nuendo, Dolby, DTS and Auro
  uint16_t phrases[3];       ///< The words that it may be spelt out in
  uint16_t caf_labels[4];
  uint16_t adm_number; ///< Of its Cartesian definition in BS.2094-2
} Position;

// clang-format off
static const Position positions[USAT_NO_POSITION] = {
  [USAT_POSITION_FL] = {30, 0, "L", "FL Lf Lo Lt", {LEFT, FRONT | LEFT}, {1, 206, 208, 301}, 0x801},
  [USAT_POSITION_FR] = {-30, 0, "R", "FR Rf Ro Rt", {RIGHT, FRONT | RIGHT}, {2, 207, 209, 302}, 0x802},
  [USAT_POSITION_FC] = {0, 0, "C", "FC Cf Ce Cen Cntr Ctre M Mono", {CENTRE, FRONT | CENTRE}, {3, 42}, 0x803},
  [USAT_POSITION_LFE] = {45, -30, "LFE", "LFE1", {LFE, LFE | LEFT}, {4}, 0x804},
  [USAT_POSITION_BL] = {135, 0, "Lrs", "BL SBL Lsr Rls Lb Lbs Lr RL", {BACK | LEFT}, {33}, 0x805},
  [USAT_POSITION_BR] = {-135, 0, "Rrs", "BR SBR Rsr Rb Rbs Rr", {BACK | RIGHT}, {34}, 0x806},
  [USAT_POSITION_FLC] = {15, 0, "Lsc", "FLC Lc CL Lscr", {LEFT | CENTRE, FRONT | LEFT | CENTRE, SCREEN | LEFT}, {7}, 0x807},
  [USAT_POSITION_FRC] = {-15, 0, "Rsc", "FRC Rc CR Rscr", {RIGHT | CENTRE, FRONT | RIGHT | CENTRE, SCREEN | RIGHT}, {8}, 0x808},
  [USAT_POSITION_BC] = {180, 0, "Cs", "BC Cb S", {BACK | CENTRE, SURROUND | CENTRE, SURROUND}, {9, 44}, 0x809},
  [USAT_POSITION_SL] = {90, 0, "Lss", "SL SiL SSL Lsd SDL Lm", {SIDE | LEFT, MIDDLE | LEFT}, {10, 55}, 0x80A},
  [USAT_POSITION_SR] = {-90, 0, "Rss", "SR SiR SSR Rsd SDR Rm", {SIDE | RIGHT, MIDDLE | RIGHT}, {11, 56}, 0x80B},
  [USAT_POSITION_TC] = {0, 90, "TpC", "TC Ts Ctm Oh VoG", {TOP, TOP | CENTRE, TOP | MIDDLE | CENTRE}, {12}, 0x80C},
  [USAT_POSITION_TFL] = {45, 30, "Ltf", "TFL TpFL Lft Vhl Lvh Lfh FHL Lh HL", {TOP | FRONT | LEFT}, {13}, 0x80D},
  [USAT_POSITION_TFC] = {0, 30, "Ctf", "TFC TpFC Vhc Cvh Cfh HC", {TOP | FRONT | CENTRE}, {14}, 0x80E},
  [USAT_POSITION_TFR] = {-45, 30, "Rtf", "TFR TpFR Rft Vhr Rvh Rfh FHR Rh HR", {TOP | FRONT | RIGHT}, {15}, 0x80F},
  [USAT_POSITION_TBL] = {135, 30, "Ltr", "TBL TpBL Ltb Trl Lrt Lrh Lhr RHL Lsh HLs", {TOP | BACK | LEFT}, {16, 52, 60}, 0x810},
  [USAT_POSITION_TBC] = {180, 30, "Ctr", "TBC TpBC Trc Chr", {TOP | BACK | CENTRE}, {17, 53}, 0x811},
  [USAT_POSITION_TBR] = {-135, 30, "Rtr", "TBR TpBR Rtb Trr Rrt Rrh Rhr RHR Rsh HRs", {TOP | BACK | RIGHT}, {18, 54, 61}, 0x812},
  [USAT_POSITION_LFE2] = {-45, -30, "LFE2", "", {LFE | RIGHT}, {37, 62}, 0x821},
  [USAT_POSITION_TSL] = {90, 30, "Ltm", "TSL TpSiL Lts Tml Tl", {TOP | LEFT, TOP | SIDE | LEFT, TOP | MIDDLE | LEFT}, {49}, 0x813},
  [USAT_POSITION_TSR] = {-90, 30, "Rtm", "TSR TpSiR Rts Tmr Tr", {TOP | RIGHT, TOP | SIDE | RIGHT, TOP | MIDDLE | RIGHT}, {51}, 0x814},
  [USAT_POSITION_BFC] = {0, -30, "Cbf", "BFC BtFC", {BOTTOM | CENTRE, BOTTOM | FRONT | CENTRE}, {59}, 0x815},
  [USAT_POSITION_BFL] = {45, -30, "Lbf", "BFL BtFL", {BOTTOM | LEFT, BOTTOM | FRONT | LEFT}, {57}, 0x816},
  [USAT_POSITION_BFR] = {-45, -30, "Rbf", "BFR BtFR", {BOTTOM | RIGHT, BOTTOM | FRONT | RIGHT}, {58}, 0x817},
  [USAT_POSITION_WL] = {60, 0, "Lw", "WL FLW FWL", {WIDE | LEFT, FRONT | WIDE | LEFT}, {35}, 0x818},
  [USAT_POSITION_WR] = {-60, 0, "Rw", "WR FRW FWR", {WIDE | RIGHT, FRONT | WIDE | RIGHT}, {36}, 0x819},
  [USAT_POSITION_LS] = {110, 0, "Ls", "Lsur", {SURROUND | LEFT}, {5}, 0},
  [USAT_POSITION_RS] = {-110, 0, "Rs", "Rsur", {SURROUND | RIGHT}, {6}, 0},
};

/** The polar definitions of BS.2094-2, by number. Other Cartesian ones are these plus 0x800. */
static const char* const adm_names[] = {
  [0x01] = "M+030", "M-030", "M+000", "LFE", "M+110", "M-110", "M+022.5", "M-022.5",
  [0x09] = "M+180", "M+090", "M-090", "T+000", "U+030", "U+000", "U-030", "U+110",
  [0x11] = "U+180", "U-110", "U+090", "U-090", "B+000", "B+045", "B-045", "M+060",
  [0x19] = "M-060", "M+135", "M-135", "M+135", "M-135", "U+135", "U-135", "LFE1",
  [0x21] = "LFE2", "U+045", "U-045", "M+SC", "M-SC", "M+045", "M-045", "UH+180",
  [0x29] = "M+150", "M-150", "B+030", "B-030",
};

static const struct {
  uint32_t meaning;
  const char* words;
} vocabulary[] = {
  {LEFT, "left links gauche"}, {RIGHT, "right rechts droite"}, {CENTRE, "centre center mitte"},
  {FRONT, "front vorne avant"}, {BACK, "back rear hinten arriere"}, {SIDE, "side direct"},
  {SURROUND, "surround surr sur"}, {WIDE, "wide"}, {SCREEN, "screen"},
  {TOP, "top overhead ceiling"}, {HEIGHT, "height high upper"}, {MIDDLE, "middle mid"},
  {BOTTOM, "bottom floor lower low"}, {FREQUENCY, "frequency"},
  {LFE, "lfe sub subs subc subbass woofer woofers"},
  {LFE | LEFT, "lfel subl"}, {LFE | RIGHT, "lfer subr"}, {COMPASS, "north east south west"},
  {0, "of vertical effect effects room centric"},
};
// clang-format on

/** The length of the longest word of `list` that starts `text`, in any letter case; or 0. */
static size_t longest_word(const char* text, const char* list) {
  size_t longest = 0;
  while (*list) {
    size_t n = 0;
    while (text[n] && list[n] != ' ' && usat_lower_case(text[n]) == usat_lower_case(list[n])) {
      ++n;
    }
    longest = n > longest && (!list[n] || list[n] == ' ') ? n : longest;
    list += strcspn(list, " ");
    list += *list == ' ';
  }
  return longest;
}

/** The meaning of a run of letters, which may be several words, as "frontleft" is. */
static uint32_t meaning_of_letters(const char* letters) {
  uint32_t meaning = 0;
  for (size_t length = 0; *letters; letters += length) {
    uint32_t next = 0;
    length = 0;
    for (size_t i = 0; i < USAT_COUNT(vocabulary); ++i) {
      const size_t found = longest_word(letters, vocabulary[i].words);
      next = found > length ? vocabulary[i].meaning : next;
      length = found > length ? found : length;
    }
    if (!length) {
      return UNKNOWN;
    }
    meaning |= next;
  }
  return meaning;
}

/** The letters up to the next sign, or to a capital after a small letter. */
static size_t count_letters(const char* text) {
  size_t n = 0;
  while (usat_is_letter(text[n]) && !(n && text[n - 1] >= 'a' && text[n] < 'a')) {
    ++n;
  }
  return n;
}

static uint32_t meaning_of_initial(const char* letters) {
  return (usat_same_word(letters, "l") ? LEFT : 0U) | (usat_same_word(letters, "r") ? RIGHT : 0U) |
         (usat_same_word(letters, "c") ? CENTRE : 0U);
}

static uint32_t meaning_of_words(const char* name) {
  uint32_t meaning = 0;
  uint32_t initials = 0;
  while (*name) {
    const size_t length = count_letters(name);
    char letters[USAT_LABEL_SIZE] = "";
    memcpy(letters, name, length < sizeof letters ? length : sizeof letters - 1);
    const uint32_t initial = meaning_of_initial(letters);
    initials |= initial;
    meaning |= (initial ? 0 : meaning_of_letters(letters)) |
               (length || strchr(" _-.,()", *name) ? 0 : UNKNOWN);
    name += length ? length : 1;
  }
  // An initial counts only among words, as in "Rear L".
  if (initials) {
    meaning |= meaning && !(meaning & (UNKNOWN | LEFT | RIGHT)) ? initials : UNKNOWN;
  }
  if (meaning & BOTTOM && meaning & FREQUENCY) {
    meaning = (meaning & ~(uint32_t)(BOTTOM | FREQUENCY)) | LFE;
  }
  return meaning;
}

/** Reduce the ways to say one thing to the one that the table has. */
static uint32_t phrase_of(uint32_t meaning) {
  // Heights stand over the speaker that they are named for.
  if (meaning & HEIGHT) {
    meaning = (meaning & ~(uint32_t)HEIGHT) | TOP;
    meaning |= meaning & (BACK | SIDE | MIDDLE) ? 0 : meaning & SURROUND ? BACK : FRONT;
  }
  return meaning & (BACK | SIDE | TOP) ? meaning & ~(uint32_t)SURROUND : meaning;
}

/** Skip what ADM puts first, as in "urn:itu:bs:2051:0:speaker:M+030" and Dolby's "RC_Lss". */
static const char* without_prefix(const char* name) {
  if (longest_word(name, "urn:")) {
    return strrchr(name, ':') + 1;
  }
  return name + longest_word(name, "RC_");
}

UsatPosition usat_position_of_name(const char* name) {
  name = without_prefix(name);
  const uint32_t phrase = phrase_of(meaning_of_words(name));
  for (UsatPosition position = 0; *name && position < USAT_NO_POSITION; ++position) {
    const Position* const row = &positions[position];
    if (usat_same_word(name, row->label) || !name[longest_word(name, row->abbreviations)]) {
      return position;
    }
    for (size_t i = 0; i < USAT_COUNT(row->phrases) && row->phrases[i]; ++i) {
      if (row->phrases[i] == phrase) {
        return position;
      }
    }
  }
  return USAT_NO_POSITION;
}

UsatPosition usat_position_of_caf_label(uint32_t label) {
  for (UsatPosition position = 0; label && position < USAT_NO_POSITION; ++position) {
    for (size_t i = 0; i < USAT_COUNT(positions[position].caf_labels); ++i) {
      if (positions[position].caf_labels[i] == label) {
        return position;
      }
    }
  }
  return USAT_NO_POSITION;
}

const char* usat_adm_speaker_name(uint32_t number) {
  enum { CARTESIAN = 0x800 };
  for (UsatPosition position = 0; number && position < USAT_NO_POSITION; ++position) {
    if (positions[position].adm_number == number) {
      return positions[position].label;
    }
  }
  number -= number >= CARTESIAN ? CARTESIAN : 0;
  return number < USAT_COUNT(adm_names) ? adm_names[number] : NULL;
}

bool usat_itu_label_direction(const char* name, double* azimuth_deg, double* elevation_deg) {
  static const struct {
    const char* name;
    double elevation_deg;
  } layers[] = {{"M", 0}, {"U", 30}, {"UH", 45}, {"T", 90}, {"B", -30}};

  name = without_prefix(name);
  for (size_t i = 0; i < USAT_COUNT(layers); ++i) {
    const char* const sign = name + longest_word(name, layers[i].name);
    if (sign == name || (*sign != '+' && *sign != '-')) {
      continue;
    }
    *elevation_deg = layers[i].elevation_deg;
    if (usat_same_word(sign + 1, "SC")) { // The edge of the screen
      *azimuth_deg = positions[*sign == '+' ? USAT_POSITION_FLC : USAT_POSITION_FRC].azimuth_deg;
      return true;
    }
    // "M-01" is only the first of a ring.
    return usat_parse_number(sign, azimuth_deg) && fabs(*azimuth_deg) <= 180 &&
           (*sign == '+' || strspn(sign + 1, "0123456789") >= 3 || fmod(*azimuth_deg, 15) == 0);
  }
  return false;
}

const char* usat_position_label(UsatPosition position) {
  return positions[position].label;
}

uint32_t usat_position_mask_bit(UsatPosition position) {
  if (position == USAT_POSITION_LS || position == USAT_POSITION_RS) {
    return position - USAT_POSITION_LS + USAT_POSITION_BL;
  }
  if (position == USAT_POSITION_WL || position == USAT_POSITION_WR) {
    return position - USAT_POSITION_WL + USAT_POSITION_FLC;
  }
  return position;
}

/** A left position and the right one that follows it. */
static UsatPositionSet pair(UsatPosition left) {
  return 3U << left;
}

UsatPosition usat_position_among(UsatPosition position, UsatPositionSet present) {
  const bool has_backs = present & pair(USAT_POSITION_BL);
  const bool has_sides = present & pair(USAT_POSITION_SL);
  if (1U << position & pair(USAT_POSITION_LS) && has_backs != has_sides) {
    return position - USAT_POSITION_LS + (has_backs ? USAT_POSITION_SL : USAT_POSITION_BL);
  }
  return position;
}

void usat_position_place(UsatPosition position, UsatPositionSet present, UsatSpeaker* speaker) {
  const UsatPositionSet backs = pair(USAT_POSITION_BL);
  const UsatPositionSet sides = pair(USAT_POSITION_SL);
  const int n_pairs =
      !!(present & backs) + !!(present & sides) + !!(present & pair(USAT_POSITION_LS));
  position = usat_position_among(position, present);
  if (n_pairs == 1 && 1U << position & (backs | sides)) {
    position = positions[position].azimuth_deg > 0 ? USAT_POSITION_LS : USAT_POSITION_RS;
  }
  float azimuth_deg = positions[position].azimuth_deg;
  if (n_pairs < 2 && (position == USAT_POSITION_TFL || position == USAT_POSITION_TFR)) {
    azimuth_deg = copysignf(positions[USAT_POSITION_FL].azimuth_deg, azimuth_deg);
  } else if (n_pairs < 2 && (position == USAT_POSITION_TBL || position == USAT_POSITION_TBR)) {
    azimuth_deg = copysignf(positions[USAT_POSITION_LS].azimuth_deg, azimuth_deg);
  }
  usat_copy_line(speaker->label, sizeof speaker->label, positions[position].label);
  speaker->is_lfe = position == USAT_POSITION_LFE || position == USAT_POSITION_LFE2;
  usat_speaker_set_direction(speaker, azimuth_deg, positions[position].elevation_deg);
}

bool usat_layout_of_names(const char* const* names, uint32_t n_names, UsatLayout* layout) {
  UsatPositionSet present = 0;
  for (uint32_t i = 0; i < n_names; ++i) {
    present |= names[i] ? 1U << usat_position_of_name(names[i]) : 0;
  }
  *layout = (UsatLayout){0};
  for (uint32_t i = 0; i < n_names; ++i) {
    const char* name = names[i] ? without_prefix(names[i]) : "";
    const UsatPosition position = usat_position_of_name(name);
    UsatSpeaker speaker = {.distance_m = USAT_NOMINAL_DISTANCE_M, .channel = i + 1};
    double azimuth_deg = 0.0;
    double elevation_deg = 0.0;
    if (position != USAT_NO_POSITION) {
      usat_position_place(position, present, &speaker);
      name = strlen(name) < sizeof speaker.label ? name : positions[position].label;
    } else if (usat_itu_label_direction(name, &azimuth_deg, &elevation_deg)) {
      usat_speaker_set_direction(&speaker, azimuth_deg, elevation_deg);
    } else if (usat_label_hints(name).is_lfe) {
      usat_position_place(USAT_POSITION_LFE, present, &speaker);
    } else {
      continue;
    }
    usat_copy_line(speaker.label, sizeof speaker.label, name);
    layout->speakers[layout->n_speakers++] = speaker;
  }
  return layout->n_speakers == n_names;
}

UsatLabelHints usat_label_hints(const char* label) {
  // Signs round a label, as in "L =" and "(Ls)", say nothing.
  static const char signs[] = " \t\"'()[]{}<>.,:;=*_-";
  char bare[USAT_LABEL_SIZE];
  usat_copy_line(bare, sizeof bare, label + strspn(label, signs));
  for (size_t n = strlen(bare); n && strchr(signs, bare[n - 1]);) {
    bare[--n] = '\0';
  }
  const UsatPosition position = usat_position_of_name(bare);
  // "L3" and "LS 3" may be a ring or a loudspeaker, so abbreviations count only alone.
  uint32_t meaning = meaning_of_words(label);
  if (meaning & UNKNOWN && position != USAT_NO_POSITION) {
    meaning = positions[position].phrases[0];
  }
  if (position <= USAT_POSITION_FC) {
    meaning |= FRONT;
  }
  // "SW" alone may be the south-west of a ring.
  if (longest_word(label, "SW") && count_letters(label) == 2 && label[2]) {
    meaning |= LFE;
  }
  double angle_deg = 0.0;
  return (UsatLabelHints){.side = !!(meaning & LEFT) - !!(meaning & RIGHT),
                          .depth = !!(meaning & FRONT) - !!(meaning & BACK),
                          .is_front_centre = position == USAT_POSITION_FC,
                          .is_lfe = meaning & LFE,
                          .is_place = meaning & (LEFT | RIGHT | CENTRE | FRONT | BACK | SIDE |
                                                 SURROUND | TOP | LFE | COMPASS) ||
                                      usat_itu_label_direction(label, &angle_deg, &angle_deg)};
}
