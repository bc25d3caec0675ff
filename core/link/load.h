// SPDX-License-Identifier: ISC

/** How a user's file reaches the engine or the window: the task of a UsatFileJob. */

#ifndef USAT_CORE_LINK_LOAD_H
#define USAT_CORE_LINK_LOAD_H

#include "core/base/text.h"
#include "core/binaural/hrtf.h"

typedef enum { USAT_FILE_LAYOUT, USAT_FILE_PRESET, USAT_FILE_MATRIX, USAT_FILE_SOFA } UsatFileKind;

/** Starts as {0}, with a kind and a path. */
typedef struct {
  UsatFileKind kind;
  UsatText path;

  UsatStatus status;
  UsatError error;
  UsatText bytes;           ///< Of any file but a SOFA file
  const UsatHrtf* hrtf_set; ///< Share it to keep it. NULL for an empty path
} UsatLoad;

/** Read the file of a UsatLoad, within the limit of its kind. It may block for ever. */
void usat_load_run(void* task);

void usat_load_clear(void* task);

#endif
