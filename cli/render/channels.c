// SPDX-License-Identifier: ISC

#include "cli/render/channels.h"

#include "cli/render/channel_notes.h"
#include "core/format/standard.h"

typedef struct {
  Request* request;
  UsatSettings* settings;
  const SoundIn* sound;
  const Declaration* declaration;
  DeclaredFormat declared;
  ChannelMap map;
  bool is_adapted; ///< The map is of the declared channels, and not of those stored
  UsatText* notes;
} Resolver;

static uint32_t chosen_number(const Resolver* resolver) {
  return usat_settings_choice(resolver->settings, USAT_IN_FORMAT);
}

static bool is_straight(const ChannelMap* map, uint32_t n_channels) {
  const ChannelMap straight = channel_map_straight(n_channels);
  return !memcmp(map->sources, straight.sources, n_channels * sizeof *map->sources);
}

/** Finds the order in which a standard layout has the channels as the file has them. */
static bool find_order(const Declaration* declaration, uint32_t number, UsatChannelOrder* order) {
  for (*order = 0; *order < USAT_N_ORDERS; ++*order) {
    UsatFormat format;
    ChannelMap map;
    usat_standard_format(number, *order, &format);
    if (match_channels(declaration, &format, &map) && is_straight(&map, format.n_channels)) {
      return true;
    }
  }
  return false;
}

/** A preset is made for a kind of material, so a file of that kind knows better what it is. */
static bool file_overrides_preset(const Resolver* resolver, const UsatFormat* chosen) {
  const DeclaredFormat* const declared = &resolver->declared;
  return !resolver->request->by_option.has[USAT_IN_FORMAT] && declared->is_playable &&
         !resolver->declaration->is_assumed && chosen_number(resolver) != USAT_FORMAT_CUSTOM &&
         declared->format.kind == chosen->kind;
}

static void take_format_of_file(Resolver* resolver) {
  const DeclaredFormat* const declared = &resolver->declared;
  resolver->settings->values[USAT_IN_FORMAT] = (float)declared->number;
  resolver->request->given.has[USAT_IN_FORMAT] = true;
  if (declared->number == USAT_FORMAT_CUSTOM) {
    usat_settings_set_layout(resolver->settings, USAT_INPUT, &declared->format.layout);
    resolver->map = channel_map_straight(declared->format.n_channels);
  }
}

/**
 * Maps the declared channels onto the standard format of the settings. An order that a preset gives
 * stays in them, since an imported matrix may rest on it, and the channels are moved to suit.
 */
static bool follow_file(Resolver* resolver) {
  const Request* const request = resolver->request;
  UsatSettings* const settings = resolver->settings;
  UsatChannelOrder order = USAT_ORDER_ITU;
  if (!request->given.has[USAT_IN_ORDER] &&
      find_order(resolver->declaration, chosen_number(resolver), &order)) {
    settings->values[USAT_IN_ORDER] = (float)order;
  }
  UsatFormat format;
  usat_standard_format(chosen_number(resolver), usat_settings_choice(settings, USAT_IN_ORDER),
                       &format);
  if (!match_channels(resolver->declaration, &format, &resolver->map)) {
    return false;
  }
  const bool is_moved = format.layout.n_speakers && !is_straight(&resolver->map, format.n_channels);
  if (is_moved && request->is_order_chosen && resolver->sound->n_readers == 1 &&
      resolver->declaration->n_channels == format.n_channels) {
    return false;
  }
  if (is_moved && request->given.has[USAT_IN_ORDER] && !request->is_order_chosen) {
    note_declared(resolver->notes, resolver->sound, &resolver->declared,
                  "so the preset's order is ignored");
  }
  return true;
}

/** Ambisonics that a file does not declare may have a head-locked pair, or be of mixed order. */
static bool take_as_ambisonics(Resolver* resolver, const UsatFormat* format) {
  Declaration assumed = {.n_channels = resolver->declaration->n_channels};
  const bool is_fuma = format->convention == USAT_CONVENTION_FUMA;
  const bool has_pair = !is_fuma && assumed.n_channels == format->n_channels + 2;
  if (format->kind != USAT_KIND_AMBISONICS ||
      declaration_count(resolver->declaration, ROLE_COMPONENT) ||
      (declaration_has_roles(resolver->declaration) &&
       !(has_pair && resolver->request->by_option.has[USAT_IN_FORMAT]))) {
    return false;
  }
  const bool is_declared =
      has_pair ? declare_ambisonics(&assumed, format->convention, format->n_channels)
               : is_fuma && declare_fuma(&assumed);
  if (!is_declared || !match_channels(&assumed, format, &resolver->map)) {
    return false;
  }
  usat_text_printf(resolver->notes, "%s has %u channels, which are taken as %s %s\n",
                   resolver->sound->name, assumed.n_channels, format->name,
                   has_pair ? "and a head-locked pair" : "of mixed order, as in an .amb file");
  return true;
}

/** Whether a custom format is what the file declares: its speakers, or A-format in its order. */
static bool is_like_file(const Declaration* declaration, const UsatFormat* format) {
  bool is_a_format = format->kind == USAT_KIND_LINEAR;
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    is_a_format &=
        declaration->channels[i].role == ROLE_CAPSULE && declaration->channels[i].index == i;
  }
  return is_a_format || match_is_alike(declaration, &format->layout);
}

/** Takes the channels as they stand, whatever the file says. */
static UsatStatus take_as_stored(Resolver* resolver, const UsatFormat* format, UsatError* error) {
  const Declaration* const declaration = resolver->declaration;
  const uint32_t n_channels = format->n_channels;
  resolver->is_adapted =
      !declaration->is_adaptor_optional || declaration_n_stored(declaration) != n_channels;
  resolver->map = channel_map_straight(n_channels);
  if (resolver->is_adapted && declaration->n_channels != n_channels &&
      !take_as_ambisonics(resolver, format)) {
    return refuse_input(resolver->sound, &resolver->declared, format, error);
  }
  const bool is_custom = chosen_number(resolver) == USAT_FORMAT_CUSTOM;
  const UsatChannelOrder order = usat_settings_choice(resolver->settings, USAT_IN_ORDER);
  if (declaration_has_roles(declaration) && !declaration->is_assumed &&
      !(is_custom && is_like_file(declaration, format))) {
    note_overruled(resolver->notes, resolver->sound, &resolver->declared, format,
                   is_custom ? USAT_N_ORDERS : order);
  } else if (!is_custom && order == USAT_ORDER_ITU && !resolver->request->is_order_chosen) {
    note_order_assumed(resolver->notes, resolver->sound, chosen_number(resolver));
  }
  return USAT_OK;
}

static UsatStatus resolve_map(Resolver* resolver, UsatError* error) {
  const DeclaredFormat* const declared = &resolver->declared;
  bool follows_file = !resolver->request->given.has[USAT_IN_FORMAT];
  UsatFormat format;
  if (!follows_file) {
    const UsatStatus status = usat_settings_format(resolver->settings, USAT_INPUT, &format, error);
    if (status) {
      return status;
    }
    if (chosen_number(resolver) != USAT_FORMAT_CUSTOM && follow_file(resolver)) {
      return USAT_OK;
    }
    // Stems come in a wildcard's order, so their names count in a room too.
    if (chosen_number(resolver) == USAT_FORMAT_CUSTOM && resolver->sound->n_readers > 1 &&
        !is_like_file(resolver->declaration, &format) &&
        match_channels(resolver->declaration, &format, &resolver->map)) {
      return USAT_OK;
    }
    follows_file =
        declared->number != chosen_number(resolver) && file_overrides_preset(resolver, &format);
    if (!follows_file) {
      return take_as_stored(resolver, &format, error);
    }
    note_preset_overridden(resolver->notes, resolver->sound, declared, &format);
  }
  if (!declared->is_playable) {
    return refuse_input(resolver->sound, declared, NULL, error);
  }
  take_format_of_file(resolver);
  note_taken_from_file(resolver->notes, resolver->sound, declared);
  if (declared->number == USAT_FORMAT_CUSTOM || follow_file(resolver)) {
    return USAT_OK;
  }
  usat_standard_format(declared->number, usat_settings_choice(resolver->settings, USAT_IN_ORDER),
                       &format);
  return take_as_stored(resolver, &format, error);
}

/** Pitch and roll move sound into the components that a mixed order lacks, so then none is absent.
 */
static UsatComponentSet find_absent(const Resolver* resolver, const UsatFormat* format) {
  const float* const values = resolver->settings->values;
  const bool leaves_horizon = values[USAT_PITCH] != 0.0f || values[USAT_ROLL] != 0.0f;
  UsatComponentSet absent = {0};
  for (uint32_t i = 0; !leaves_horizon && i < format->n_channels; ++i) {
    if (resolver->map.sources[i] == NO_CHANNEL) {
      usat_component_set_add(&absent, usat_component(format->convention, i).acn);
    }
  }
  return absent;
}

UsatStatus channels_resolve(Request* request, const SoundIn* sound, Routing* routing,
                            UsatText* notes, UsatError* error) {
  Resolver resolver = {.request = request,
                       .settings = &request->settings,
                       .sound = sound,
                       .declaration = &sound->declaration,
                       .is_adapted = true,
                       .notes = notes};
  *routing = (Routing){0};
  match_format(&sound->declaration, &resolver.declared);
  UsatFormat format;
  UsatStatus status = resolve_map(&resolver, error);
  if (status || (status = usat_settings_format(&request->settings, USAT_INPUT, &format, error))) {
    return status;
  }
  // Where a file tells nothing of its components, those of a preset hold.
  if (format.kind == USAT_KIND_AMBISONICS &&
      (declaration_count(&sound->declaration, ROLE_COMPONENT) ||
       sound->declaration.n_channels != format.n_channels)) {
    request->settings.absent_components = find_absent(&resolver, &format);
  }
  if (resolver.is_adapted) {
    note_mapping(notes, sound, &resolver.map, &format);
  }
  return routing_init(routing, &resolver.map, format.n_channels,
                      resolver.is_adapted ? &sound->declaration.adaptor : NULL, error);
}
