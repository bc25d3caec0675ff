// SPDX-License-Identifier: ISC

/** A file's Audio Definition Model (ITU-R BS.2076): the graph in its chna and axml chunks. */

#ifndef USAT_CLI_ADM_DOCUMENT_H
#define USAT_CLI_ADM_DOCUMENT_H

#include "cli/sound/adm.h"
#include "cli/sound/header/header.h"

enum {
  ADM_MAX_DEPTH = 32, ///< Of XML elements, and of objects or packs within each other
  ADM_MAX_PROGRAMMES = 256,
  ADM_MAX_ELEMENTS = 250000,
  ADM_MAX_REFERENCES = 1000000,
  ADM_MAX_BLOCKS = 50000000,
  ADM_ID_SIZE = 24,
};

/** An element contains those of the kinds up to ADM_CHANNEL that it refers to. */
typedef enum {
  ADM_PROGRAMME,
  ADM_CONTENT,
  ADM_OBJECT,
  ADM_PACK,
  ADM_CHANNEL,
  ADM_STREAM,
  ADM_TRACK_FORMAT,
  ADM_TRACK_UID,
  ADM_VALUE_SET,
  ADM_CHNA_ENTRY, ///< Its id is that of a track UID
  ADM_COMPLEMENT, ///< Of a reference alone: to an object that can play instead
} AdmKind;

/** Bit numbers. Those before ADM_N_UNRENDERED are features that we do not render. */
typedef enum {
  ADM_DIFFUSE,
  ADM_DIVERGENCE,
  ADM_ZONES,
  ADM_SCREEN,
  ADM_VIRTUALISATION,
  ADM_NEAR_FIELD,
  ADM_N_UNRENDERED,
  ADM_HAS_POSITION = ADM_N_UNRENDERED,
  ADM_CARTESIAN,
  ADM_HEAD_LOCKED,
  ADM_MUTED,
} AdmFlag;

/** An audioBlockFormat. An object has the same fields, with an offset for its position. */
typedef struct {
  double start_s; ///< From the start of its object
  double end_s;   ///< Infinite if it has no duration
  float ramp_s;   ///< How long it takes to reach its values; infinite for the whole block
  float gain;
  float position[3];   ///< Azimuth, elevation and distance; or X (right), Y (front) and Z (up)
  float size[3];       ///< Width, depth and height
  float lock_distance; ///< Within which it snaps to a speaker; negative for never
  uint32_t flags;
} AdmBlock;

/** A block that lasts for ever and changes nothing. */
extern const AdmBlock adm_default_block;

static inline bool adm_has(const AdmBlock* block, AdmFlag flag) {
  return block->flags >> flag & 1U;
}

typedef struct AdmElement AdmElement;

typedef struct {
  AdmKind kind;
  char id[ADM_ID_SIZE];
  AdmElement* target; ///< NULL if the file does not define it, as with the common definitions
} AdmReference;

struct AdmElement {
  AdmKind kind;
  char id[ADM_ID_SIZE]; ///< In capitals
  char name[64];
  AdmBlock own; ///< Of an object or a value set. A channel's has the flags of all its blocks
  uint32_t first_reference;
  uint32_t n_references;
  const AdmElement* parent; ///< One that contains it, or a track format's stream; or NULL
  uint32_t height;          ///< Of the nest of its own kind that it contains
  uint32_t track;           ///< Of a chna entry, from 0

  // Of a channel. A pack may have the convention too.
  uint32_t type;
  uint32_t first_block; ///< Its blocks are in order of time
  uint32_t n_blocks;
  char label[48];
  bool is_lfe;
  bool has_convention;
  UsatConvention convention;
  float order; ///< NaN unless it is given, as is the degree
  float degree;
};

/** {0} is empty. */
typedef struct {
  AdmElement* elements; ///< By kind and then by id, so the programmes come first
  AdmReference* references;
  AdmBlock* blocks;
  uint32_t n_elements;
  uint32_t n_references;
  uint32_t n_blocks;
  uint32_t n_programmes;
} AdmDocument;

/** Read the chunks that `header` has found. Clear `document` afterwards, whatever the result. */
UsatStatus adm_document_read(AdmDocument* document, Source* source, const Header* header,
                             UsatError* error);

void adm_document_clear(AdmDocument* document);

/** NULL if the file does not define it. */
AdmElement* adm_find(const AdmDocument* document, AdmKind kind, const char* id);

/** The first reference of a kind, or NULL. `element` may be NULL. */
const AdmReference* adm_reference(const AdmDocument* document, const AdmElement* element,
                                  AdmKind kind);

/** The eight hexadecimal digits of an id such as "AT_00010003_01", or 0. */
uint32_t adm_id_number(const char* id);

// For the readers of the chunks. An element's references and blocks must be added in one run.

UsatStatus adm_add_element(AdmDocument* document, AdmKind kind, const char* id, UsatError* error);
UsatStatus adm_add_reference(AdmDocument* document, AdmElement* element, AdmKind kind,
                             const char* id, UsatError* error);
UsatStatus adm_add_block(AdmDocument* document, AdmElement* channel, UsatError* error);
UsatStatus adm_read_axml(AdmDocument* document, Source* source, ChunkPlace chunk, UsatError* error);

#endif
