// SPDX-License-Identifier: ISC

#include "cli/render/channel_notes.h"

#include "core/base/number.h"
#include "core/model/parameters.h"

enum { MAX_SPEAKERS_LISTED = 16 };

typedef struct {
  char text[256];
} Phrase;

USAT_PRINTF(2, 3) static void extend(Phrase* phrase, const char* format, ...) {
  const size_t length = strlen(phrase->text);
  va_list list;
  va_start(list, format);
  usat_vsnprintf(phrase->text + length, sizeof phrase->text - length, format, list);
  va_end(list);
}

static void list_speakers(Phrase* phrase, const UsatLayout* layout) {
  for (uint32_t i = 0; layout->n_speakers <= MAX_SPEAKERS_LISTED && i < layout->n_speakers; ++i) {
    const UsatSpeaker* const speaker = &layout->speakers[i];
    extend(phrase, "%s%s", i ? " " : " (", speaker->label);
    if (!speaker->label[0]) {
      extend(phrase, "%.0f/%.0f", (double)speaker->azimuth_deg + 0.0,
             (double)speaker->elevation_deg);
    }
    extend(phrase, "%s", i + 1 == layout->n_speakers ? ")" : "");
  }
}

/** Such as "5.1 (L C R Ls Rs LFE)" or "FuMa order 2, of mixed order". */
static Phrase name_declared(const Declaration* declaration, const DeclaredFormat* declared) {
  Phrase phrase = {""};
  UsatLayout layout;
  const uint32_t n_components = declaration_count(declaration, ROLE_COMPONENT);
  if (declaration_count(declaration, ROLE_CAPSULE)) {
    extend(&phrase, "A-format");
  } else if (!declared->is_playable) {
    extend(&phrase, "%s", n_components ? "Ambisonics among other channels" : "only subwoofers");
  } else if (n_components) {
    extend(&phrase, "%s (%s%s)%s", declared->format.name, usat_standard_label(declared->number),
           n_components < declared->format.n_channels ? ", mixed" : "",
           declaration_count(declaration, ROLE_HEAD_LOCKED) ? " and a head-locked pair" : "");
  } else if (match_layout(declaration, &layout)) {
    if (declared->number == USAT_FORMAT_CUSTOM) {
      extend(&phrase, "%u speakers", layout.n_speakers);
    } else {
      extend(&phrase, "%s", declared->format.name);
    }
    list_speakers(&phrase, &layout);
  }
  return phrase;
}

void note_declared(UsatText* notes, const SoundIn* sound, const DeclaredFormat* declared,
                   const char* consequence) {
  const Declaration* const declaration = &sound->declaration;
  usat_text_printf(notes, "%s declares %s by its %s, %s\n", sound->name,
                   name_declared(declaration, declared).text,
                   declaration->origin ? declaration->origin : "number of channels", consequence);
}

void note_taken_from_file(UsatText* notes, const SoundIn* sound, const DeclaredFormat* declared) {
  const Declaration* const declaration = &sound->declaration;
  if (declaration->is_assumed && declaration->origin) {
    usat_text_printf(notes, "%s is taken as %s from its %s; give --from if it is not\n",
                     sound->name, name_declared(declaration, declared).text, declaration->origin);
  } else if (declared->number == USAT_FORMAT_CUSTOM) {
    note_declared(notes, sound, declared, "and is played as those");
  } else if (declaration->is_binaural) {
    usat_text_printf(notes, "%s is made for headphones, and is played as stereo\n", sound->name);
  } else if (declaration->is_by_count && declaration->n_channels == 4) {
    usat_text_printf(notes,
                     "%s is taken as quad from its %s; if it is B-format, give --from ambix1 or "
                     "--from fuma1\n",
                     sound->name, declaration->origin);
  }
}

void note_overruled(UsatText* notes, const SoundIn* sound, const DeclaredFormat* declared,
                    const UsatFormat* chosen, UsatChannelOrder order) {
  Phrase consequence = {""};
  extend(&consequence, "but is played as %s", chosen->name);
  if (order != USAT_N_ORDERS && chosen->kind == USAT_KIND_SPEAKERS) {
    extend(&consequence, ":%s", usat_parameter_choice(USAT_IN_ORDER, order).name);
    list_speakers(&consequence, &chosen->layout);
  }
  extend(&consequence, ", as you ask");
  note_declared(notes, sound, declared, consequence.text);
}

void note_preset_overridden(UsatText* notes, const SoundIn* sound, const DeclaredFormat* declared,
                            const UsatFormat* chosen) {
  Phrase consequence = {""};
  extend(&consequence, "so it is played as that, and not as the preset's %s", chosen->name);
  note_declared(notes, sound, declared, consequence.text);
}

void note_order_assumed(UsatText* notes, const SoundIn* sound, uint32_t number) {
  UsatFormat itu;
  usat_standard_format(number, USAT_ORDER_ITU, &itu);
  if (!usat_standard_is_in_wave_order(number, &itu)) {
    usat_text_printf(
        notes,
        "%s does not declare its channels, so ITU order is assumed; add :itu, :wave or "
        ":film to the format to settle it\n",
        sound->name);
  }
}

/** Lists the names of the standard formats that are as wide as the file, and that it allows. */
static Phrase list_fitting(const Declaration* declaration) {
  Phrase names = {""};
  for (uint32_t number = USAT_FORMAT_CUSTOM + 1; number < USAT_N_FORMATS; ++number) {
    UsatFormat format;
    ChannelMap map;
    usat_standard_format(number, USAT_ORDER_WAVE, &format);
    const char* const joint = names.text[0] ? " or " : "";
    if (!usat_parameter_offers(USAT_IN_FORMAT, number)) {
      continue;
    }
    if (format.n_channels == declaration->n_channels &&
        (!declaration_has_roles(declaration) || match_channels(declaration, &format, &map))) {
      extend(&names, "%s%s", joint, format.name);
    }
  }
  const uint32_t order =
      declaration->n_channels > 2 ? usat_harmonic_degree(declaration->n_channels - 3) : 0;
  if (order && order <= USAT_MAX_ORDER && usat_n_harmonics(order) + 2 == declaration->n_channels &&
      !declaration_has_roles(declaration)) {
    extend(&names, "%sambix%u (with a head-locked pair)", names.text[0] ? " or " : "", order);
  }
  return names;
}

void note_mapping(UsatText* notes, const SoundIn* sound, const ChannelMap* map,
                  const UsatFormat* format) {
  const Declaration* const declaration = &sound->declaration;
  if (declaration->adaptor.values && declaration_count(declaration, ROLE_POSITION)) {
    usat_text_printf(notes,
                     "%s declares mid and side by its %s, which are played as left and right\n",
                     sound->name, declaration->origin);
  }
  bool is_played[USAT_MAX_CHANNELS + 1] = {false};
  Phrase guessed = {""};
  for (uint32_t i = 0; i < format->n_channels; ++i) {
    const uint32_t source = map->sources[i];
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, i + 1);
    is_played[source] |= speaker || !format->layout.n_speakers;
    if (map->n_unnamed && speaker && declaration->channels[source].role == ROLE_UNKNOWN) {
      extend(&guessed, "%s%u as %s", guessed.text[0] ? ", " : "", source + 1, speaker->label);
    }
  }
  is_played[map->head_locked[0]] = is_played[map->head_locked[1]] = true;
  Phrase left_out = {""};
  for (uint32_t i = 0; declaration_has_roles(declaration) && i < declaration->n_channels; ++i) {
    if (!is_played[i] && declaration->channels[i].role == ROLE_UNKNOWN) {
      extend(&left_out, "%s%u", left_out.text[0] ? ", " : "", i + 1);
    }
  }
  if (guessed.text[0]) {
    usat_text_printf(notes, "%s names only some of its channels; as %s, it plays %s\n", sound->name,
                     format->name, guessed.text);
  }
  if (left_out.text[0]) {
    const Phrase names = list_fitting(declaration);
    usat_text_printf(notes,
                     "%s names only some of its channels, so these are left out: %s; to play them, "
                     "give --from %s%s\n",
                     sound->name, left_out.text, names.text,
                     names.text[0] ? "" : "with a layout file");
  }
}

UsatStatus refuse_input(const SoundIn* sound, const DeclaredFormat* declared,
                        const UsatFormat* chosen, UsatError* error) {
  const Declaration* const declaration = &sound->declaration;
  if (!chosen && declaration_count(declaration, ROLE_CAPSULE)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s declares A-format by its %s; convert it with the microphone's own "
                     "software, or give --preset a-format for ideal capsules",
                     sound->name, declaration->origin);
  }
  if (!declared->is_playable && declaration_has_roles(declaration)) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "%s declares %s by its %s, which usat does not render; split it, or give "
                     "--from to say what it holds",
                     sound->name, name_declared(declaration, declared).text, declaration->origin);
  }
  Phrase problem = {""};
  if (chosen) {
    extend(&problem, "%s has %u", chosen->name, chosen->n_channels);
  } else {
    extend(&problem, "does not declare their format");
  }
  Phrase remedy = {""};
  const Phrase names = list_fitting(declaration);
  if (!declared->is_playable || (declaration->is_assumed && names.text[0])) {
    extend(&remedy, "give --from %s%sa layout file that fits", names.text,
           names.text[0] ? " or " : "with ");
  } else if (declared->number == USAT_FORMAT_CUSTOM) {
    extend(&remedy, "it declares %s, so give it no input format",
           name_declared(declaration, declared).text);
  } else {
    extend(&remedy, "give --from %s, which it declares", declared->format.name);
  }
  return USAT_FAIL(error, USAT_ERROR_INVALID, "%s has %d channel%s, but %s; %s", sound->name,
                   sound->info.channels, sound->info.channels == 1 ? "" : "s", problem.text,
                   remedy.text);
}
