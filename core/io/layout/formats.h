// SPDX-License-Identifier: ISC

/**
 * The reader of each format, and how it is recognised. Each takes decoded text and adds its
 * speakers to the import.
 */

#ifndef USAT_CORE_IO_LAYOUT_FORMATS_H
#define USAT_CORE_IO_LAYOUT_FORMATS_H

#include "core/io/layout/import.h"
#include "core/io/layout/xml.h"

#define USAT_LAYOUT_KINDS                                                                        \
  "give a table with a row for each speaker, or a file of IEM, SPARTA, AmbDec, ambix, the EBU "  \
  "ADM Renderer, SpatGRIS, Spat5, Panoramix, SoundScape Renderer, TASCAR, ICST, or VBAP for Pd " \
  "and Max"

/** Recognise the format of `text`, which may be changed; read it; and finish the import. */
UsatStatus usat_read_any_layout(UsatImport* import, char* text);

/** The JSON of the IEM plug-in suite and SPARTA. It changes `text`. */
UsatStatus usat_read_iem(UsatImport* import, char* text);

bool usat_is_ambdec(const char* text);
UsatStatus usat_read_ambdec(UsatImport* import, const char* text);

/** The #SPEAKERS block that the Ambisonic Decoder Toolbox adds to an ambix .config. */
bool usat_is_ambix(const char* text);
UsatStatus usat_read_ambix(UsatImport* import, const char* text);

/** The speakers YAML of the EBU ADM Renderer. */
bool usat_is_yaml(const char* text);
UsatStatus usat_read_ear(UsatImport* import, const char* text);

/** The OSC messages of Spat5 and Panoramix, alone or within a Max patch. */
bool usat_is_spat(const char* text);
UsatStatus usat_read_spat(UsatImport* import, const char* text);

/** The message define_loudspeakers of VBAP for Pd and Max, alone or within a patch. */
bool usat_is_vbap(const char* text);
UsatStatus usat_read_vbap(UsatImport* import, const char* text);

/** The messages of ICST's Max objects. */
bool usat_is_icst_messages(const char* text);
UsatStatus usat_read_icst_messages(UsatImport* import, const char* text);

/** The CSV of ICST's plug-ins, which is known by its column of colours. */
bool usat_is_icst_table(const char* text);
UsatStatus usat_read_icst_table(UsatImport* import, const char* text);

/** CSV and other tables. */
UsatStatus usat_read_table(UsatImport* import, const char* text);

// The XML formats are known by their root.

/** SpatGRIS speaker setups, of any version up to 4. */
void usat_read_spatgris(UsatXml* xml, const UsatXmlElement* root);

/** The reproduction setups of the SoundScape Renderer. */
void usat_read_ssr(UsatXml* xml, const UsatXmlElement* root);

void usat_read_tascar(UsatXml* xml, const UsatXmlElement* root);

/** The speaker presets of ICST's AmbiDecoder. */
void usat_read_icst(UsatXml* xml, const UsatXmlElement* root);

#endif
