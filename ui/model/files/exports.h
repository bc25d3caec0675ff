// SPDX-License-Identifier: ISC

/** All that the window can write: the matrix, either layout and the preset, in each file format. */

#ifndef USAT_UI_MODEL_FILES_EXPORTS_H
#define USAT_UI_MODEL_FILES_EXPORTS_H

#include "ui/model/model.h"

typedef enum {
  USAT_SUBJECT_MATRIX,
  USAT_SUBJECT_OUTPUT_LAYOUT,
  USAT_SUBJECT_INPUT_LAYOUT,
  USAT_SUBJECT_PRESET,
  USAT_N_SUBJECTS,
} UsatSubject;

typedef struct {
  UsatSubject subject;
  size_t format; ///< From 0
} UsatExport;

/** Such as "Output layout". */
const char* usat_subject_label(UsatSubject subject);

/** Whether there is such a thing just now. */
bool usat_subject_exists(const UsatModel* model, UsatSubject subject);

/** The name of the file format, or NULL past a subject's last. */
const char* usat_export_label(UsatExport choice);

/** A file name to offer, such as "ambix5-to-7.1.4.ambdec". */
void usat_export_name(const UsatModel* model, UsatExport choice, char* name, size_t size);

/** With its dot. */
const char* usat_export_extension(UsatExport choice);

/** Append a sentence for each thing that is heard, but that the file will not hold. */
void usat_export_notes(const UsatModel* model, UsatExport choice, UsatText* notes);

/** Append the file. The matrix is the one being heard; the rest is as asked for, without the rooms
 * that are only kept. */
UsatStatus usat_export_write(const UsatModel* model, UsatExport choice, UsatText* text,
                             UsatError* error);

#endif
