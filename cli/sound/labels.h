// SPDX-License-Identifier: ISC

/** The channel labels in a set of names: those of a file's tracks, or of stems. */

#ifndef USAT_CLI_SOUND_LABELS_H
#define USAT_CLI_SOUND_LABELS_H

#include "cli/sound/bytes.h"
#include "cli/sound/declaration.h"

typedef enum {
  LABELS_MID_SIDE,
  LABELS_SPEAKERS,
  LABELS_LETTERS, ///< Of Furse and Malham
  LABELS_ACN,
  LABELS_CAPSULES, ///< Of a tetrahedral microphone
  LABELS_NONE,
} LabelKind;

typedef struct {
  Channel channel; ///< Its role is ROLE_UNKNOWN if the name has no label of the set's kind
  size_t start;    ///< Of the label in the name, or else of the number
  uint32_t number;
  bool is_downmix; ///< Lt, Rt, Lo or Ro, which give way to an L or R beside them
} Label;

typedef struct {
  LabelKind kind;   ///< That which more than half of the names have
  bool has_digits;  ///< Each name has some, besides what all share
  bool is_numbered; ///< Each name ends in its `number`
  uint32_t n_names;
  Label at[USAT_MAX_CHANNELS];
} Labels;

/**
 * A label is the last words in which the names differ, but for a number, as in "Mix_Ls_04_v2" and
 * "Mix Left Surround".
 */
void labels_find(const Bytes* names, uint32_t n_names, Labels* labels);

/** The index of another name with the same label as name `index`, or `n_names`. */
uint32_t labels_find_repeat(const Labels* labels, uint32_t index);

/**
 * Declare the channels whose labels are not repeated, if they are more than half; or return false.
 * W Y Z X are AmbiX if the order of the names `is_meant`, and otherwise letters are FuMa.
 */
bool labels_declare(const Labels* labels, bool is_meant, const char* origin,
                    Declaration* declaration);

#endif
