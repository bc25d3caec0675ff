// SPDX-License-Identifier: ISC

/** The reader of each format. Each takes decoded text and adds its speakers to the import. */

#ifndef USAT_CORE_IO_LAYOUT_FORMATS_H
#define USAT_CORE_IO_LAYOUT_FORMATS_H

#include "core/io/layout/import.h"

/** The JSON of the IEM plug-in suite and SPARTA. It changes `text`. */
UsatStatus usat_read_iem(UsatImport* import, char* text);

UsatStatus usat_read_ambdec(UsatImport* import, const char* text);

/** The speakers YAML of the EBU ADM Renderer. */
UsatStatus usat_read_ear(UsatImport* import, const char* text);

/** SpatGRIS speaker setups, of any version up to 4. */
UsatStatus usat_read_spatgris(UsatImport* import, const char* text);

/** CSV and other tables. */
UsatStatus usat_read_table(UsatImport* import, const char* text);

#endif
