// SPDX-License-Identifier: ISC

/** What a speaker's label says about it. */

#ifndef USAT_CORE_IO_LAYOUT_LABELS_H
#define USAT_CORE_IO_LAYOUT_LABELS_H

#include <stdbool.h>

/** Whether a label such as "LFE2" or "Sub left" names an LFE channel or a subwoofer. */
bool usat_label_is_lfe(const char* label);

/** 1 for a label such as "Ls" or "Front left", -1 for one on the right, otherwise 0. */
int usat_label_side(const char* label);

/** The nominal direction of an ITU-R BS.2051 label such as "U+030". */
bool usat_label_direction(const char* label, double* azimuth_deg, double* elevation_deg);

#endif
