// SPDX-License-Identifier: ISC

#include "core/model/parameters.h"

#include "core/format/standard.h"

static const UsatChoice orders[] = {
    {"itu", "ITU"}, {"wave", "WAVE"}, {"film", "Film"}, {"vst3", "VST3"}};
static const UsatChoice methods[] = {
    {"usat", "USAT"}, {"reference", "Reference"}, {"itu", "ITU"}, {"imported", "Imported"}};
static const UsatChoice keeping[] = {
    {"off", "Off"}, {"all", "When all match"}, {"channels", "Channel by channel"}};
static const UsatChoice decoders[] = {{"mixed", "Max-rE and basic"},
                                      {"pseudo_inverse", "Pseudo-inverse"}};

// Each macro fills the fields from `type` to `unit`.
#define NUMBER(low, high, initial, unit) USAT_TYPE_NUMBER, low, high, initial, USAT_UNIT_##unit
#define TAPERED(high, initial) USAT_TYPE_COEFFICIENT, 0, high, initial, USAT_UNIT_NONE
#define SWITCH(initial) USAT_TYPE_SWITCH, 0, 1, initial, USAT_UNIT_NONE
#define CHOICE(n_choices, initial) USAT_TYPE_CHOICE, 0, (n_choices)-1, initial, USAT_UNIT_NONE
#define IN(stage, group) USAT_STAGE_##stage, USAT_GROUP_##group

// clang-format off
static const UsatParameter table[USAT_N_PARAMETERS] = {
  [USAT_IN_FORMAT] = {"in_format", "Input format", CHOICE(USAT_N_FORMATS, USAT_FORMAT_AMBIX3), IN(SOLVE, FORMATS),
    "What the input channels hold. Custom is the input layout that you have loaded or edited.", NULL},
  [USAT_IN_ORDER] = {"in_order", "Input channel order", CHOICE(USAT_N_ORDERS, USAT_ORDER_ITU), IN(SOLVE, FORMATS),
    "The order of the input channels of a standard speaker layout.", orders},
  [USAT_OUT_FORMAT] = {"out_format", "Output format", CHOICE(USAT_N_FORMATS, USAT_FORMAT_AMBIX3), IN(SOLVE, FORMATS),
    "What the output channels feed. Custom is the output layout that you have loaded or edited.", NULL},
  [USAT_OUT_ORDER] = {"out_order", "Output channel order", CHOICE(USAT_N_ORDERS, USAT_ORDER_ITU), IN(SOLVE, FORMATS),
    "The order of the output channels of a standard speaker layout.", orders},

  [USAT_METHOD] = {"method", "Method", CHOICE(USAT_METHOD_IMPORTED + 1, USAT_METHOD_USAT), IN(PROGRAM, METHOD),
    "Hear the optimised matrix, the classic one (AllRAD, VBAP or direct encoding) at the same level, the fixed one of ITU-R BS.2127, or one that you have imported.", methods},
  [USAT_AUTO_TUNE] = {"auto_tune", "Auto-tune", SWITCH(1), IN(SOLVE, METHOD),
    "Finds the balance of terms that suits this pair of formats, and keeps each channel on the speakers near it. Off, the search is free and your coefficients count as typed.", NULL},
  [USAT_KEEP_MATCHED] = {"keep_matched", "Keep matched channels", CHOICE(3, USAT_KEEP_ALL), IN(SOLVE, METHOD),
    "Passes a channel untouched to its own speaker. With auto-tune, both modes do so for every channel that has one. Without it, the first does so only if all have.", keeping},

  [USAT_FRONT_FOCUS] = {"front_focus", "Front against back", NUMBER(-1, 1, 0, NONE), IN(SOLVE, FOCUS),
    "Above zero, sounds from the front matter more than those from behind; below zero, less.", NULL},
  [USAT_HORIZON_FOCUS] = {"horizon_focus", "Horizon against height", NUMBER(-1, 1, 0, NONE), IN(SOLVE, FOCUS),
    "Above zero, sounds at ear level matter more than those overhead; below zero, less.", NULL},
  [USAT_CHANNEL_FOCUS] = {"channel_focus", "Channels against phantoms", NUMBER(-1, 1, 0, NONE), IN(SOLVE, FOCUS),
    "Above zero, sounds in a single input speaker matter more than those panned between speakers; below zero, less.", NULL},

  [USAT_LFE_TO_MAINS] = {"lfe_to_mains", "LFE into mains", NUMBER(0, 4, 0, NONE), IN(SOLVE, LEVELS),
    "The gain with which the LFE joins the main channels when the output has no LFE. 0 drops it; 3.16 restores its 10 dB.", NULL},
  [USAT_VIRTUAL_DECODER] = {"virtual_decoder", "Virtual decoder", CHOICE(2, USAT_DECODER_MIXED), IN(SOLVE, METHOD),
    "The decoder through which Ambisonic output is judged. The mix of max-rE and basic suits the energy terms, pseudo-inverse the pressure and velocity terms.", decoders},

  [USAT_ENERGY] = {"energy", "Energy", TAPERED(1000, 5), IN(SOLVE, COEFFICIENTS),
    "Keeps the loudness the same in every direction.", NULL},
  [USAT_RADIAL_INTENSITY] = {"radial_intensity", "Radial intensity", TAPERED(1000, 2), IN(SOLVE, COEFFICIENTS),
    "Makes sources sharp.", NULL},
  [USAT_TRANSVERSE_INTENSITY] = {"transverse_intensity", "Transverse intensity", TAPERED(1000, 1), IN(SOLVE, COEFFICIENTS),
    "Keeps sources in their own direction.", NULL},
  [USAT_PRESSURE] = {"pressure", "Pressure", TAPERED(1000, 0), IN(SOLVE, COEFFICIENTS),
    "Keeps the level even where the speakers add in phase: in the bass, at the centre seat.", NULL},
  [USAT_RADIAL_VELOCITY] = {"radial_velocity", "Radial velocity", TAPERED(1000, 0), IN(SOLVE, COEFFICIENTS),
    "Makes sources sharp where the speakers add in phase.", NULL},
  [USAT_TRANSVERSE_VELOCITY] = {"transverse_velocity", "Transverse velocity", TAPERED(1000, 0), IN(SOLVE, COEFFICIENTS),
    "Keeps sources in their own direction where the speakers add in phase.", NULL},
  [USAT_IN_PHASE_LIN] = {"in_phase_lin", "In phase, linear", TAPERED(100000, 0), IN(SOLVE, COEFFICIENTS),
    "Discourages speakers from playing in antiphase, even faintly.", NULL},
  [USAT_IN_PHASE_QUAD] = {"in_phase_quad", "In phase, quadratic", TAPERED(100000, 10), IN(SOLVE, COEFFICIENTS),
    "Discourages speakers from playing loudly in antiphase. High values suit a large audience.", NULL},
  [USAT_SYMMETRY_LIN] = {"symmetry_lin", "Symmetry, linear", TAPERED(10000, 0), IN(SOLVE, COEFFICIENTS),
    "Evens out small differences between left and right in a layout that is only partly symmetric.", NULL},
  [USAT_SYMMETRY_QUAD] = {"symmetry_quad", "Symmetry, quadratic", TAPERED(10000, 2), IN(SOLVE, COEFFICIENTS),
    "Evens out large differences between left and right in a layout that is only partly symmetric.", NULL},
  [USAT_TOTAL_GAINS_LIN] = {"total_gains_lin", "Gain limit, linear", TAPERED(10000, 0), IN(SOLVE, COEFFICIENTS),
    "Holds each gain of the matrix under the maximum boost.", NULL},
  [USAT_TOTAL_GAINS_QUAD] = {"total_gains_quad", "Gain limit, quadratic", TAPERED(10000, 0), IN(SOLVE, COEFFICIENTS),
    "Holds each gain of the matrix under the maximum boost, the largest ones hardest.", NULL},
  [USAT_SPARSITY_LIN] = {"sparsity_lin", "Sparsity, linear", TAPERED(1000, 0), IN(SOLVE, COEFFICIENTS),
    "Plays each source from fewer speakers, judged against its pressure.", NULL},
  [USAT_SPARSITY_QUAD] = {"sparsity_quad", "Sparsity, quadratic", TAPERED(1000, 0), IN(SOLVE, COEFFICIENTS),
    "Plays each source from fewer speakers, judged against its energy.", NULL},
  [USAT_EVEN_BASS] = {"even_bass", "Even bass", TAPERED(1000, 0), IN(SOLVE, COEFFICIENTS),
    "Keeps the bass at the same level from every direction. For a decoder, auto-tune adds a share of its own.", NULL},
  [USAT_MAX_BOOST] = {"max_boost", "Maximum boost", NUMBER(-40, 24, 3, DB), IN(SOLVE, COEFFICIENTS),
    "The gain above which the two gain limit terms act.", NULL},

  [USAT_CENTRE_LEVEL] = {"centre_level", "Centre level", NUMBER(-60, 12, 0, DB), IN(PROGRAM, LEVELS),
    "The level of an input bed's centre channel.", NULL},
  [USAT_SURROUND_LEVEL] = {"surround_level", "Surround level", NUMBER(-60, 12, 0, DB), IN(PROGRAM, LEVELS),
    "The level of an input bed's side and rear channels.", NULL},
  [USAT_HEIGHT_LEVEL] = {"height_level", "Height level", NUMBER(-60, 12, 0, DB), IN(PROGRAM, LEVELS),
    "The level of an input bed's height channels.", NULL},

  [USAT_DISTANCE_COMPENSATION] = {"distance_compensation", "Distance compensation", SWITCH(1), IN(PROGRAM, ROOM),
    "Delays and lowers the nearer speakers, so that all sound as far away as the farthest.", NULL},
  [USAT_BASS_MANAGEMENT] = {"bass_management", "Bass management", SWITCH(0), IN(PROGRAM, ROOM),
    "Moves the bass of the main speakers to the LFE channels. It needs an output layout that has one.", NULL},
  [USAT_CROSSOVER] = {"crossover", "Bass crossover", NUMBER(40, 250, 80, HZ), IN(PROGRAM, ROOM),
    "Where bass management parts the subwoofers from the main speakers.", NULL},
  [USAT_BASS_TRIM] = {"bass_trim", "Bass trim", NUMBER(-20, 20, 0, DB), IN(PROGRAM, ROOM),
    "The level of the moved bass. 0 suits an LFE channel that is played 10 dB up; +10 suits a subwoofer that is not.", NULL},
  [USAT_BASS_FOLLOWS] = {"bass_follows", "Bass follows the source", SWITCH(0), IN(PROGRAM, ROOM),
    "Gives more of each speaker's bass to the subwoofers near it. The total stays the same.", NULL},
  [USAT_DUAL_BAND] = {"dual_band", "Dual band", SWITCH(0), IN(SOLVE, ROOM),
    "Uses a second matrix, solved for pressure and velocity, at low frequencies. It suits a listener at the centre.", NULL},
  [USAT_BAND_CROSSOVER] = {"band_crossover", "Band crossover", NUMBER(150, 1000, 400, HZ), IN(PROGRAM, ROOM),
    "Where the two matrices of dual band meet. Lower it for a larger listening area.", NULL},
  [USAT_NEAR_FIELD] = {"near_field", "Near-field compensation", SWITCH(0), IN(PROGRAM, ROOM),
    "Removes the bass boost that nearby speakers give to Ambisonic input.", NULL},

  [USAT_AZIMUTH] = {"azimuth", "Source azimuth", NUMBER(-180, 180, 0, DEGREES), IN(LIVE, SOURCE),
    "Where a moving object is, positive to the left. Other input formats ignore it.", NULL},
  [USAT_ELEVATION] = {"elevation", "Source elevation", NUMBER(-90, 90, 0, DEGREES), IN(LIVE, SOURCE),
    "How high a moving object is. Other input formats ignore it.", NULL},

  [USAT_YAW] = {"yaw", "Yaw", NUMBER(-180, 180, 0, DEGREES), IN(LIVE, ROTATION),
    "Rotates the scene to the left, after roll and pitch. With head tracking, it is the head that turns left.", NULL},
  [USAT_PITCH] = {"pitch", "Pitch", NUMBER(-180, 180, 0, DEGREES), IN(LIVE, ROTATION),
    "Lifts the front of the scene, after roll.", NULL},
  [USAT_ROLL] = {"roll", "Roll", NUMBER(-180, 180, 0, DEGREES), IN(LIVE, ROTATION),
    "Lifts the left of the scene.", NULL},
  [USAT_MIRRORS_LEFT_RIGHT] = {"mirror_left_right", "Mirror left and right", SWITCH(0), IN(LIVE, ROTATION),
    "Exchanges the left and the right of the scene, before it is rotated.", NULL},
  [USAT_MIRRORS_FRONT_BACK] = {"mirror_front_back", "Mirror front and back", SWITCH(0), IN(LIVE, ROTATION),
    "Exchanges the front and the back of the scene, before it is rotated.", NULL},
  [USAT_MIRRORS_UP_DOWN] = {"mirror_up_down", "Mirror up and down", SWITCH(0), IN(LIVE, ROTATION),
    "Exchanges the top and the bottom of the scene, before it is rotated.", NULL},
  [USAT_HEAD_TRACKING] = {"head_tracking", "Head tracking", SWITCH(0), IN(LIVE, ROTATION),
    "Takes yaw, pitch and roll as the listener's head, so that the scene gets the inverse rotation and stands still.", NULL},

  [USAT_HRTF_EQUALISER] = {"hrtf_equaliser", "Equalise HRTF", SWITCH(0), IN(SOLVE, HRTF),
    "Equalises a loaded HRTF set in the diffuse field, as the built-in one is.", NULL},
  [USAT_BUILT_IN_HRTF] = {"built_in_hrtf", "Built-in HRTF", SWITCH(0), IN(SOLVE, HRTF),
    "Plays the built-in HRTF set and keeps the loaded one, so that the two can be compared.", NULL},

  [USAT_GAIN] = {"gain", "Gain", NUMBER(-60, 24, 0, DB), IN(LIVE, OUTPUT),
    "The level of all outputs.", NULL},
  [USAT_MUTE] = {"mute", "Mute", SWITCH(0), IN(LIVE, OUTPUT),
    "Silences all outputs.", NULL},
  [USAT_DIM] = {"dim", "Dim", SWITCH(0), IN(LIVE, OUTPUT),
    "Lowers all outputs by 20 dB.", NULL},
  [USAT_PREVENT_CLIPPING] = {"prevent_clipping", "Prevent clipping", SWITCH(0), IN(PROGRAM, OUTPUT),
    "Lowers the level by the highest peak that full-scale inputs could make, so that a downmix cannot clip.", NULL},
  [USAT_MATCH_LEVEL] = {"match_level", "Match level", SWITCH(0), IN(PROGRAM, OUTPUT),
    "Plays every method at the mean level of USAT's matrix, so that the louder one does not seem the better.", NULL},
  [USAT_HEADPHONES] = {"headphones", "Headphones", SWITCH(0), IN(PROGRAM, OUTPUT),
    "Plays the output format's speakers virtually, for headphones on outputs 1 and 2.", NULL},
  [USAT_ENABLED] = {"enabled", "Enabled", SWITCH(1), IN(HOST, OUTPUT),
    "Off, each input passes unchanged to the output of the same number.", NULL},
  [USAT_FREEWHEEL] = {"freewheel", "Freewheel", SWITCH(0), IN(HOST, OUTPUT),
    "Set by the host during an offline export, which then waits for each solve.", NULL},
  [USAT_WAIT_AT_START] = {"wait_at_start", "Wait at start", SWITCH(1), IN(HOST, OUTPUT),
    "Lets the very first block wait for its matrix, so that file renderers are right from the first sample.", NULL},
};
// clang-format on

const UsatParameter* usat_parameter(UsatParameterId id) {
  return &table[id];
}

const char* usat_unit_symbol(UsatUnit unit) {
  static const char* const symbols[] = {"", "dB", "Hz", "\xC2\xB0"};
  return symbols[unit];
}

const char* usat_group_label(UsatGroup group) {
  static const char* const labels[USAT_N_GROUPS] = {"Formats",  "Method", "Focus",  "Coefficients",
                                                    "Room",     "Source", "Output", "Levels",
                                                    "Rotation", "HRTF"};
  return labels[group];
}
