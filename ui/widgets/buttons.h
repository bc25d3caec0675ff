// SPDX-License-Identifier: ISC

/** Widgets that are clicked. Each returns whether it was, in this pass. */

#ifndef USAT_UI_WIDGETS_BUTTONS_H
#define USAT_UI_WIDGETS_BUTTONS_H

#include "ui/draw/icons.h"
#include "ui/widgets/gui.h"

typedef struct {
  const char* label; ///< Or NULL, with an icon
  UsatIcon icon;
  const char* help;
  UsatInk light; ///< The colour with which it is lit, or 0
  bool is_flat;  ///< It has no face until the pointer is over it
  bool is_disabled;
} UsatButton;

bool usat_button(UsatGui* gui, UsatId id, UsatRect box, UsatButton button);

/** The width of a button with this label. */
double usat_button_width(const UsatScene* scene, const char* label);

/** A switch at the left of `box`, with a label, which may be empty, beside it. */
bool usat_switch(UsatGui* gui, UsatId id, UsatRect box, const char* label, bool is_on);

/** Choices side by side, which fill `box`. A click changes `*chosen`. */
bool usat_segments(UsatGui* gui, const char* name, UsatRect box, const char* const* labels,
                   uint32_t n_labels, uint32_t* chosen);

bool usat_segments_fit(const UsatScene* scene, UsatRect box, const char* const* labels,
                       uint32_t n_labels);

/** Tabs from the left of `box`, each as wide as its label. A click changes `*chosen`. */
bool usat_tabs(UsatGui* gui, UsatRect box, const char* const* labels, uint32_t n_labels,
               uint32_t* chosen);

#endif
