// SPDX-License-Identifier: ISC

/** A matrix as its file gives it, the reader of each format, and what they share. */

#ifndef USAT_CORE_IO_MATRIX_FILE_H
#define USAT_CORE_IO_MATRIX_FILE_H

#include "core/format/standard.h"
#include "core/io/matrix/reader.h"
#include "core/io/text/tokens.h"
#include "core/io/text/tree.h"

/** No linear gain reaches this, and most angles and silent levels do. */
#define USAT_MAX_TABLE_GAIN 20.0

typedef enum { USAT_BAND_HIGH, USAT_BAND_LOW, USAT_N_BANDS } UsatBand;

/** What a file says of its columns, or of its rows. */
typedef struct {
  uint32_t n_channels;
  char labels[USAT_MAX_CHANNELS][USAT_LABEL_SIZE];
  UsatImportedSide made_for;
  UsatChannelOrder order; ///< In which the file lists the speakers of a standard format

  bool is_ambisonic;
  bool is_open_ended;    ///< Channels after the last that is used are not listed
  bool is_in_wave_order; ///< If they go by number
  bool is_fitted;        ///< They are the channels of the present format, not of one that it names

  // As chosen before the import
  UsatFormatClaim claim;
  UsatFormat present; ///< It has no channels if it is not valid, or nobody chose it
  uint32_t present_number;
} UsatMatrixSide;

/** What a file says that its rows are. */
typedef enum {
  USAT_ROWS_FIXED, ///< Outputs, by the rules of its format
  USAT_ROWS_OUTPUTS,
  USAT_ROWS_INPUTS,
  USAT_ROWS_MAYBE_OUTPUTS,
  USAT_ROWS_MAYBE_INPUTS,
} UsatRowMeaning;

/** It is too large for a thread's stack. */
typedef struct {
  UsatImport* import;
  UsatSettings settings; ///< A copy, which becomes the result
  char name[USAT_NAME_SIZE];
  UsatMatrixSide sides[USAT_N_SIDES]; ///< Until they are fitted, rows count as outputs
  UsatRowMeaning rows;
  float gains[USAT_N_BANDS][USAT_MAX_CHANNELS][USAT_MAX_CHANNELS]; ///< By row, then column
  bool has_low_band;
  double crossover_hz;
  bool is_layout_too; ///< The text lists its speakers as a layout file does

  bool compensates_distance;   ///< Its own tool does
  UsatConvention wanted_input; ///< What the tool of a decoder is set to take
} UsatMatrixFile;

// The readers

/** IEM's decoders and matrices; a bare list of rows; what `usat solve` prints. */
void usat_read_iem_matrix(UsatMatrixFile* file, const UsatNode* root);

/** The YAML of the Ambisonic Toolkit. */
bool usat_is_atk(const char* text);
void usat_read_atk_matrix(UsatMatrixFile* file, const UsatNode* root);

void usat_read_ambdec_matrix(UsatMatrixFile* file, UsatTokens* tokens);
void usat_read_ambix_matrix(UsatMatrixFile* file, UsatTokens* tokens);

/** ffmpeg's pan filter. */
bool usat_is_pan_filter(const char* text);
void usat_read_pan_filter(UsatMatrixFile* file);

/** CSV and other tables. */
void usat_read_matrix_table(UsatMatrixFile* file);

// What they share

/** Refuse a gain that has no place in the largest matrix; else store it and widen the sides. */
void usat_matrix_file_set(UsatMatrixFile* file, uint32_t line, UsatBand band, size_t row,
                          size_t column, double gain);

/** Read the rest of a line as a row, and count its gains. */
uint32_t usat_matrix_file_read_line(UsatMatrixFile* file, UsatTokens* tokens, UsatBand band,
                                    uint32_t row);

/** Read a list of rows. `routing` is NULL, or lists the output of each. */
void usat_matrix_file_read_lists(UsatMatrixFile* file, const UsatNode* matrix,
                                 const UsatNode* routing);

/** Refuse a row that has not one gain for each input. */
void usat_matrix_file_check_row(UsatMatrixFile* file, uint32_t line, size_t n_gains,
                                size_t n_inputs);

/** Read "sn3d", "n3d" or "fuma". `field` names it in the message. */
UsatConvention usat_read_scale(UsatImport* import, uint32_t line, const char* field,
                               const char* word);

/** Whether a channel of a side has any gain for one of the other side's, from `first` on. */
bool usat_matrix_file_uses(UsatMatrixFile* file, UsatSide side, uint32_t index, uint32_t first);

/** Move each channel of a side to its target, from 1 to `n_channels`; or with 0, drop it. */
void usat_matrix_file_move(UsatMatrixFile* file, UsatSide side, const uint32_t* targets,
                           uint32_t n_channels);

/** Make a side Ambisonic, up to a whole order. Channel i holds `acns[i]`, or if NULL, i. */
void usat_matrix_file_take_harmonics(UsatMatrixFile* file, UsatSide side, const uint32_t* acns,
                                     UsatConvention convention);

/** Make a decoder of ACN and SN3D from such columns, which are in `scale`. False on failure. */
bool usat_matrix_file_to_ambix(UsatMatrixFile* file, const uint32_t* acns, UsatConvention scale);

/** The number of an Ambisonic format, or USAT_FORMAT_CUSTOM if there is none of that order. */
uint32_t usat_ambisonic_format(UsatConvention convention, uint32_t order);

/**
 * Copy a label without the words that tell its side or unit, as in "Input L (dB)". With
 * `is_strict`, keep only those that tell a place, as of "3 L" and "Left total".
 */
void usat_matrix_label_strip(const char* label, bool is_strict, char name[USAT_LABEL_SIZE]);

/** Settle what the rows and the columns are, by the file or else by the present formats. */
void usat_matrix_file_identify(UsatMatrixFile* file);

#endif
