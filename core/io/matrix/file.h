// SPDX-License-Identifier: ISC

/** A matrix as its file gives it, and the reader of each format. Each takes decoded text. */

#ifndef USAT_CORE_IO_MATRIX_FILE_H
#define USAT_CORE_IO_MATRIX_FILE_H

#include "core/format/standard.h"
#include "core/io/layout/tokens.h"
#include "core/model/settings.h"

typedef enum { USAT_BAND_HIGH, USAT_BAND_LOW, USAT_N_BANDS } UsatBand;

/** What a file says of its columns, or of its rows. */
typedef struct {
  uint32_t n_channels;
  UsatFormat format; ///< It has no channels if the file does not say
  uint32_t number;   ///< Of a standard format; else USAT_FORMAT_CUSTOM
  UsatChannelOrder order;
  bool is_scale_open; ///< The channels are in ACN order, and could be SN3D or N3D
  bool is_open_ended; ///< Channels after the last that is used are not listed
} UsatMatrixSide;

typedef enum { USAT_WEIGHTS_NONE, USAT_WEIGHTS_MAX_RE, USAT_WEIGHTS_IN_PHASE } UsatWeights;

typedef struct {
  UsatImport* import;
  const UsatSettings* settings; ///< As they are before the import
  char name[USAT_NAME_SIZE];
  UsatMatrixSide sides[USAT_N_SIDES];
  float gains[USAT_N_BANDS][USAT_MAX_CHANNELS][USAT_MAX_CHANNELS]; ///< By output, then input
  bool has_low_band;
  double crossover_hz;
  bool may_have_speakers; ///< The text is also a layout file

  // What its own tool does besides
  bool compensates_near_field;
  bool compensates_distance;

  // Of a decoder, whose columns are ACN and SN3D
  UsatConvention wanted_input; ///< What its own tool is set to take
  bool is_weighted_by_iem;     ///< It awaits usat_weigh_as_iem()
  UsatWeights weights;
  bool are_weights_applied;
} UsatMatrixFile;

/** IEM's decoders and matrices; a bare list of rows; what `usat solve` prints. It changes `text`.
 */
UsatStatus usat_read_iem_matrix(UsatMatrixFile* file, char* text);

/** Weigh the columns as IEM's SimpleDecoder does for an input of `order`, up to the file's own. */
void usat_weigh_as_iem(UsatMatrixFile* file, uint32_t order);

UsatStatus usat_read_ambdec_matrix(UsatMatrixFile* file, const char* text);
UsatStatus usat_read_ambix_matrix(UsatMatrixFile* file, const char* text);

/** ffmpeg's pan filter, with its channels by number. */
bool usat_is_pan_filter(const char* text);
UsatStatus usat_read_pan_filter(UsatMatrixFile* file, const char* text);

/** CSV and other tables, with a row for each output. */
UsatStatus usat_read_matrix_table(UsatMatrixFile* file, const char* text);

/** The number of an Ambisonic format, or USAT_FORMAT_CUSTOM if there is none of that order. */
uint32_t usat_ambisonic_format(UsatConvention convention, uint32_t order);

void usat_matrix_side_set(UsatMatrixSide* side, uint32_t number, UsatChannelOrder order);

/** Take a label for each channel of a side. They may tell its format, or reorder its gains. */
void usat_matrix_file_take_labels(UsatMatrixFile* file, UsatSide side, const char* const* labels);

/**
 * Make the file a decoder. Column i holds the harmonic `acns[i]`, or i if that is NULL, in the
 * scale of `scale`; afterwards the columns are ACN and SN3D, up to a whole order.
 */
UsatStatus usat_matrix_file_to_ambix(UsatMatrixFile* file, const uint32_t* acns,
                                     UsatConvention scale);

/** Read "sn3d", "n3d" or "fuma". `field` names it in the message. */
UsatStatus usat_read_scale(UsatImport* import, uint32_t line, const char* field, const char* word,
                           UsatConvention* scale);

/** Refuse a gain that has no place in the largest matrix; else store it and widen the sides. */
UsatStatus usat_matrix_file_set(UsatMatrixFile* file, uint32_t line, UsatBand band, size_t row,
                                size_t column, double gain);

/** Read the rest of a line as a row, and count its gains. */
UsatStatus usat_matrix_file_read_row(UsatMatrixFile* file, UsatTokens* tokens, UsatBand band,
                                     uint32_t row, uint32_t* n_gains);

/** Refuse a row that has not one gain for each input. */
UsatStatus usat_matrix_file_check_row(UsatMatrixFile* file, uint32_t line, size_t n_gains,
                                      size_t n_inputs);

#endif
