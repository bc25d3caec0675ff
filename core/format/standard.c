// SPDX-License-Identifier: ISC

#include "core/format/standard.h"

#include "core/base/number.h"
#include "core/base/text.h"

enum { N_OBJECTS = 72 };

typedef struct {
  const char* label;
  float azimuth_deg;
  float elevation_deg;
  UsatPosition wave; ///< What a channel mask, or else ffmpeg, calls it
} Speaker;

typedef struct {
  const char* name;
  const char* label;
  const char* system; ///< In ITU-R BS.2051
  UsatFormatKind kind;
  UsatConvention convention;
  uint32_t order;
  uint32_t n_channels;
  const Speaker* speakers; ///< In ITU order
} Standard;

// clang-format off
#define AT(label, azimuth, elevation, wave) {label, azimuth, elevation, USAT_POSITION_##wave}
#define STEREO AT("L", 30, 0, FL), AT("R", -30, 0, FR)
#define LCR STEREO, AT("C", 0, 0, FC)
#define LFE AT("LFE", 45, -30, LFE)
#define SURROUNDS AT("Ls", 110, 0, BL), AT("Rs", -110, 0, BR)
#define SIDES_AND_REARS AT("Lss", 90, 0, SL), AT("Rss", -90, 0, SR), AT("Lrs", 135, 0, BL), AT("Rrs", -135, 0, BR)
#define SURROUNDS_AND_BACK AT("Ls", 110, 0, SL), AT("Rs", -110, 0, SR), AT("Cs", 180, 0, BC)
#define WIDES AT("Lw", 60, 0, FLC), AT("Rw", -60, 0, FRC)
#define FRONT_HEIGHTS(azimuth) AT("Ltf", azimuth, 30, TFL), AT("Rtf", -(azimuth), 30, TFR)
#define SIDE_HEIGHTS(left, right) AT("Ltm", 90, 30, left), AT("Rtm", -90, 30, right)
#define REAR_HEIGHTS(azimuth) AT("Ltr", azimuth, 30, TBL), AT("Rtr", -(azimuth), 30, TBR)
#define SYSTEM_D LCR, LFE, SURROUNDS, FRONT_HEIGHTS(30), REAR_HEIGHTS(110)
#define SYSTEM_J LCR, LFE, SIDES_AND_REARS, FRONT_HEIGHTS(45), REAR_HEIGHTS(135)

#define AMBISONICS(name, label, convention, order) \
  {#name #order, #label " order " #order, NULL, USAT_KIND_AMBISONICS, convention, order, ((order) + 1) * ((order) + 1), NULL}
#define AMBIX(order) AMBISONICS(ambix, AmbiX, USAT_CONVENTION_AMBIX, order)
#define N3D(order) AMBISONICS(n3d, N3D, USAT_CONVENTION_N3D, order)
#define FUMA(order) AMBISONICS(fuma, FuMa, USAT_CONVENTION_FUMA, order)
#define LAYOUT(name, label, system, ...) \
  {name, label, system, USAT_KIND_SPEAKERS, USAT_CONVENTION_AMBIX, 0, \
   USAT_COUNT(((const Speaker[]){__VA_ARGS__})), (const Speaker[]){__VA_ARGS__}}

/** A row's index is its format's number, so new rows go at the end. */
static const Standard standards[] = {
  {.name = "custom", .label = "Custom", .kind = USAT_KIND_SPEAKERS},
  AMBIX(1), AMBIX(2), AMBIX(3), AMBIX(4), AMBIX(5), AMBIX(6), AMBIX(7), AMBIX(8), AMBIX(9), AMBIX(10),
  N3D(1), N3D(2), N3D(3), N3D(4), N3D(5), N3D(6), N3D(7), N3D(8), N3D(9), N3D(10),
  FUMA(1), FUMA(2), FUMA(3),
  LAYOUT("mono", "Mono", NULL, AT("M", 0, 0, FC)),
  LAYOUT("stereo", "Stereo", "0+2+0", STEREO),
  LAYOUT("lcr", "LCR", NULL, LCR),
  LAYOUT("quad", "Quad", NULL, AT("L", 45, 0, FL), AT("R", -45, 0, FR), AT("Ls", 135, 0, BL), AT("Rs", -135, 0, BR)),
  LAYOUT("5.0", "5.0", NULL, LCR, SURROUNDS),
  LAYOUT("5.1", "5.1", "0+5+0", LCR, LFE, SURROUNDS),
  LAYOUT("5.1.2", "5.1.2", "2+5+0", LCR, LFE, SURROUNDS, FRONT_HEIGHTS(30)),
  LAYOUT("5.1.4", "5.1.4", "4+5+0", SYSTEM_D),
  LAYOUT("6.1", "6.1", NULL, LCR, LFE, SURROUNDS_AND_BACK),
  LAYOUT("7.0", "7.0", NULL, LCR, SIDES_AND_REARS),
  LAYOUT("7.1", "7.1", "0+7+0", LCR, LFE, SIDES_AND_REARS),
  LAYOUT("7.1.2", "7.1.2", NULL, LCR, LFE, SIDES_AND_REARS, SIDE_HEIGHTS(TFL, TFR)),
  LAYOUT("7.1.4", "7.1.4", "4+7+0", SYSTEM_J),
  LAYOUT("9.1.6", "9.1.6", NULL, LCR, LFE, SIDES_AND_REARS, WIDES,
         FRONT_HEIGHTS(45), SIDE_HEIGHTS(TSL, TSR), REAR_HEIGHTS(135)),
  LAYOUT("22.2", "22.2", "9+10+3",
         AT("FL", 60, 0, FL), AT("FR", -60, 0, FR), AT("FC", 0, 0, FC), AT("LFE1", 45, -30, LFE),
         AT("BL", 135, 0, BL), AT("BR", -135, 0, BR), AT("FLc", 30, 0, FLC), AT("FRc", -30, 0, FRC),
         AT("BC", 180, 0, BC), AT("LFE2", -45, -30, LFE2), AT("SiL", 90, 0, SL), AT("SiR", -90, 0, SR),
         AT("TpFL", 45, 30, TFL), AT("TpFR", -45, 30, TFR), AT("TpFC", 0, 30, TFC), AT("TpC", 0, 90, TC),
         AT("TpBL", 135, 30, TBL), AT("TpBR", -135, 30, TBR), AT("TpSiL", 90, 30, TSL),
         AT("TpSiR", -90, 30, TSR), AT("TpBC", 180, 30, TBC), AT("BtFC", 0, -30, BFC),
         AT("BtFL", 45, -30, BFL), AT("BtFR", -45, -30, BFR)),
  LAYOUT("4+5+1", "5.1.4 with bottom centre", NULL, SYSTEM_D, AT("Cbf", 0, -30, BFC)),
  LAYOUT("10.2", "10.2", "3+7+0", AT("C", 0, 0, FC), STEREO, FRONT_HEIGHTS(45), SIDES_AND_REARS,
         AT("Ctr", 180, 45, TBC), AT("LFE1", 45, -30, LFE), AT("LFE2", -45, -30, LFE2)),
  LAYOUT("4+9+0", "9.1.4 with screen pair", NULL, SYSTEM_J, AT("Lsc", 15, 0, FLC), AT("Rsc", -15, 0, FRC)),
  {.name = "objects72", .label = "72 objects on the horizon", .kind = USAT_KIND_OBJECTS, .n_channels = N_OBJECTS},
  {.name = "object", .label = "One moving object", .kind = USAT_KIND_OBJECT, .n_channels = 1},
  LAYOUT("2.1", "2.1", NULL, STEREO, LFE),
  LAYOUT("3.1", "3.1", NULL, LCR, LFE),
  LAYOUT("4.0", "4.0 (LCRS)", NULL, LCR, AT("S", 180, 0, BC)),
  LAYOUT("6.0", "6.0", NULL, LCR, SURROUNDS_AND_BACK),
  LAYOUT("3.1.2", "3.1.2", NULL, LCR, LFE, FRONT_HEIGHTS(30)),
  LAYOUT("5.0.4", "5.0.4", NULL, LCR, SURROUNDS, FRONT_HEIGHTS(30), REAR_HEIGHTS(110)),
  LAYOUT("7.0.4", "7.0.4", NULL, LCR, SIDES_AND_REARS, FRONT_HEIGHTS(45), REAR_HEIGHTS(135)),
  LAYOUT("7.1.6", "7.1.6", NULL, LCR, LFE, SIDES_AND_REARS,
         FRONT_HEIGHTS(45), SIDE_HEIGHTS(TSL, TSR), REAR_HEIGHTS(135)),
  LAYOUT("9.1.2", "9.1.2", NULL, LCR, LFE, SIDES_AND_REARS, WIDES, SIDE_HEIGHTS(TFL, TFR)),
  LAYOUT("9.1.4", "9.1.4", NULL, LCR, LFE, SIDES_AND_REARS, WIDES, FRONT_HEIGHTS(45), REAR_HEIGHTS(135)),
  {.name = "binaural", .label = "Binaural", .kind = USAT_KIND_BINAURAL, .n_channels = 2},
  LAYOUT("7.0.2", "7.0.2", NULL, LCR, SIDES_AND_REARS, SIDE_HEIGHTS(TFL, TFR)),
};
// clang-format on

_Static_assert(USAT_COUNT(standards) == USAT_N_FORMATS, "USAT_N_FORMATS counts the rows");

const char* usat_standard_name(uint32_t number) {
  return standards[number].name;
}

const char* usat_standard_label(uint32_t number) {
  return standards[number].label;
}

uint32_t usat_standard_n_channels(uint32_t number) {
  return standards[number].n_channels;
}

bool usat_standard_find(const char* name, uint32_t* number) {
  for (uint32_t i = 0; i < USAT_N_FORMATS; ++i) {
    const char* const system = standards[i].system;
    if (usat_same_word(name, standards[i].name) || (system && usat_same_word(name, system))) {
      *number = i;
      return true;
    }
  }
  return false;
}

uint32_t usat_standard_widest(uint32_t n_channels) {
  // In a tie AmbiX wins, and after it the later layout: 7.1 is more common than 5.1.2. The rows
  // after the objects take no part, since plugins' defaults rest on the answer.
  uint32_t widest = USAT_FORMAT_CUSTOM;
  for (uint32_t i = 1; i < USAT_FORMAT_OBJECT; ++i) {
    const Standard* const best = &standards[widest];
    const Standard* const next = &standards[i];
    const bool is_wider = next->n_channels > best->n_channels ||
                          (next->n_channels == best->n_channels && best->speakers);
    if (is_wider && next->n_channels <= n_channels && (next->order || next->speakers)) {
      widest = i;
    }
  }
  return widest;
}

static bool is_lfe(const Speaker* speaker) {
  return speaker->wave == USAT_POSITION_LFE || speaker->wave == USAT_POSITION_LFE2;
}

/**
 * Film order takes the ear-level speakers, the LFE, the heights and the floor in turn. Each layer
 * goes row by row from front to back, and each row from left to right.
 */
static double film_rank(const Speaker* speaker) {
  double layer = speaker->elevation_deg > 0 ? 2 : 3;
  if (is_lfe(speaker) || speaker->elevation_deg == 0) {
    layer = is_lfe(speaker);
  }
  const double reach_deg = fabsf(speaker->azimuth_deg);
  const double row = (reach_deg > 45) + (reach_deg > 60) + (reach_deg > 90);
  const double leftness = sin(usat_radians(speaker->azimuth_deg));
  return 100 * layer + 10 * (speaker->wave == USAT_POSITION_TC ? 2 : row) - leftness;
}

/** VST3 has WAVE's order, but for wides, a lone pair of surrounds and the floor's centre. */
static double vst3_rank(const Speaker* speaker) {
  const float reach_deg = fabsf(speaker->azimuth_deg);
  if ((speaker->wave == USAT_POSITION_FLC || speaker->wave == USAT_POSITION_FRC) &&
      reach_deg == 60) {
    return (double)USAT_POSITION_BFR + (double)speaker->wave;
  }
  if ((speaker->wave == USAT_POSITION_SL || speaker->wave == USAT_POSITION_SR) &&
      reach_deg == 110) {
    return speaker->wave == USAT_POSITION_SL ? (double)USAT_POSITION_BL : (double)USAT_POSITION_BR;
  }
  return speaker->wave == USAT_POSITION_BFC ? (double)USAT_POSITION_BFL + 0.5
                                            : (double)speaker->wave;
}

static double rank(const Standard* standard, uint32_t index, UsatChannelOrder order) {
  if (order == USAT_ORDER_ITU) {
    return index;
  }
  const Speaker* const speaker = &standard->speakers[index];
  if (order == USAT_ORDER_VST3) {
    return vst3_rank(speaker);
  }
  return order == USAT_ORDER_WAVE ? (double)speaker->wave : film_rank(speaker);
}

static void place(UsatLayout* layout, uint32_t index, const Speaker* speaker) {
  UsatSpeaker* const placed = &layout->speakers[index];
  *placed = (UsatSpeaker){
      .distance_m = USAT_NOMINAL_DISTANCE_M, .channel = index + 1, .is_lfe = is_lfe(speaker)};
  usat_copy_line(placed->label, sizeof placed->label, speaker->label);
  usat_speaker_set_direction(placed, speaker->azimuth_deg, speaker->elevation_deg);
  ++layout->n_speakers;
}

void usat_standard_format(uint32_t number, UsatChannelOrder order, UsatFormat* format) {
  const Standard* const standard = &standards[number];
  *format = (UsatFormat){.kind = standard->kind,
                         .n_channels = standard->n_channels,
                         .order = standard->order,
                         .convention = standard->convention};
  usat_copy_line(format->name, sizeof format->name, standard->name);
  usat_copy_line(format->layout.name, sizeof format->layout.name, standard->label);
  for (uint32_t i = 0; standard->kind == USAT_KIND_OBJECTS && i < N_OBJECTS; ++i) {
    place(&format->layout, i, &(Speaker){"", (float)i * 360 / N_OBJECTS, 0, USAT_POSITION_FC});
  }
  for (uint32_t i = 0; standard->speakers && i < standard->n_channels; ++i) {
    uint32_t n_before = 0;
    for (uint32_t other = 0; other < standard->n_channels; ++other) {
      n_before += rank(standard, other, order) < rank(standard, i, order);
    }
    place(&format->layout, n_before, &standard->speakers[i]);
  }
}

bool usat_standard_is_in_wave_order(uint32_t number, const UsatFormat* format) {
  UsatFormat wave;
  usat_standard_format(number, USAT_ORDER_WAVE, &wave);
  return usat_format_same_geometry(&wave, format);
}

uint32_t usat_standard_wave_mask(uint32_t number) {
  const Standard* const standard = &standards[number];
  uint32_t mask = 0;
  for (uint32_t i = 0; standard->speakers && i < standard->n_channels; ++i) {
    mask |= 1U << standard->speakers[i].wave;
  }
  return mask >> USAT_N_MASK_BITS ? 0 : mask;
}
