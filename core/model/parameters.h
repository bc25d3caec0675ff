// SPDX-License-Identifier: ISC

/**
 * The one table of parameters. Ports, Turtle, --set, JSON keys, widgets, shell completion and the
 * parameter reference all derive from it.
 */

#ifndef USAT_CORE_MODEL_PARAMETERS_H
#define USAT_CORE_MODEL_PARAMETERS_H

#include "core/base/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** Hosts know a parameter by its place here, so new ones go at the end. */
typedef enum {
  USAT_IN_FORMAT,
  USAT_IN_ORDER,
  USAT_OUT_FORMAT,
  USAT_OUT_ORDER,
  USAT_METHOD,
  USAT_AUTO_TUNE,
  USAT_KEEP_MATCHED,
  USAT_FRONT_FOCUS,
  USAT_HORIZON_FOCUS,
  USAT_CHANNEL_FOCUS,
  USAT_LFE_TO_MAINS,
  USAT_VIRTUAL_DECODER,
  USAT_ENERGY,
  USAT_RADIAL_INTENSITY,
  USAT_TRANSVERSE_INTENSITY,
  USAT_PRESSURE,
  USAT_RADIAL_VELOCITY,
  USAT_TRANSVERSE_VELOCITY,
  USAT_IN_PHASE_LIN,
  USAT_IN_PHASE_QUAD,
  USAT_SYMMETRY_LIN,
  USAT_SYMMETRY_QUAD,
  USAT_TOTAL_GAINS_LIN,
  USAT_TOTAL_GAINS_QUAD,
  USAT_SPARSITY_LIN,
  USAT_SPARSITY_QUAD,
  USAT_MAX_BOOST,
  USAT_DISTANCE_COMPENSATION,
  USAT_BASS_MANAGEMENT,
  USAT_CROSSOVER,
  USAT_BASS_TRIM,
  USAT_DUAL_BAND,
  USAT_BAND_CROSSOVER,
  USAT_NEAR_FIELD,
  USAT_AZIMUTH,
  USAT_ELEVATION,
  USAT_GAIN,
  USAT_ENABLED,
  USAT_FREEWHEEL,
  USAT_WAIT_AT_START,
  USAT_EVEN_BASS,
  USAT_CENTRE_LEVEL,
  USAT_SURROUND_LEVEL,
  USAT_HEIGHT_LEVEL,
  USAT_PREVENT_CLIPPING,
  USAT_BASS_FOLLOWS,
  USAT_MUTE,
  USAT_DIM,
  USAT_YAW,
  USAT_PITCH,
  USAT_ROLL,
  USAT_MIRRORS_LEFT_RIGHT,
  USAT_MIRRORS_FRONT_BACK,
  USAT_MIRRORS_UP_DOWN,
  USAT_HEADPHONES,
  USAT_HEAD_TRACKING,
  USAT_HRTF_EQUALISER,
  USAT_BUILT_IN_HRTF,
  USAT_MATCH_LEVEL,
  USAT_N_PARAMETERS,
} UsatParameterId;

/** The terms of the cost, in the order of their coefficients above. */
typedef enum {
  USAT_TERM_ENERGY,
  USAT_TERM_RADIAL_INTENSITY,
  USAT_TERM_TRANSVERSE_INTENSITY,
  USAT_TERM_PRESSURE,
  USAT_TERM_RADIAL_VELOCITY,
  USAT_TERM_TRANSVERSE_VELOCITY,
  USAT_TERM_IN_PHASE_LIN,
  USAT_TERM_IN_PHASE_QUAD,
  USAT_TERM_SYMMETRY_LIN,
  USAT_TERM_SYMMETRY_QUAD,
  USAT_TERM_TOTAL_GAINS_LIN,
  USAT_TERM_TOTAL_GAINS_QUAD,
  USAT_TERM_SPARSITY_LIN,
  USAT_TERM_SPARSITY_QUAD,
  USAT_TERM_EVEN_BASS,
  USAT_N_TERMS,
} UsatTerm;

/** How far `dim` lowers the outputs. */
#define USAT_DIM_DB (-20.0f)

typedef enum {
  USAT_METHOD_USAT,
  USAT_METHOD_REFERENCE,
  USAT_METHOD_ITU,
  USAT_METHOD_IMPORTED,
} UsatMethod;

typedef enum { USAT_KEEP_OFF, USAT_KEEP_ALL, USAT_KEEP_CHANNELS } UsatKeepMatched;
typedef enum { USAT_DECODER_MIXED, USAT_DECODER_PSEUDO_INVERSE } UsatVirtualDecoder;

typedef enum {
  USAT_TYPE_NUMBER,
  USAT_TYPE_COEFFICIENT, ///< Of a term of the cost: from 0, over decades, so its control tapers
  USAT_TYPE_SWITCH,      ///< 0 or 1
  USAT_TYPE_CHOICE,      ///< An integer from 0, each with a name
} UsatParameterType;

typedef enum { USAT_UNIT_NONE, USAT_UNIT_DB, USAT_UNIT_HZ, USAT_UNIT_DEGREES } UsatUnit;

/** What a change has to redo. */
typedef enum {
  USAT_STAGE_SOLVE,   ///< The solution, on the worker
  USAT_STAGE_PROGRAM, ///< The audio program alone, on the worker
  USAT_STAGE_LIVE,    ///< Nothing: the audio thread follows it
  USAT_STAGE_HOST,    ///< Nothing, and it is the host's business, so presets and state omit it
} UsatStage;

typedef enum {
  USAT_GROUP_FORMATS,
  USAT_GROUP_METHOD,
  USAT_GROUP_FOCUS,
  USAT_GROUP_COEFFICIENTS,
  USAT_GROUP_ROOM,
  USAT_GROUP_SOURCE,
  USAT_GROUP_OUTPUT,
  USAT_GROUP_LEVELS,
  USAT_GROUP_ROTATION,
  USAT_GROUP_HRTF,
  USAT_N_GROUPS,
} UsatGroup;

typedef struct {
  const char* name;  ///< On the command line and in JSON
  const char* label; ///< In menus
} UsatChoice;

typedef struct {
  const char* symbol; ///< Port symbol, --set key and JSON key
  const char* label;
  UsatParameterType type;
  float minimum;
  float maximum;
  float default_value;
  UsatUnit unit;
  UsatStage stage;
  UsatGroup group;
  const char* help;          ///< Plain sentences
  const UsatChoice* choices; ///< Read through usat_parameter_choice()
} UsatParameter;

USAT_REALTIME const UsatParameter* usat_parameter(UsatParameterId id);

bool usat_parameter_find(const char* symbol, UsatParameterId* id);

/** The name and label of a value, from 0 to the maximum, of a USAT_TYPE_CHOICE parameter. */
UsatChoice usat_parameter_choice(UsatParameterId id, uint32_t value);

/** Whether a menu lists this choice. A moving object is no output, and binaural no input. */
USAT_REALTIME bool usat_parameter_offers(UsatParameterId id, uint32_t value);

/** The nearest value in range. NaN gives the default. */
USAT_REALTIME float usat_parameter_clamp(UsatParameterId id, float value);

/** Refuse a value that is out of range or not offered, and say what is allowed. */
UsatStatus usat_parameter_check(UsatParameterId id, double value, UsatError* error);

/** Read and check a number, a choice's name, or on, off, true, false, yes or no for a switch. */
UsatStatus usat_parameter_parse(UsatParameterId id, const char* text, float* value,
                                UsatError* error);

UsatParameterId usat_term_parameter(UsatTerm term);

/** "dB", "Hz", a degree sign or nothing. */
const char* usat_unit_symbol(UsatUnit unit);

const char* usat_group_label(UsatGroup group);

#endif
