// SPDX-License-Identifier: ISC

/** What one programme of an ADM file plays: the rendering items of ITU-R BS.2127. */

#ifndef USAT_CLI_ADM_SCENE_H
#define USAT_CLI_ADM_SCENE_H

#include "cli/adm/document.h"

enum { ADM_MAX_ITEMS = 16384, ADM_NO_BED = ADM_MAX_ITEMS };

/** A track as one channel of one object. */
typedef struct {
  uint32_t track; ///< From 0
  uint32_t type;
  uint32_t number;           ///< The digits of its channel's id
  const AdmElement* channel; ///< NULL for a common definition
  const AdmReference* pack;  ///< Or NULL
  UsatConvention convention; ///< Of Ambisonics
  const AdmBlock* blocks;
  uint32_t n_blocks;
  AdmBlock object; ///< Its times, gain and offset, with the flags of the blocks too

  /** Speakers, Ambisonics and binaural tracks form beds. This is the first item of its own. */
  uint32_t bed;
} AdmItem;

/** {0} is empty. It borrows its document. */
typedef struct {
  const AdmDocument* document;
  uint32_t n_tracks;
  AdmItem* items;
  uint32_t n_items;
  uint32_t n_objects;  ///< The items that are in no bed
  uint32_t n_matrixed; ///< Channels of the type Matrix, which are left out
} AdmScene;

/**
 * Select a programme, from 0. A file with none plays all its objects or, with none of those, all
 * its tracks. Clear `scene` afterwards, whatever the result.
 */
UsatStatus adm_scene_init(AdmScene* scene, const AdmDocument* document, uint32_t programme,
                          uint32_t n_tracks, UsatError* error);

void adm_scene_clear(AdmScene* scene);

/**
 * Declare a channel for each item of a bed, and list those. A bed that is no format by itself, as
 * an LFE or one ear is not, gets a further channel with no item.
 */
UsatStatus adm_bed_declare(const AdmScene* scene, uint32_t bed, Declaration* declaration,
                           const AdmItem* items[USAT_MAX_CHANNELS], UsatError* error);

/** If the scene is one bed that plays unchanged for `duration_s`, declare the tracks by it. */
bool adm_scene_declare(const AdmScene* scene, double duration_s, Declaration* declaration);

#endif
