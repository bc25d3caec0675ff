// SPDX-License-Identifier: ISC

/** What matters for the formats that are asked for: the first view, and the controls that act. */

#ifndef USAT_UI_MODEL_RELEVANCE_H
#define USAT_UI_MODEL_RELEVANCE_H

#include "ui/model/model.h"

/** The tab that suits the job, or USAT_TAB_AUTO while both formats are one and there is none. */
UsatTab usat_first_tab(const UsatDocument* document);

/** Whether a bed goes to fewer main channels, which cannot keep all its directions. */
bool usat_is_downmix(const UsatFormat formats[USAT_N_SIDES]);

/** A sentence on why a parameter has no effect just now, or NULL if it may have one. */
const char* usat_no_effect_reason(const UsatModel* model, UsatParameterId id);

#endif
