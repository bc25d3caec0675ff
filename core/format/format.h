// SPDX-License-Identifier: ISC

/** One side of a transcoding: what each of its channels means. */

#ifndef USAT_CORE_FORMAT_FORMAT_H
#define USAT_CORE_FORMAT_FORMAT_H

#include "core/base/matrix.h"
#include "core/format/harmonics.h"
#include "core/format/layout.h"

#include <stdbool.h>
#include <stdint.h>

enum { USAT_MAX_LINEAR_DIRECTIONS = 4096 };

/** The sample rates that the library and the command take. */
enum { USAT_MIN_RATE_HZ = 8000, USAT_MAX_RATE_HZ = 768000 };

/**
 * Any linear format, given by its gains. As an input, a row says how a source in its direction is
 * encoded (G). As an output, it says how a speaker in its direction is fed (Dspk).
 */
typedef struct {
  UsatMatrix directions; ///< A row for each direction: azimuth and elevation, in degrees
  UsatMatrix gains;      ///< A row for each direction, a column for each channel
} UsatLinearFormat;

typedef enum {
  USAT_KIND_AMBISONICS,
  USAT_KIND_SPEAKERS,
  USAT_KIND_OBJECTS, ///< A channel for each of many fixed sources; as an output, a speaker each
  USAT_KIND_OBJECT,  ///< One channel that moves. Its matrix has a column for each point of grid.h
  USAT_KIND_LINEAR,
  USAT_KIND_BINAURAL, ///< The left and the right ear
} UsatFormatKind;

typedef struct {
  UsatFormatKind kind;
  char name[USAT_NAME_SIZE];
  uint32_t n_channels;            ///< LFE channels and gaps included
  uint32_t order;                 ///< Of Ambisonics
  UsatConvention convention;      ///< Of Ambisonics
  UsatComponentSet absent;        ///< Of mixed-order Ambisonics: these channels hold nothing
  const UsatLinearFormat* linear; ///< Of a linear format; borrowed
  UsatLayout layout;              ///< Of speakers and fixed objects; otherwise it has no speakers
} UsatFormat;

/** The columns of a matrix that takes this format as its input. */
uint32_t usat_format_n_columns(const UsatFormat* format);

/** A short name for a channel (from 1): its speaker's label, "ACN 4", "W" or its number. */
void usat_format_channel_label(const UsatFormat* format, uint32_t channel,
                               char label[USAT_LABEL_SIZE]);

/** Whether two formats are alike in all that a matrix rests on. */
bool usat_format_same_geometry(const UsatFormat* a, const UsatFormat* b);

bool usat_linear_format_equals(const UsatLinearFormat* a, const UsatLinearFormat* b);

/** Check the shapes, the limits, that all is finite and that some gain is not zero. */
UsatStatus usat_linear_format_check(const UsatLinearFormat* linear, UsatError* error);

#endif
