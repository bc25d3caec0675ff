// SPDX-License-Identifier: ISC

#include "cli/adm/scene.h"

#include "cli/adm/panner.h"
#include "cli/sound/match.h"
#include "core/base/number.h"
#include "core/format/standard.h"

#include <stdlib.h>
#include <string.h>

/** What a selection knows of an element. */
typedef struct {
  bool is_reached;
  bool is_excluded; ///< A complementary object that is not the default
  AdmBlock values;  ///< Of an object, with the gain of those that contain it
} Mark;

typedef struct {
  const AdmDocument* document;
  Mark* marks;     ///< For each element
  uint32_t* queue; ///< Of those reached, each after the one that contains it
  uint32_t n_queued;
} Selection;

static Mark* mark_of(const Selection* selection, const AdmElement* element) {
  return &selection->marks[element - selection->document->elements];
}

/** A programme or a content may choose one of the object's alternative value sets. */
static AdmBlock values_of(const Selection* selection, const AdmElement* element) {
  AdmBlock values = element->own;
  for (uint32_t i = 0; i < element->n_references; ++i) {
    const AdmReference* const set = &selection->document->references[element->first_reference + i];
    if (element->kind == ADM_OBJECT && set->kind == ADM_VALUE_SET && set->target &&
        mark_of(selection, set->target)->is_reached) {
      values = set->target->own;
    }
  }
  return values;
}

static void reach(Selection* selection, const AdmElement* element, const AdmBlock* outer) {
  Mark* const mark = mark_of(selection, element);
  if (!mark->is_reached && !mark->is_excluded) {
    mark->is_reached = true;
    mark->values = values_of(selection, element);
    mark->values.gain *= adm_has(&mark->values, ADM_MUTED) ? 0.0f : outer->gain;
    mark->values.flags |= outer->flags & 1U << ADM_HEAD_LOCKED;
    selection->queue[selection->n_queued++] = (uint32_t)(element - selection->document->elements);
  }
}

/** Reach the elements of one kind that `element` refers to. */
static void reach_all(Selection* selection, const AdmElement* element, AdmKind kind) {
  for (uint32_t i = 0; i < element->n_references; ++i) {
    const AdmReference* const inner =
        &selection->document->references[element->first_reference + i];
    if (inner->kind == kind && inner->target && kind == ADM_COMPLEMENT) {
      mark_of(selection, inner->target)->is_excluded |= !mark_of(selection, element)->is_excluded;
    } else if (inner->kind == kind && inner->target) {
      reach(selection, inner->target, &mark_of(selection, element)->values);
    }
  }
}

static void traverse(Selection* selection, uint32_t programme) {
  const AdmDocument* const document = selection->document;
  selection->n_queued = 0;
  for (uint32_t i = 0; i < document->n_elements; ++i) {
    selection->marks[i].is_reached = false;
  }
  for (uint32_t i = 0; i < document->n_elements; ++i) {
    const AdmElement* const element = &document->elements[i];
    if (document->n_programmes ? i == programme : element->kind <= ADM_OBJECT && !element->parent) {
      reach(selection, element, &adm_default_block);
    }
  }
  for (uint32_t i = 0; i < selection->n_queued; ++i) {
    const AdmElement* const element = &document->elements[selection->queue[i]];
    if (element->kind < ADM_OBJECT) {
      reach_all(selection, element, ADM_VALUE_SET);
    }
    reach_all(selection, element, element->kind == ADM_PROGRAMME ? ADM_CONTENT : ADM_OBJECT);
  }
}

/** A track leads to its channel directly, or by a track format and a stream format. */
static const AdmReference* find_format(const AdmDocument* document, const AdmElement* track) {
  const AdmReference* const direct = adm_reference(document, track, ADM_CHANNEL);
  const AdmReference* const format = adm_reference(document, track, ADM_TRACK_FORMAT);
  if (direct || !format) {
    return direct;
  }
  const AdmReference* const stream = adm_reference(document, format->target, ADM_STREAM);
  const AdmElement* const linked = format->target ? format->target->parent : NULL;
  const AdmReference* const channel =
      adm_reference(document, stream ? stream->target : linked, ADM_CHANNEL);
  // Where the links end, as in the common definitions, the channel has the number of the last.
  return channel ? channel : (stream ? stream : format);
}

/** The channel's own normalisation, or that of the nearest pack that has one. */
static UsatConvention find_convention(const AdmItem* item) {
  if (!item->channel) {
    return (item->number & 0xFFFFU) / 0x100;
  }
  const AdmElement* const chains[] = {item->channel->has_convention ? item->channel : NULL,
                                      item->pack ? item->pack->target : NULL, item->channel};
  for (size_t i = 0; i < USAT_COUNT(chains); ++i) {
    for (const AdmElement* element = chains[i]; element; element = element->parent) {
      if (element->has_convention) {
        return element->convention;
      }
    }
  }
  return USAT_CONVENTION_AMBIX;
}

/** Ambisonics has a pack within a pack for each order, so only speakers are told apart by pack. */
static bool is_alike(const AdmItem* a, const AdmItem* b) {
  return a->type == b->type && a->convention == b->convention &&
         adm_has(&a->object, ADM_HEAD_LOCKED) == adm_has(&b->object, ADM_HEAD_LOCKED) &&
         (a->type != ADM_SPEAKERS || !a->pack || !b->pack || !strcmp(a->pack->id, b->pack->id));
}

/** An item joins the latest bed of its like since `first`, unless that has its channel already. */
static uint32_t find_bed(const AdmScene* scene, const AdmItem* item, uint32_t first) {
  uint32_t bed = scene->n_items;
  for (uint32_t i = first; i < scene->n_items; ++i) {
    bed = is_alike(&scene->items[i], item) ? scene->items[i].bed : bed;
  }
  uint32_t n_channels = 0;
  for (uint32_t i = bed; i < scene->n_items; ++i) {
    const AdmItem* const other = &scene->items[i];
    if (other->bed == bed && (++n_channels == USAT_MAX_CHANNELS || other->number == item->number)) {
      return scene->n_items;
    }
  }
  return bed;
}

/** `first` is the first item of its object. */
static UsatStatus add_item(AdmScene* scene, const char* uid, const AdmBlock* object, uint32_t first,
                           UsatError* error) {
  const AdmDocument* const document = scene->document;
  const AdmElement* const entry = adm_find(document, ADM_CHNA_ENTRY, uid);
  const AdmElement* const defined = adm_find(document, ADM_TRACK_UID, uid);
  const AdmReference* format = find_format(document, entry);
  format = format ? format : find_format(document, defined);
  if (!entry || entry->track >= scene->n_tracks || !format) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "the chna chunk gives %s no track or no format",
                     uid);
  }
  if (scene->n_items == ADM_MAX_ITEMS) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT, "a programme has more than %d channels",
                     ADM_MAX_ITEMS);
  }
  AdmItem item = {.track = entry->track,
                  .number = adm_id_number(format->id),
                  .pack = adm_reference(document, entry, ADM_PACK),
                  .blocks = &adm_default_block,
                  .n_blocks = 1,
                  .object = *object};
  item.pack = item.pack ? item.pack : adm_reference(document, defined, ADM_PACK);
  char id[ADM_ID_SIZE];
  usat_snprintf(id, sizeof id, "AC_%08X", item.number);
  item.channel = format->kind == ADM_CHANNEL ? format->target : adm_find(document, ADM_CHANNEL, id);
  item.type = item.channel ? item.channel->type : item.number >> 16U;
  if (item.channel && (item.channel->n_blocks || item.type == ADM_OBJECTS)) {
    item.n_blocks = item.channel->n_blocks;
    item.blocks = item.n_blocks ? &document->blocks[item.channel->first_block] : NULL;
    item.object.flags |= item.channel->own.flags;
  }
  const bool is_common = item.type != ADM_OBJECTS && (item.number & 0xFFFFU) < ADM_FIRST_OWN;
  if (!item.type || item.type > ADM_BINAURAL || !(item.channel || is_common)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "track %u is %s, which the file does not define",
                     item.track + 1, format->id);
  }
  if (item.type == ADM_MATRIX) {
    ++scene->n_matrixed;
    return USAT_OK;
  }
  item.convention = item.type == ADM_HOA ? find_convention(&item) : USAT_CONVENTION_AMBIX;
  item.bed = item.type == ADM_OBJECTS ? ADM_NO_BED : find_bed(scene, &item, first);
  scene->n_objects += item.type == ADM_OBJECTS;
  scene->items[scene->n_items++] = item;
  return USAT_OK;
}

static UsatStatus add_objects(AdmScene* scene, Selection* selection, uint32_t programme,
                              UsatError* error) {
  const AdmDocument* const document = scene->document;
  // A complementary object gives way only if its default is in this programme.
  traverse(selection, programme);
  for (uint32_t i = 0; i < selection->n_queued; ++i) {
    reach_all(selection, &document->elements[selection->queue[i]], ADM_COMPLEMENT);
  }
  traverse(selection, programme);
  UsatStatus status = USAT_OK;
  for (uint32_t i = 0; i < selection->n_queued; ++i) {
    const AdmElement* const object = &document->elements[selection->queue[i]];
    const uint32_t first = scene->n_items;
    for (uint32_t j = 0; !status && j < object->n_references; ++j) {
      const AdmReference* const track = &document->references[object->first_reference + j];
      // UID 0 is a silent track.
      if (track->kind == ADM_TRACK_UID && strcmp(track->id, "ATU_00000000") != 0) {
        status = add_item(scene, track->id, &mark_of(selection, object)->values, first, error);
      }
    }
  }
  return status;
}

static UsatStatus add_tracks(AdmScene* scene, UsatError* error) {
  UsatStatus status = USAT_OK;
  bool is_taken[USAT_MAX_CHANNELS] = {false};
  for (uint32_t i = 0; !status && i < scene->document->n_elements; ++i) {
    const AdmElement* const entry = &scene->document->elements[i];
    if (entry->kind != ADM_CHNA_ENTRY || entry->track >= scene->n_tracks) {
      continue;
    }
    status = is_taken[entry->track]
                 ? USAT_FAIL(error, USAT_ERROR_INVALID,
                             "track %u has several meanings, and no object says when each holds",
                             entry->track + 1)
                 : add_item(scene, entry->id, &adm_default_block, 0, error);
    is_taken[entry->track] = true;
  }
  return status;
}

UsatStatus adm_scene_init(AdmScene* scene, const AdmDocument* document, uint32_t programme,
                          uint32_t n_tracks, UsatError* error) {
  *scene = (AdmScene){
      .document = document, .n_tracks = n_tracks, .items = malloc(ADM_MAX_ITEMS * sizeof(AdmItem))};
  Selection selection = {.document = document,
                         .marks = calloc(document->n_elements + 1, sizeof(Mark)),
                         .queue = calloc(document->n_elements + 1, sizeof(uint32_t))};
  bool has_objects = false;
  for (uint32_t i = 0; i < document->n_elements; ++i) {
    has_objects |= document->elements[i].kind == ADM_OBJECT;
  }
  UsatStatus status = USAT_OK;
  if (!scene->items || !selection.marks || !selection.queue) {
    status = USAT_FAIL_MEMORY(error);
  } else {
    status =
        has_objects ? add_objects(scene, &selection, programme, error) : add_tracks(scene, error);
  }
  free(selection.marks);
  free(selection.queue);
  return status;
}

void adm_scene_clear(AdmScene* scene) {
  free(scene->items);
  *scene = (AdmScene){0};
}

/** Polar angles say more than a label. `trusts_labels` ranks a label above a place in the cube. */
static void declare_speaker(Declaration* declaration, uint32_t channel, const AdmItem* item,
                            bool trusts_labels) {
  const char* const name =
      item->channel ? item->channel->label : usat_adm_speaker_name(item->number & 0xFFFFU);
  const bool is_named = name && channel_of_name(name, &declaration->channels[channel]);
  const AdmBlock* const block = item->blocks;
  if (is_named && usat_label_hints(name).is_lfe) {
    return;
  }
  if (item->channel && item->channel->is_lfe) {
    channel_of_name("LFE", &declaration->channels[channel]);
  } else if (adm_has(block, ADM_HAS_POSITION) && !adm_has(block, ADM_CARTESIAN)) {
    declare_direction(declaration, channel, block->position[0], block->position[1]);
  } else if (adm_has(block, ADM_HAS_POSITION) && !(is_named && trusts_labels)) {
    const UsatVector direction = adm_cube_direction(block->position);
    declare_direction(declaration, channel, usat_azimuth_deg(direction),
                      usat_elevation_deg(direction));
  }
}

/** A file's own channel is named leftEar or rightEar. */
static bool is_right_ear(const AdmItem* item) {
  const int initial = item->channel ? usat_lower_case(item->channel->name[0]) : 0;
  return initial == 'r' || (initial != 'l' && item->number % 2 == 0);
}

static void declare_item(Declaration* declaration, uint32_t channel, const AdmItem* item) {
  const AdmElement* const defined = item->channel;
  const uint32_t index = (item->number - 1) % 0x100;
  if (item->type == ADM_SPEAKERS) {
    declare_speaker(declaration, channel, item, true);
  } else if (item->type == ADM_BINAURAL) {
    channel_of_name(is_right_ear(item) ? "R" : "L", &declaration->channels[channel]);
  } else if (!defined && item->convention <= USAT_CONVENTION_FUMA) {
    declare_component(declaration, channel, item->convention, index);
  } else if (defined && defined->order <= USAT_MAX_ORDER &&
             fabsf(defined->degree) <= defined->order) {
    declare_component(declaration, channel, item->convention,
                      (uint32_t)(defined->order * (defined->order + 1) + defined->degree));
  }
}

/** Where a label such as "Ls" stands is only certain within a standard format. */
static void complete_speakers(Declaration* declaration, const AdmItem* const* items,
                              uint32_t n_items) {
  DeclaredFormat held;
  match_format(declaration, &held);
  for (uint32_t i = 0; held.number == USAT_FORMAT_CUSTOM && i < n_items; ++i) {
    declare_speaker(declaration, i, items[i], false);
  }
  if (!held.is_playable && declaration->n_channels < USAT_MAX_CHANNELS) {
    channel_of_name("C", &declaration->channels[declaration->n_channels++]);
  }
}

UsatStatus adm_bed_declare(const AdmScene* scene, uint32_t bed, Declaration* declaration,
                           const AdmItem* items[USAT_MAX_CHANNELS], UsatError* error) {
  *declaration = (Declaration){0};
  declaration_reset(declaration, USAT_MAX_CHANNELS, "ADM chunks");
  uint32_t n_channels = 0;
  for (const AdmItem* item = &scene->items[bed]; item < scene->items + scene->n_items; ++item) {
    if (item->bed != bed) {
      continue;
    }
    items[n_channels] = item;
    declare_item(declaration, n_channels, item);
    if (declaration->channels[n_channels++].role == ROLE_UNKNOWN) {
      return USAT_FAIL(error, USAT_ERROR_INVALID,
                       "track %u is AC_%08X, which is no speaker or component that usat knows; "
                       "give --from to play the tracks as they stand",
                       item->track + 1, item->number);
    }
  }
  declaration->n_channels = n_channels;
  if (scene->items[bed].type == ADM_BINAURAL && n_channels == 1) {
    channel_of_name(is_right_ear(items[0]) ? "L" : "R",
                    &declaration->channels[declaration->n_channels++]);
  } else if (scene->items[bed].type == ADM_SPEAKERS) {
    complete_speakers(declaration, items, n_channels);
  }
  return USAT_OK;
}

bool adm_scene_declare(const AdmScene* scene, double duration_s, Declaration* declaration) {
  Declaration bed;
  bool is_taken[USAT_MAX_CHANNELS] = {false};
  for (size_t i = 0; i < scene->n_items; ++i) {
    const AdmItem* const item = &scene->items[i];
    if (item->bed || item->type == ADM_BINAURAL || is_taken[item->track] || item->n_blocks > 1 ||
        item->blocks->gain * item->object.gain != 1.0f || adm_has(&item->object, ADM_HEAD_LOCKED) ||
        item->object.start_s + item->blocks->start_s > 0.0 ||
        fmin(item->object.end_s, item->blocks->end_s) < duration_s) {
      return false;
    }
    is_taken[item->track] = true;
  }
  const AdmItem* items[USAT_MAX_CHANNELS];
  if (!scene->n_items || adm_bed_declare(scene, 0, &bed, items, NULL) ||
      bed.n_channels != scene->n_items) {
    return false;
  }
  declaration_reset(declaration, scene->n_tracks, NULL);
  *declaration = bed;
  declaration->n_channels = scene->n_tracks;
  for (uint32_t track = 0; track < scene->n_tracks; ++track) {
    declaration->channels[track] = (Channel){.role = ROLE_UNUSED};
  }
  for (uint32_t i = 0; i < scene->n_items; ++i) {
    declaration->channels[scene->items[i].track] = bed.channels[i];
  }
  return true;
}
