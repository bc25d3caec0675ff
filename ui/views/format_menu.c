// SPDX-License-Identifier: ISC

/** The menu of one side's formats: the standard ones by family, and then the user's rooms. */

#include "ui/views/views.h"

#include "ui/model/speakers/editing.h"
#include "ui/model/speakers/rooms.h"
#include "ui/views/dialogs/dialogs.h"
#include "ui/views/parts.h"
#include "ui/widgets/menu.h"
#include "ui/widgets/tip.h"

#include "core/base/number.h"

#include <stdlib.h>
#include <string.h>

/** The dialog of rooms lists any others. */
enum { MAX_LISTED_ROOMS = 14 };

/** The values of items that are no standard format. */
enum { NEW_ROOM = USAT_N_FORMATS, ALL_ROOMS, FIRST_ROOM };

/** The first three are in the order of UsatConvention. */
typedef enum { AMBIX, N3D, FUMA, FLAT, WITH_HEIGHT, OBJECTS, HEADPHONES, N_FAMILIES } Family;

typedef struct {
  uint32_t number;
  Family family;
  uint32_t rank; ///< In its family
} Entry;

static Entry entry_of(uint32_t number) {
  UsatFormat format;
  usat_standard_format(number, USAT_ORDER_ITU, &format);
  if (format.kind == USAT_KIND_AMBISONICS) {
    return (Entry){number, (Family)format.convention, format.order};
  }
  if (format.kind != USAT_KIND_SPEAKERS) {
    return (Entry){number, format.kind == USAT_KIND_BINAURAL ? HEADPHONES : OBJECTS, 0};
  }
  // As the names go: by the speakers at ear level, then by LFE channels, then by the rest.
  uint32_t n_level = 0;
  uint32_t n_lfe = 0;
  for (uint32_t row = 0; row < format.layout.n_speakers; ++row) {
    n_lfe += format.layout.speakers[row].is_lfe;
    n_level +=
        !format.layout.speakers[row].is_lfe && format.layout.speakers[row].elevation_deg == 0;
  }
  return (Entry){number, n_level + n_lfe < format.layout.n_speakers ? WITH_HEIGHT : FLAT,
                 (n_level * USAT_MAX_CHANNELS + n_lfe) * USAT_MAX_CHANNELS + format.n_channels};
}

static int compare_entries(const void* first, const void* second) {
  const Entry* const a = first;
  const Entry* const b = second;
  if (a->family != b->family) {
    return (int)a->family - (int)b->family;
  }
  return a->rank != b->rank
             ? (int)a->rank - (int)b->rank
             : strcmp(usat_standard_label(a->number), usat_standard_label(b->number));
}

static UsatMenuItem* add_format(UsatScreen* screen, UsatSide side, const char* label,
                                uint32_t value, uint32_t n_channels) {
  UsatMenuItem* const item = usat_menu_add(&screen->gui, label, value);
  usat_snprintf(item->detail, sizeof item->detail, "%u ch", n_channels);
  item->is_disabled = n_channels > screen->model.host.n_channels[side];
  item->help = item->is_disabled ? "This format needs a USAT plugin with more channels." : NULL;
  return item;
}

static void add_standard_formats(UsatScreen* screen, UsatSide side) {
  static const char* const headings[N_FAMILIES] = {
      "Ambisonics, AmbiX",    "Ambisonics, N3D", "Ambisonics, FuMa", "Speakers",
      "Speakers with height", "Objects",         "Headphones"};
  const UsatParameterId id = usat_format_parameter(side);
  Entry entries[USAT_N_FORMATS];
  size_t n_entries = 0;
  for (uint32_t number = 1; number < USAT_N_FORMATS; ++number) {
    if (usat_parameter_offers(id, number)) {
      entries[n_entries++] = entry_of(number);
    }
  }
  qsort(entries, n_entries, sizeof *entries, compare_entries);
  for (size_t i = 0; i < n_entries; ++i) {
    const uint32_t number = entries[i].number;
    if (!i || entries[i].family != entries[i - 1].family) {
      usat_menu_add_heading(&screen->gui, headings[entries[i].family]);
    }
    add_format(screen, side, usat_standard_label(number), number, usat_standard_n_channels(number))
        ->is_current = number == usat_settings_choice(&screen->model.document.asked, id);
  }
}

static void add_rooms(UsatScreen* screen, UsatSide side) {
  UsatGui* const gui = &screen->gui;
  const UsatSettings* const asked = &screen->model.document.asked;
  const UsatRoomList list = usat_list_rooms(asked, side);
  usat_menu_add_heading(gui, "Your rooms");
  for (uint32_t i = 0; i < list.n_rooms; ++i) {
    const uint32_t place = list.places[i];
    const UsatCustomFormat* const room = usat_room_at(asked, side, place);
    if (i < MAX_LISTED_ROOMS || place == USAT_ROOM_IN_USE) {
      add_format(screen, side, usat_room_name(room), FIRST_ROOM + place, usat_room_n_channels(room))
          ->is_current = place == USAT_ROOM_IN_USE && usat_is_custom(asked, side);
    }
  }
  usat_menu_add(gui, "New room" USAT_ELLIPSIS, NEW_ROOM)->help =
      "Start a room from a copy of the present speakers.";
  UsatMenuItem* const item = usat_menu_add(gui, "Manage rooms" USAT_ELLIPSIS, ALL_ROOMS);
  item->help = "Rename, choose or delete the rooms of this project.";
  item->is_disabled = !list.n_rooms;
}

static UsatStatus choose(UsatScreen* screen, UsatSide side, uint32_t value, UsatError* error) {
  UsatDocument* const document = &screen->model.document;
  if (value < USAT_N_FORMATS) {
    usat_document_set(document, usat_format_parameter(side), (float)value);
    return USAT_OK;
  }
  if (value >= FIRST_ROOM) {
    return usat_choose_room(document, side, value - FIRST_ROOM, error);
  }
  const UsatStatus status = value == NEW_ROOM ? usat_start_room(document, side, error) : USAT_OK;
  if (!status) {
    usat_manage_rooms(screen, side, value == NEW_ROOM);
  }
  return status;
}

void usat_show_format_menu(UsatScreen* screen, UsatRect box, UsatSide side) {
  UsatGui* const gui = &screen->gui;
  const UsatDocument* const document = &screen->model.document;
  const UsatId id = usat_id("format", side);
  uint32_t value = usat_settings_choice(&document->asked, usat_format_parameter(side));
  const char* const label = value == USAT_FORMAT_CUSTOM
                                ? usat_room_name(&document->asked.custom[side])
                                : usat_standard_label(value);
  if (side == USAT_INPUT && screen->model.host.is_panner) {
    usat_draw_border(&gui->scene, box, USAT_CORNER, USAT_INK_RULE);
    usat_draw_text(&gui->scene, usat_inset(box, 10, 0), USAT_STYLE(BODY, MUTED, LEFT), label);
    return;
  }
  usat_tip(gui, box,
           side == USAT_INPUT ? "What the input channels hold." : "What the output channels feed.");
  if (usat_menu_button(gui, id, box, label,
                       document->sides[side].has_fault ? USAT_INK_ERROR : USAT_INK_TEXT)) {
    add_standard_formats(screen, side);
    add_rooms(screen, side);
  }
  if (usat_menu_choice(gui, id, &value)) {
    UsatError error;
    usat_model_report(&screen->model, choose(screen, side, value, &error), &error);
    usat_select_speaker(screen, USAT_NO_ROW);
  }
}
