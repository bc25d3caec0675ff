// SPDX-License-Identifier: ISC

#include "ui/model/speakers/editing.h"

#include "ui/model/speakers/rooms.h"

#include "core/base/number.h"

#include <string.h>

/** Speakers that were placed with a tape measure still count as a pair. */
#define MIRROR_TOLERANCE_DEG 3.0

#define NEW_ROOM_NAME "My room"
#define FIRST_DISTANCE_M 2.0f

uint32_t usat_mirror_partner(const UsatLayout* layout, uint32_t row) {
  const UsatSpeaker* const speaker = &layout->speakers[row];
  const UsatVector own = usat_speaker_direction(speaker);
  const UsatVector image = usat_mirrored(own, USAT_MIRROR_LEFT_RIGHT);
  uint32_t partner = USAT_NO_ROW;
  double nearest_deg = fmin(MIRROR_TOLERANCE_DEG, usat_angle_deg(own, image));
  for (uint32_t other = 0; other < layout->n_speakers; ++other) {
    const double angle_deg =
        usat_angle_deg(usat_speaker_direction(&layout->speakers[other]), image);
    if (other != row && layout->speakers[other].is_lfe == speaker->is_lfe &&
        angle_deg < nearest_deg) {
      partner = other;
      nearest_deg = angle_deg;
    }
  }
  return partner;
}

/** Overwrites only the room that is being edited. */
static UsatStatus take_layout(UsatDocument* document, UsatSide side, UsatLayout* layout,
                              UsatError* error) {
  const uint32_t number = usat_settings_choice(&document->asked, usat_format_parameter(side));
  if (!usat_asked_layout(document, side)->n_speakers) {
    usat_copy_line(layout->name, sizeof layout->name, NEW_ROOM_NAME);
  } else if (number != USAT_FORMAT_CUSTOM) {
    usat_snprintf(layout->name, sizeof layout->name, "%s, edited", usat_standard_label(number));
  } else {
    usat_document_set_layout(document, side, layout);
    return USAT_OK;
  }
  return usat_add_room(document, side, layout, error);
}

UsatStatus usat_set_speaker(UsatDocument* document, UsatSide side, uint32_t row,
                            const UsatSpeaker* speaker, uint32_t partner, UsatError* error) {
  const UsatLayout* const asked = usat_asked_layout(document, side);
  const UsatSpeaker before = asked->speakers[row];
  UsatLayout layout = *asked;
  layout.speakers[row] = *speaker;
  if (usat_layout_equals(&layout, asked)) {
    return USAT_OK;
  }
  if (speaker->trim_db != before.trim_db || speaker->is_muted != before.is_muted ||
      speaker->is_solo != before.is_solo || speaker->delay_ms != before.delay_ms ||
      speaker->is_inverted != before.is_inverted) {
    usat_document_set_levels(document, side, &layout);
    if (usat_layout_equals(&layout, asked)) {
      return USAT_OK;
    }
  }

  if (partner < layout.n_speakers) {
    UsatSpeaker* const image = &layout.speakers[partner];
    if (speaker->azimuth_deg != before.azimuth_deg ||
        speaker->elevation_deg != before.elevation_deg) {
      usat_speaker_set_direction(image, -speaker->azimuth_deg, speaker->elevation_deg);
    }
    if (speaker->distance_m != before.distance_m) {
      image->distance_m = speaker->distance_m;
    }
  }
  return take_layout(document, side, &layout, error);
}

bool usat_can_add_speaker(const UsatDocument* document, UsatSide side) {
  return !(side == USAT_INPUT && document->host->is_panner) &&
         usat_asked_layout(document, side)->n_speakers < document->host->n_channels[side];
}

static double emptiest_azimuth_deg(const UsatLayout* layout) {
  UsatVector mains[USAT_MAX_CHANNELS];
  const uint32_t n_mains = usat_layout_mains(layout, mains);
  int best_deg = 0;
  double widest_deg = 0;
  for (int azimuth_deg = 0; n_mains && azimuth_deg < 360; ++azimuth_deg) {
    const UsatVector direction = usat_direction(azimuth_deg, 0);
    const double gap_deg =
        usat_angle_deg(direction, mains[usat_nearest(mains, n_mains, direction)]);
    if (gap_deg > widest_deg + 1e-6) {
      best_deg = azimuth_deg;
      widest_deg = gap_deg;
    }
  }
  return best_deg;
}

UsatStatus usat_add_speaker(UsatDocument* document, UsatSide side, UsatError* error) {
  if (!usat_can_add_speaker(document, side)) {
    return USAT_OK;
  }
  UsatLayout layout = *usat_asked_layout(document, side);
  UsatSpeaker speaker = {.channel = 1, .distance_m = layout.n_speakers ? 0 : FIRST_DISTANCE_M};
  while (usat_layout_speaker_on(&layout, speaker.channel)) {
    ++speaker.channel;
  }
  // As far as the farthest, so that distance compensation changes nothing.
  for (uint32_t row = 0; row < layout.n_speakers; ++row) {
    speaker.distance_m = fmaxf(speaker.distance_m, layout.speakers[row].distance_m);
  }
  usat_speaker_set_direction(&speaker, emptiest_azimuth_deg(&layout), 0);
  layout.speakers[layout.n_speakers++] = speaker;
  return take_layout(document, side, &layout, error);
}

UsatStatus usat_remove_speaker(UsatDocument* document, UsatSide side, uint32_t row,
                               UsatError* error) {
  UsatLayout layout = *usat_asked_layout(document, side);
  if (row >= layout.n_speakers || layout.n_speakers == 1) {
    return USAT_OK;
  }
  --layout.n_speakers;
  memmove(&layout.speakers[row], &layout.speakers[row + 1],
          (layout.n_speakers - row) * sizeof(UsatSpeaker));
  return take_layout(document, side, &layout, error);
}

UsatStatus usat_start_room(UsatDocument* document, UsatSide side, UsatError* error) {
  UsatFormat format = document->sides[side].format;
  uint32_t stereo = 0;
  if (!format.layout.n_speakers && usat_standard_find("stereo", &stereo)) {
    usat_standard_format(stereo, USAT_ORDER_ITU, &format);
  }
  usat_copy_line(format.layout.name, sizeof format.layout.name, NEW_ROOM_NAME);
  return usat_add_room(document, side, &format.layout, error);
}
