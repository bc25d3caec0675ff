// SPDX-License-Identifier: ISC

/** An ADM file as the commands meet it: its programmes, and what they say of them. */

#ifndef USAT_CLI_ADM_FILE_H
#define USAT_CLI_ADM_FILE_H

#include "cli/adm/scene.h"
#include "cli/sound/in/sound_in.h"

/** {0} is empty, as it stays for a sound that has no ADM. It must not move. */
typedef struct {
  AdmDocument document;
  AdmScene scene;
} AdmFile;

/**
 * Read a sound's ADM, and select the programme of this number or name, or the first for NULL. The
 * notes tell of other programmes and of all that is not rendered. Clear it, whatever the result.
 */
UsatStatus adm_file_open(AdmFile* file, SoundIn* sound, const char* programme, UsatText* notes,
                         UsatError* error);

void adm_file_clear(AdmFile* file);

/** Say in a phrase what each programme holds, or list that as JSON. */
UsatStatus adm_file_describe(const AdmFile* file, bool as_json, UsatText* text, UsatError* error);

#endif
