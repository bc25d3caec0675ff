// SPDX-License-Identifier: ISC

#include "cli/adm/file.h"

#include "cli/sound/match.h"
#include "core/base/number.h"
#include "core/format/standard.h"
#include "core/io/json.h"

static const char* plural(uint32_t count) {
  return count == 1 ? "" : "s";
}

/** A number counts from 1, and wins over a name or an id. */
static bool find_programme(const AdmDocument* document, const char* word, uint32_t* index) {
  double number = 0.0;
  const bool is_number = usat_parse_number(word, &number) && number <= document->n_programmes;
  for (*index = 0; *index < document->n_programmes; ++*index) {
    const AdmElement* const programme = &document->elements[*index];
    if (is_number ? number == *index + 1
                  : usat_same_word(word, programme->name) || usat_same_word(word, programme->id)) {
      return true;
    }
  }
  // A file that defines none plays as one.
  return number == 1.0 && document->n_elements;
}

/** List the programmes but `skipped`. */
static void append_programmes(UsatText* text, const AdmDocument* document, uint32_t skipped) {
  for (uint32_t i = 0, n_listed = 0; i < document->n_programmes; ++i) {
    if (i != skipped) {
      usat_text_printf(text, "%s%u \"%s\"", n_listed++ ? ", " : "", i + 1,
                       document->elements[i].name);
    }
  }
}

static UsatStatus refuse_programme(const AdmDocument* document, const char* name, const char* word,
                                   UsatError* error) {
  UsatText list = {0};
  append_programmes(&list, document, UINT32_MAX);
  usat_error_set(error, "%s has no programme \"%s\"; %s%s", name, word,
                 list.length ? "give one of " : "leave out --programme", usat_text_string(&list));
  usat_text_clear(&list);
  return USAT_ERROR_INVALID;
}

static void note_unrendered(const AdmScene* scene, bool has_dbmd, UsatText* notes) {
  static const char* const features[ADM_N_UNRENDERED] = {"diffuseness",
                                                         "divergence",
                                                         "excluded zones",
                                                         "screen scaling or edge lock",
                                                         "headphone virtualisation",
                                                         "a near-field reference distance"};
  const char* lead = "not rendered: ";
  for (AdmFlag flag = 0; flag < ADM_N_UNRENDERED; ++flag) {
    uint32_t count = 0;
    for (uint32_t i = 0; i < scene->n_items; ++i) {
      const AdmItem* const item = &scene->items[i];
      count += adm_has(&item->object, flag) && (item->bed == ADM_NO_BED || item->bed == i);
    }
    if (count) {
      usat_text_printf(notes, "%s%s (%u object%s)", lead, features[flag], count, plural(count));
      lead = ", ";
    }
  }
  if (scene->n_matrixed) {
    usat_text_printf(notes, "%s%u channel%s of the type Matrix", lead, scene->n_matrixed,
                     plural(scene->n_matrixed));
    lead = ", ";
  }
  if (has_dbmd) {
    usat_text_printf(notes, "%sDolby's trims and binaural settings (the dbmd chunk)", lead);
  }
  usat_text_printf(notes, "%s", has_dbmd || *lead == ',' ? "\n" : "");
}

static UsatStatus refuse_document(const SoundReader* reader, UsatStatus status, UsatError* error) {
  const char* remedy = "export it again, or give --from to play its tracks as they stand";
  if (source_is_pipe(&reader->source) && !reader->header.axml.size) {
    remedy = "give the file by its name, since a pipe hides any XML after the audio";
  } else if (reader->header.has_packed_xml && !reader->header.axml.size) {
    remedy = "export it with an axml chunk, since usat does not read bxml or sxml";
  }
  return USAT_FAIL(error, status, "cannot play the ADM of %s: %s; %s", reader->source.name,
                   error->message, remedy);
}

UsatStatus adm_file_open(AdmFile* file, SoundIn* sound, const char* programme, UsatText* notes,
                         UsatError* error) {
  *file = (AdmFile){0};
  SoundReader* const reader = sound->readers;
  const Header* const header = &reader->header;
  const bool has_adm = sound->n_readers == 1 && header->chna.size >= CHNA_ENTRY_SIZE;
  UsatStatus status =
      has_adm ? adm_document_read(&file->document, &reader->source, header, error) : USAT_OK;
  uint32_t index = 0;
  if (!status && programme && !find_programme(&file->document, programme, &index)) {
    return refuse_programme(&file->document, sound->name, programme, error);
  }
  if (sound->n_readers == 1 && (header->has_packed_xml || (header->axml.size && !has_adm))) {
    usat_text_printf(notes, "%s has XML that is ignored, since %s\n", sound->name,
                     has_adm ? "it is compressed or serial" : "no chna chunk ties it to tracks");
  }
  if (!status && file->document.n_elements) {
    status =
        adm_scene_init(&file->scene, &file->document, index, (uint32_t)sound->info.channels, error);
    if (!status && !file->scene.n_items) {
      status = USAT_FAIL(error, USAT_ERROR_INVALID, "it has no bed or object to play");
    }
  }
  if (status) {
    return refuse_document(reader, status, error);
  }
  if (file->document.n_programmes > 1) {
    usat_text_printf(notes, "programme %u \"%s\" plays; --programme chooses another: ", index + 1,
                     file->document.elements[index].name);
    append_programmes(notes, &file->document, index);
    usat_text_printf(notes, "\n");
  }
  note_unrendered(&file->scene, has_adm && header->has_dbmd, notes);
  return USAT_OK;
}

void adm_file_clear(AdmFile* file) {
  adm_scene_clear(&file->scene);
  adm_document_clear(&file->document);
}

static UsatStatus describe_scene(const AdmScene* scene, bool as_json, UsatText* text,
                                 UsatError* error) {
  for (uint32_t bed = 0, n_beds = 0; bed < scene->n_items; ++bed) {
    Declaration declaration;
    const AdmItem* items[USAT_MAX_CHANNELS] = {NULL};
    DeclaredFormat held;
    if (scene->items[bed].bed != bed) {
      continue;
    }
    if (adm_bed_declare(scene, bed, &declaration, items, error)) {
      return USAT_ERROR_INVALID;
    }
    match_format(&declaration, &held);
    if (held.number == USAT_FORMAT_CUSTOM) {
      const uint32_t n_items = declaration.n_channels - !items[declaration.n_channels - 1];
      usat_snprintf(held.format.name, sizeof held.format.name, "%u channel%s", n_items,
                    plural(n_items));
    }
    const char* const name = scene->items[bed].type == ADM_BINAURAL ? "binaural" : held.format.name;
    usat_text_printf(text, as_json ? "%s\"%s\"" : "%sa bed of %s", n_beds++ ? ", " : "", name);
  }
  if (as_json) {
    usat_text_printf(text, "], \"objects\": %u}", scene->n_objects);
  } else {
    usat_text_printf(text, "%s%u object%s", scene->n_objects < scene->n_items ? " and " : "",
                     scene->n_objects, plural(scene->n_objects));
  }
  return USAT_OK;
}

UsatStatus adm_file_describe(const AdmFile* file, bool as_json, UsatText* text, UsatError* error) {
  const AdmDocument* const document = &file->document;
  UsatStatus status = USAT_OK;
  usat_text_printf(text, "%s", as_json ? "{\n  \"programmes\": [" : "");
  for (uint32_t i = 0; !status && (!i || i < document->n_programmes); ++i) {
    const char* const name = document->n_programmes ? document->elements[i].name : "";
    if (as_json) {
      usat_text_printf(text, "%s\n    {\"number\": %u, \"name\": ", i ? "," : "", i + 1);
      usat_json_append_string(text, name);
      usat_text_printf(text, ", \"beds\": [");
    } else if (document->n_programmes) {
      usat_text_printf(text, "%sprogramme %u \"%s\" with ", i ? ", " : "", i + 1, name);
    }
    AdmScene scene;
    status = adm_scene_init(&scene, document, i, file->scene.n_tracks, error);
    status = status ? status : describe_scene(&scene, as_json, text, error);
    adm_scene_clear(&scene);
  }
  usat_text_printf(text, "%s", as_json ? "\n  ]\n}\n" : "");
  return status;
}
