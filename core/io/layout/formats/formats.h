// SPDX-License-Identifier: ISC

/** The reader of each format, and how it is recognised. Each adds its speakers to the import. */

#ifndef USAT_CORE_IO_LAYOUT_FORMATS_FORMATS_H
#define USAT_CORE_IO_LAYOUT_FORMATS_FORMATS_H

#include "core/io/layout/speakers.h"
#include "core/io/text/tokens.h"
#include "core/io/text/tree.h"

#define USAT_LAYOUT_KINDS                                                                        \
  "give a table with a row for each speaker, or a file of IEM, SPARTA, AmbDec, ambix, the EBU "  \
  "ADM Renderer, SpatGRIS, Spat5, Panoramix, SoundScape Renderer, TASCAR, ICST, or VBAP for Pd " \
  "and Max"

#define USAT_MATRIX_ONLY                                                                        \
  "the file holds only a matrix, and no speaker positions; use the layout that the matrix was " \
  "made for"

/** Recognise the format of the import's text, read it and finish. Returns whether all went well. */
bool usat_read_any_layout(UsatImport* import);

/** Whether the text is in the format of some tool, and so is no plain table. */
bool usat_is_layout_format(const char* text);

// Formats that are lines of text

bool usat_is_ambdec(const char* text);
void usat_read_ambdec(UsatTokens* tokens);

/** Take a distance, an azimuth and an elevation, as AmbDec and ambix list them. */
void usat_read_polar_position(UsatTokens* tokens, UsatSpeakerEntry* entry);

/** The #SPEAKERS block that the Ambisonic Decoder Toolbox adds to an ambix .config. */
bool usat_is_ambix(const char* text);
void usat_read_ambix(UsatTokens* tokens);

/** The OSC messages of Spat5 and Panoramix, alone or within a Max patch. */
bool usat_is_spat(const char* text);
void usat_read_spat(UsatTokens* tokens);

/** The message define_loudspeakers of VBAP for Pd and Max, alone or within a patch. */
bool usat_is_vbap(const char* text);
void usat_read_vbap(UsatTokens* tokens);

/** The messages of ICST's Max objects. */
bool usat_is_icst_messages(const char* text);
void usat_read_icst_messages(UsatTokens* tokens);

/** The CSV of ICST's plug-ins, which is known by its column of colours. */
bool usat_is_icst_table(const char* text);
void usat_read_icst_table(UsatTokens* tokens);

/** CSV and other tables. */
void usat_read_table(UsatImport* import);

// Formats that are trees

/** The JSON of the IEM plug-in suite and SPARTA. */
void usat_read_iem(UsatImport* import, const UsatNode* root);

/** The speakers YAML of the EBU ADM Renderer. */
bool usat_is_ear(const char* text);
void usat_read_ear(UsatImport* import, const UsatNode* root);

/** SpatGRIS speaker setups, of any version up to 4. */
void usat_read_spatgris(UsatImport* import, const UsatNode* root);

/** The reproduction setups of the SoundScape Renderer. */
void usat_read_ssr(UsatImport* import, const UsatNode* root);

void usat_read_tascar(UsatImport* import, const UsatNode* root);

/** The speaker presets of ICST's AmbiDecoder. */
void usat_read_icst(UsatImport* import, const UsatNode* root);

/** A mandatory whole number of speakers or channels, from `least` up. */
uint32_t usat_read_count(UsatImport* import, const UsatNode* node, const char* name,
                         uint32_t least);

#endif
