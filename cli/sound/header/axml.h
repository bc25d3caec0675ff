// SPDX-License-Identifier: ISC

/** The channels that an ADM file defines for itself, in the XML of its axml chunk. */

#ifndef USAT_CLI_SOUND_HEADER_AXML_H
#define USAT_CLI_SOUND_HEADER_AXML_H

#include "cli/sound/bytes.h"
#include "cli/sound/declaration.h"

/** The eight hexadecimal digits after the prefix of an id such as "AT_00010003_01", or 0. */
uint32_t adm_id_parse(const char* text);

/**
 * Declare each channel whose track format has its entry of `ids` (0 for none), if the XML defines
 * it as a speaker or a component. Only its first block is read.
 */
void axml_declare(Bytes xml, const uint32_t* ids, Declaration* declaration);

#endif
