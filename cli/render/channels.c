// SPDX-License-Identifier: ISC

#include "cli/render/channels.h"

#include "cli/render/wording.h"
#include "core/format/standard.h"

typedef struct {
  Request* request;
  UsatSettings* settings;
  const SoundIn* sound;
  const Declaration* declaration;
  Holding held; ///< What the file holds by its own word
  ChannelMap map;
  bool is_adapted; ///< The map is of the declared channels, and not of those stored
  UsatText* notes;
} Settling;

static uint32_t chosen_number(const Settling* settling) {
  return usat_settings_choice(settling->settings, USAT_IN_FORMAT);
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
static bool file_overrides_preset(const Settling* settling, const UsatFormat* chosen) {
  const Holding* const held = &settling->held;
  return !settling->request->by_option.has[USAT_IN_FORMAT] && held->is_playable &&
         !settling->declaration->is_assumed && chosen_number(settling) != USAT_FORMAT_CUSTOM &&
         held->format.kind == chosen->kind;
}

static void take_format_of_file(Settling* settling) {
  const Holding* const held = &settling->held;
  settling->settings->values[USAT_IN_FORMAT] = (float)held->number;
  settling->request->given.has[USAT_IN_FORMAT] = true;
  if (held->number == USAT_FORMAT_CUSTOM) {
    usat_settings_set_layout(settling->settings, USAT_INPUT, &held->format.layout);
    settling->map = channel_map_straight(held->format.n_channels);
  }
}

/**
 * Maps the declared channels onto the standard format of the settings. An order that a preset gives
 * stays in them, since an imported matrix may rest on it, and the channels are moved to suit.
 */
static bool follow_file(Settling* settling) {
  const Request* const request = settling->request;
  UsatSettings* const settings = settling->settings;
  UsatChannelOrder order = USAT_ORDER_ITU;
  if (!request->given.has[USAT_IN_ORDER] &&
      find_order(settling->declaration, chosen_number(settling), &order)) {
    settings->values[USAT_IN_ORDER] = (float)order;
  }
  UsatFormat format;
  usat_standard_format(chosen_number(settling), usat_settings_choice(settings, USAT_IN_ORDER),
                       &format);
  if (!match_channels(settling->declaration, &format, &settling->map)) {
    return false;
  }
  const bool is_moved = format.layout.n_speakers && !is_straight(&settling->map, format.n_channels);
  if (is_moved && request->is_order_chosen && settling->sound->n_readers == 1 &&
      settling->declaration->n_channels == format.n_channels) {
    return false;
  }
  if (is_moved && request->given.has[USAT_IN_ORDER] && !request->is_order_chosen) {
    note_held(settling->notes, settling->sound, &settling->held,
              "so the preset's order is ignored");
  }
  return true;
}

/** Ambisonics that a file does not declare may have a head-locked pair, or be of mixed order. */
static bool take_as_ambisonics(Settling* settling, const UsatFormat* format) {
  Declaration assumed = {.n_channels = settling->declaration->n_channels};
  const bool is_fuma = format->convention == USAT_CONVENTION_FUMA;
  const bool has_pair = !is_fuma && assumed.n_channels == format->n_channels + 2;
  if (format->kind != USAT_KIND_AMBISONICS ||
      declaration_count(settling->declaration, ROLE_COMPONENT) ||
      (declaration_speaks(settling->declaration) &&
       !(has_pair && settling->request->by_option.has[USAT_IN_FORMAT]))) {
    return false;
  }
  const bool is_declared =
      has_pair ? declare_ambisonics(&assumed, format->convention, format->n_channels)
               : is_fuma && declare_fuma(&assumed);
  if (!is_declared || !match_channels(&assumed, format, &settling->map)) {
    return false;
  }
  usat_text_printf(settling->notes, "%s has %u channels, which are taken as %s %s\n",
                   settling->sound->name, assumed.n_channels, format->name,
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
static UsatStatus take_as_stored(Settling* settling, const UsatFormat* format, UsatError* error) {
  const Declaration* const declaration = settling->declaration;
  const uint32_t n_channels = format->n_channels;
  settling->is_adapted =
      !declaration->is_adaptor_optional || declaration_n_stored(declaration) != n_channels;
  settling->map = channel_map_straight(n_channels);
  if (settling->is_adapted && declaration->n_channels != n_channels &&
      !take_as_ambisonics(settling, format)) {
    return refuse_input(settling->sound, &settling->held, format, error);
  }
  const bool is_custom = chosen_number(settling) == USAT_FORMAT_CUSTOM;
  const UsatChannelOrder order = usat_settings_choice(settling->settings, USAT_IN_ORDER);
  if (declaration_speaks(declaration) && !declaration->is_assumed &&
      !(is_custom && is_like_file(declaration, format))) {
    note_overruled(settling->notes, settling->sound, &settling->held, format,
                   is_custom ? USAT_N_ORDERS : order);
  } else if (!is_custom && order == USAT_ORDER_ITU && !settling->request->is_order_chosen) {
    note_order_assumed(settling->notes, settling->sound, chosen_number(settling));
  }
  return USAT_OK;
}

static UsatStatus settle_map(Settling* settling, UsatError* error) {
  const Holding* const held = &settling->held;
  bool follows_file = !settling->request->given.has[USAT_IN_FORMAT];
  UsatFormat format;
  if (!follows_file) {
    const UsatStatus status = usat_settings_format(settling->settings, USAT_INPUT, &format, error);
    if (status) {
      return status;
    }
    if (chosen_number(settling) != USAT_FORMAT_CUSTOM && follow_file(settling)) {
      return USAT_OK;
    }
    // Stems come in a wildcard's order, so their names count in a room too.
    if (chosen_number(settling) == USAT_FORMAT_CUSTOM && settling->sound->n_readers > 1 &&
        !is_like_file(settling->declaration, &format) &&
        match_channels(settling->declaration, &format, &settling->map)) {
      return USAT_OK;
    }
    follows_file =
        held->number != chosen_number(settling) && file_overrides_preset(settling, &format);
    if (!follows_file) {
      return take_as_stored(settling, &format, error);
    }
    note_preset_overridden(settling->notes, settling->sound, held, &format);
  }
  if (!held->is_playable) {
    return refuse_input(settling->sound, held, NULL, error);
  }
  take_format_of_file(settling);
  note_understood(settling->notes, settling->sound, held);
  if (held->number == USAT_FORMAT_CUSTOM || follow_file(settling)) {
    return USAT_OK;
  }
  usat_standard_format(held->number, usat_settings_choice(settling->settings, USAT_IN_ORDER),
                       &format);
  return take_as_stored(settling, &format, error);
}

/** Pitch and roll move sound into the components that a mixed order lacks, so then none is absent.
 */
static UsatComponentSet find_absent(const Settling* settling, const UsatFormat* format) {
  const float* const values = settling->settings->values;
  const bool is_tilted = values[USAT_PITCH] != 0.0f || values[USAT_ROLL] != 0.0f;
  UsatComponentSet absent = {0};
  for (uint32_t i = 0; !is_tilted && i < format->n_channels; ++i) {
    if (settling->map.sources[i] == NO_CHANNEL) {
      usat_component_set_add(&absent, usat_component(format->convention, i).acn);
    }
  }
  return absent;
}

UsatStatus channels_settle(Request* request, const SoundIn* sound, Feed* routing, UsatText* notes,
                           UsatError* error) {
  Settling settling = {.request = request,
                       .settings = &request->settings,
                       .sound = sound,
                       .declaration = &sound->declaration,
                       .is_adapted = true,
                       .notes = notes};
  *routing = (Feed){0};
  match_holding(&sound->declaration, &settling.held);
  UsatFormat format;
  UsatStatus status = settle_map(&settling, error);
  if (status || (status = usat_settings_format(&request->settings, USAT_INPUT, &format, error))) {
    return status;
  }
  // Where a file tells nothing of its components, those of a preset hold.
  if (format.kind == USAT_KIND_AMBISONICS &&
      (declaration_count(&sound->declaration, ROLE_COMPONENT) ||
       sound->declaration.n_channels != format.n_channels)) {
    request->settings.absent_components = find_absent(&settling, &format);
  }
  if (settling.is_adapted) {
    note_mapping(notes, sound, &settling.map, &format);
  }
  return feed_init(routing, &settling.map, format.n_channels,
                   settling.is_adapted ? &sound->declaration.adaptor : NULL, error);
}
