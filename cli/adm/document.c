// SPDX-License-Identifier: ISC

#include "cli/adm/document.h"

#include "cli/sound/bytes.h"

#include <ctype.h>
#include <stdlib.h>

const AdmBlock adm_default_block = {
    .end_s = INFINITY, .ramp_s = INFINITY, .gain = 1.0f, .lock_distance = -1.0f};

uint32_t adm_id_number(const char* id) {
  const bool is_valid = strlen(id) > 3 && strspn(id + 3, "0123456789ABCDEF") == 8;
  return is_valid ? (uint32_t)strtoul(id + 3, NULL, 16) : 0;
}

static void copy_id(char target[ADM_ID_SIZE], const char* id) {
  usat_copy_line(target, ADM_ID_SIZE, id);
  for (; *target; ++target) {
    *target = (char)toupper((unsigned char)*target);
  }
}

/** Returns `items` with room for one more, or NULL. They double whenever they fill a power of 2. */
static void* grow(void* items, uint32_t count, size_t size) {
  return count & (count - 1) ? items : realloc(items, (count ? 2 * (size_t)count : 1) * size);
}

static UsatStatus refuse_count(int limit, const char* what, UsatError* error) {
  return USAT_FAIL(error, USAT_ERROR_LIMIT, "there are more than %d %s", limit, what);
}

UsatStatus adm_add_element(AdmDocument* document, AdmKind kind, const char* id, UsatError* error) {
  if (document->n_elements == ADM_MAX_ELEMENTS) {
    return refuse_count(ADM_MAX_ELEMENTS, "elements", error);
  }
  if (kind == ADM_PROGRAMME && document->n_programmes++ == ADM_MAX_PROGRAMMES) {
    return refuse_count(ADM_MAX_PROGRAMMES, "programmes", error);
  }
  AdmElement* const elements = grow(document->elements, document->n_elements, sizeof *elements);
  if (!elements) {
    return USAT_FAIL_MEMORY(error);
  }
  document->elements = elements;
  elements[document->n_elements] = (AdmElement){.kind = kind,
                                                .own = adm_default_block,
                                                .first_reference = document->n_references,
                                                .first_block = document->n_blocks,
                                                .order = NAN,
                                                .degree = NAN};
  copy_id(elements[document->n_elements++].id, id);
  return USAT_OK;
}

UsatStatus adm_add_reference(AdmDocument* document, AdmElement* element, AdmKind kind,
                             const char* id, UsatError* error) {
  if (document->n_references == ADM_MAX_REFERENCES) {
    return refuse_count(ADM_MAX_REFERENCES, "references", error);
  }
  AdmReference* const all = grow(document->references, document->n_references, sizeof *all);
  if (!all) {
    return USAT_FAIL_MEMORY(error);
  }
  document->references = all;
  all[document->n_references] = (AdmReference){.kind = kind};
  copy_id(all[document->n_references++].id, id);
  ++element->n_references;
  return USAT_OK;
}

UsatStatus adm_add_block(AdmDocument* document, AdmElement* channel, UsatError* error) {
  if (document->n_blocks == ADM_MAX_BLOCKS) {
    return refuse_count(ADM_MAX_BLOCKS, "blocks", error);
  }
  AdmBlock* const blocks = grow(document->blocks, document->n_blocks, sizeof *blocks);
  if (!blocks) {
    return USAT_FAIL_MEMORY(error);
  }
  document->blocks = blocks;
  blocks[document->n_blocks++] = adm_default_block;
  ++channel->n_blocks;
  return USAT_OK;
}

/** An entry names a track format or, since BS.2076-2, a channel padded with "_00". */
static UsatStatus read_chna_entry(AdmDocument* document, Bytes entry, UsatError* error) {
  const uint32_t track = bytes_little(&entry, 2);
  char uid[sizeof "ATU_00000001"] = "";
  char format[sizeof "AT_00010001_01"] = "";
  char pack[sizeof "AP_00010001"] = "";
  memcpy(uid, bytes_take(&entry, sizeof uid - 1).data, sizeof uid - 1);
  memcpy(format, bytes_take(&entry, sizeof format - 1).data, sizeof format - 1);
  memcpy(pack, entry.data, sizeof pack - 1);
  const bool is_channel = format[1] == 'C';
  if (is_channel) {
    format[strlen("AC_00010001")] = '\0';
  }
  // Writers reserve room with entries for track 0.
  UsatStatus status = track ? adm_add_element(document, ADM_CHNA_ENTRY, uid, error) : USAT_OK;
  if (status || !track) {
    return status;
  }
  AdmElement* const element = &document->elements[document->n_elements - 1];
  element->track = track - 1;
  if (format[0] == 'A') {
    status = adm_add_reference(document, element, is_channel ? ADM_CHANNEL : ADM_TRACK_FORMAT,
                               format, error);
  }
  return status || pack[0] != 'A' ? status
                                  : adm_add_reference(document, element, ADM_PACK, pack, error);
}

static UsatStatus read_chna(AdmDocument* document, Source* source, ChunkPlace chunk,
                            UsatError* error) {
  UsatStatus status = USAT_OK;
  uint8_t entry[CHNA_ENTRY_SIZE];
  for (uint64_t offset = 4;
       !status && offset + sizeof entry <= chunk.size &&
       source_read(source, chunk.start + (int64_t)offset, entry, sizeof entry) == sizeof entry;
       offset += sizeof entry) {
    status = read_chna_entry(document, (Bytes){entry, sizeof entry, false}, error);
  }
  return status;
}

static int compare_elements(const void* a, const void* b) {
  const AdmElement* const first = a;
  const AdmElement* const second = b;
  return first->kind == second->kind ? strcmp(first->id, second->id)
                                     : (int)first->kind - (int)second->kind;
}

AdmElement* adm_find(const AdmDocument* document, AdmKind kind, const char* id) {
  AdmElement key = {.kind = kind == ADM_COMPLEMENT ? ADM_OBJECT : kind};
  copy_id(key.id, id);
  return bsearch(&key, document->elements, document->n_elements, sizeof key, compare_elements);
}

const AdmReference* adm_reference(const AdmDocument* document, const AdmElement* element,
                                  AdmKind kind) {
  for (uint32_t i = 0; element && i < element->n_references; ++i) {
    if (document->references[element->first_reference + i].kind == kind) {
      return &document->references[element->first_reference + i];
    }
  }
  return NULL;
}

static UsatStatus resolve_references(AdmDocument* document, AdmElement* element, UsatError* error) {
  if (element > document->elements && !compare_elements(element - 1, element)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "%s is defined twice", element->id);
  }
  for (uint32_t i = 0; i < element->n_references; ++i) {
    AdmReference* const reference = &document->references[element->first_reference + i];
    reference->target = adm_find(document, reference->kind, reference->id);
    if (!reference->target && reference->kind <= ADM_OBJECT) {
      return USAT_FAIL(error, USAT_ERROR_INVALID, "%s refers to %s, which is not defined",
                       element->id, reference->id);
    }
    const bool is_parent = element->kind == ADM_STREAM
                               ? reference->kind == ADM_TRACK_FORMAT
                               : element->kind <= ADM_PACK && reference->kind <= ADM_CHANNEL &&
                                     (element->kind == ADM_PACK) == (reference->kind >= ADM_PACK);
    if (reference->target && is_parent) {
      reference->target->parent = element;
    }
  }
  return USAT_OK;
}

/** Heights settle within a round for each level of nesting. In a loop, they rise for ever. */
static UsatStatus check_nesting(AdmDocument* document, UsatError* error) {
  for (bool has_risen = true; has_risen;) {
    has_risen = false;
    for (uint32_t i = 0; i < document->n_elements; ++i) {
      AdmElement* const element = &document->elements[i];
      for (uint32_t j = 0; j < element->n_references; ++j) {
        const AdmReference* const inner = &document->references[element->first_reference + j];
        if (inner->target && inner->kind == element->kind &&
            inner->target->height >= element->height) {
          element->height = inner->target->height + 1;
          has_risen = true;
        }
      }
      if (element->height > ADM_MAX_DEPTH) {
        return USAT_FAIL(error, USAT_ERROR_LIMIT,
                         "the references of %s make a loop, or are nested more than %d deep",
                         element->id, ADM_MAX_DEPTH);
      }
    }
  }
  return USAT_OK;
}

UsatStatus adm_document_read(AdmDocument* document, Source* source, const Header* header,
                             UsatError* error) {
  *document = (AdmDocument){0};
  UsatStatus status = read_chna(document, source, header->chna, error);
  if (!status && header->axml.size) {
    status = adm_read_axml(document, source, header->axml, error);
  }
  if (status || !document->n_elements) {
    return status;
  }
  qsort(document->elements, document->n_elements, sizeof(AdmElement), compare_elements);
  for (uint32_t i = 0; !status && i < document->n_elements; ++i) {
    status = resolve_references(document, &document->elements[i], error);
  }
  return status ? status : check_nesting(document, error);
}

void adm_document_clear(AdmDocument* document) {
  free(document->elements);
  free(document->references);
  free(document->blocks);
  *document = (AdmDocument){0};
}
