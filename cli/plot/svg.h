// SPDX-License-Identifier: ISC

/** Writes a scene as SVG. Clips are left out, since a page scrolls nothing. */

#ifndef USAT_CLI_PLOT_SVG_H
#define USAT_CLI_PLOT_SVG_H

#include "core/picture/scene.h"

/** An estimate of Inter's widths, since the viewer chooses the font. */
UsatTypeface svg_typeface(void);

/** Append a document of the size of the scene's clip. `title` is a line of valid UTF-8. */
UsatStatus svg_write(UsatText* svg, const UsatScene* scene, const char* title, UsatError* error);

#endif
