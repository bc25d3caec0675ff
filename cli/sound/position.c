// SPDX-License-Identifier: ISC

#include "cli/sound/position.h"

#include "core/base/number.h"
#include "core/base/text.h"

#include <string.h>

typedef struct {
  float azimuth_deg;
  float elevation_deg;
  const char* names; ///< Our label, then those of ffmpeg, BS.2051, Pro Tools, Logic and Nuendo
} Place;

// clang-format off
static const Place places[N_POSITIONS] = {
  [POSITION_FL] = {30, 0, "L FL Left"},
  [POSITION_FR] = {-30, 0, "R FR Right"},
  [POSITION_FC] = {0, 0, "C FC M Centre Center"},
  [POSITION_LFE] = {45, -30, "LFE LFE1 LFEL Sub"},
  [POSITION_BL] = {135, 0, "Lrs BL Lsr Rls Lb Lr RL"},
  [POSITION_BR] = {-135, 0, "Rrs BR Rsr Rb Rr"},
  [POSITION_FLC] = {15, 0, "Lsc FLC Lc"},
  [POSITION_FRC] = {-15, 0, "Rsc FRC Rc"},
  [POSITION_BC] = {180, 0, "Cs BC S"},
  [POSITION_SL] = {90, 0, "Lss SL SiL Lsd"},
  [POSITION_SR] = {-90, 0, "Rss SR SiR Rsd"},
  [POSITION_TC] = {0, 90, "TpC TC Ts"},
  [POSITION_TFL] = {45, 30, "Ltf TFL TpFL Vhl Lfh"},
  [POSITION_TFC] = {0, 30, "Ctf TFC TpFC Vhc"},
  [POSITION_TFR] = {-45, 30, "Rtf TFR TpFR Vhr Rfh"},
  [POSITION_TBL] = {135, 30, "Ltr TBL TpBL Ltb Trl Lrh"},
  [POSITION_TBC] = {180, 30, "Ctr TBC TpBC Trc"},
  [POSITION_TBR] = {-135, 30, "Rtr TBR TpBR Rtb Trr Rrh"},
  [POSITION_LFE2] = {-45, -30, "LFE2 LFER"},
  [POSITION_TSL] = {90, 30, "Ltm TSL TpSiL Lts"},
  [POSITION_TSR] = {-90, 30, "Rtm TSR TpSiR Rts"},
  [POSITION_BFC] = {0, -30, "Cbf BFC BtFC"},
  [POSITION_BFL] = {45, -30, "Lbf BFL BtFL"},
  [POSITION_BFR] = {-45, -30, "Rbf BFR BtFR"},
  [POSITION_WL] = {60, 0, "Lw WL"},
  [POSITION_WR] = {-60, 0, "Rw WR"},
  [POSITION_LS] = {110, 0, "Ls"},
  [POSITION_RS] = {-110, 0, "Rs"},
};

/** What files say, and the position in one of our layouts that they may mean by it. */
static const Position synonyms[][2] = {
  {POSITION_BL, POSITION_LS}, {POSITION_BR, POSITION_RS}, // A lone pair of surrounds
  {POSITION_SL, POSITION_LS}, {POSITION_SR, POSITION_RS},
  {POSITION_LS, POSITION_SL}, {POSITION_RS, POSITION_SR}, // Beside a pair that is called "back"
  {POSITION_LS, POSITION_BL}, {POSITION_RS, POSITION_BR}, // Beside one that is called "side"
  {POSITION_FLC, POSITION_WL}, {POSITION_FRC, POSITION_WR}, // A mask has no bits for these
  {POSITION_TFL, POSITION_TSL}, {POSITION_TFR, POSITION_TSR},
  {POSITION_LFE2, POSITION_LFE},
};
// clang-format on

/** Whether `name` is the first word of `names`. */
static bool is_first(const char* name, const char* names) {
  while (*name && *names != ' ' && usat_lower_case(*name) == usat_lower_case(*names)) {
    ++name;
    ++names;
  }
  return !*name && (!*names || *names == ' ');
}

bool position_find(const char* name, Position* position) {
  for (Position candidate = 0; candidate < N_POSITIONS; ++candidate) {
    for (const char* names = places[candidate].names; names; names = strchr(names, ' ')) {
      names += *names == ' ';
      if (is_first(name, names)) {
        *position = candidate;
        return true;
      }
    }
  }
  return false;
}

bool position_is_lfe(Position position) {
  return position == POSITION_LFE || position == POSITION_LFE2;
}

uint32_t position_bit(Position position) {
  if (position >= POSITION_LS) {
    return position - POSITION_LS + POSITION_BL;
  }
  return position >= POSITION_WL ? position - POSITION_WL + POSITION_FLC : position;
}

bool position_stands_for(Position declared, Position own) {
  for (size_t i = 0; i < USAT_COUNT(synonyms); ++i) {
    if (synonyms[i][0] == declared && synonyms[i][1] == own) {
      return true;
    }
  }
  return false;
}

static bool is_among(Position position, uint32_t set) {
  return set >> position & 1U;
}

void position_place(Position position, uint32_t present, UsatSpeaker* speaker) {
  const uint32_t backs = 1U << POSITION_BL | 1U << POSITION_BR;
  const uint32_t sides = 1U << POSITION_SL | 1U << POSITION_SR;
  const uint32_t surrounds = 1U << POSITION_LS | 1U << POSITION_RS;
  const int n_pairs = !!(present & backs) + !!(present & sides) + !!(present & surrounds);
  const bool is_right = places[position].azimuth_deg < 0;
  if (n_pairs == 1 && is_among(position, backs | sides)) {
    position = POSITION_LS + is_right;
  } else if (n_pairs == 2 && is_among(position, surrounds)) {
    position = (present & backs ? POSITION_SL : POSITION_BL) + is_right;
  }
  float azimuth_deg = places[position].azimuth_deg;
  if (n_pairs < 2 && (position == POSITION_TFL || position == POSITION_TFR)) {
    azimuth_deg = copysignf(30.0f, azimuth_deg);
  } else if (n_pairs < 2 && (position == POSITION_TBL || position == POSITION_TBR)) {
    azimuth_deg = copysignf(110.0f, azimuth_deg);
  }
  const char* const names = places[position].names;
  usat_snprintf(speaker->label, sizeof speaker->label, "%.*s", (int)strcspn(names, " "), names);
  speaker->is_lfe = position_is_lfe(position);
  usat_speaker_point(speaker, azimuth_deg, places[position].elevation_deg);
}
