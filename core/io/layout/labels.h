// SPDX-License-Identifier: ISC

/** What a speaker's label says about it. */

#ifndef USAT_CORE_IO_LAYOUT_LABELS_H
#define USAT_CORE_IO_LAYOUT_LABELS_H

#include "core/format/direction.h"

#include <stdbool.h>
#include <stddef.h>

/** Whether a label such as "LFE2" or "Sub left" names an LFE channel or a subwoofer. */
bool usat_label_is_lfe(const char* label);

/** 1 for a label such as "Ls" or "Front left", -1 for one on the right, otherwise 0. */
int usat_label_side(const char* label);

/** Whether a label names any place at all, as "Ls", "Centre" and "Top 2" do. */
bool usat_label_is_place(const char* label);

/** How well some speakers stand where their labels say. Starts as {0}. */
typedef struct {
  uint32_t n_speakers;
  uint32_t n_telling; ///< Those whose labels name a side, the front or the back
  uint32_t n_wrong;
} UsatLabelTally;

/** Count a speaker. Its position may have any length but zero. */
void usat_label_tally(UsatLabelTally* tally, const char* label, UsatVector position);

/** Whether enough labels tell a place, so that they are not just the letters A, B, C and so on. */
bool usat_label_tally_counts(const UsatLabelTally* tally);

/** Read the number that ends a label such as "Dante 5". Returns its count of digits. */
size_t usat_label_number(const char* label, double* number);

/** The nominal direction of an ITU-R BS.2051 label such as "U+030". */
bool usat_label_direction(const char* label, double* azimuth_deg, double* elevation_deg);

#endif
