// SPDX-License-Identifier: ISC

#include "cli/sound/out/layouts.h"

#include "cli/sound/core_audio.h"
#include "cli/sound/match.h"
#include "core/base/number.h"
#include "core/format/standard.h"

void content_init(Content* content, uint32_t number, const UsatFormat* format) {
  *content = (Content){.format = *format};
  if (number == USAT_FORMAT_BINAURAL) {
    content->mask = MASK_STEREO;
  } else if (usat_standard_wave_mask(number) && usat_standard_is_in_wave_order(number, format)) {
    content->mask = usat_standard_wave_mask(number);
  }
  Declaration declaration = {.n_channels = format->n_channels};
  declare_mask(&declaration, content->mask);
  DeclaredFormat understood;
  match_format(&declaration, &understood);
  content->is_mask_exact = content->mask && understood.number == number;
}

bool is_second_lfe(const UsatSpeaker* speaker) {
  return usat_position_of_name(speaker->label) == USAT_POSITION_LFE2;
}

static void append_description(UsatText* body, uint32_t label, const UsatSpeaker* speaker) {
  const bool has_coordinates = label == CAF_LABEL_COORDINATES;
  append_integer(body, label, 4, BYTES_BIG_ENDIAN);
  append_integer(body, has_coordinates ? COORDINATES_SPHERICAL : 0, 4, BYTES_BIG_ENDIAN);
  append_float(body, has_coordinates ? -speaker->azimuth_deg : 0.0f, BYTES_BIG_ENDIAN);
  append_float(body, has_coordinates ? speaker->elevation_deg : 0.0f, BYTES_BIG_ENDIAN);
  append_float(body, has_coordinates ? 1.0f : 0.0f, BYTES_BIG_ENDIAN);
}

/**
 * Speakers get coordinates and not names, because ffmpeg before version 7 takes any named speakers
 * to be in WAVE order.
 */
static uint32_t label_of(const UsatSpeaker* speaker) {
  if (speaker && speaker->is_lfe) {
    return is_second_lfe(speaker) ? CAF_LABEL_LFE2 : CAF_LABEL_LFE;
  }
  return speaker ? CAF_LABEL_COORDINATES : CAF_LABEL_UNUSED;
}

static uint32_t tag_of(const Content* content) {
  const UsatFormat* const format = &content->format;
  if (format->kind == USAT_KIND_AMBISONICS && format->convention == USAT_CONVENTION_FUMA) {
    return CAF_LAYOUT_B_FORMAT;
  }
  if (format->kind == USAT_KIND_AMBISONICS) {
    return format->convention == USAT_CONVENTION_N3D ? CAF_LAYOUT_ACN_N3D : CAF_LAYOUT_ACN_SN3D;
  }
  if (content->is_mask_exact && format->n_channels <= 2) {
    return format->n_channels == 1 ? CAF_LAYOUT_MONO : CAF_LAYOUT_STEREO;
  }
  if (content->is_mask_exact) {
    return CAF_LAYOUT_BITMAP;
  }
  if (format->kind == USAT_KIND_BINAURAL) {
    return CAF_LAYOUT_BINAURAL;
  }
  return format->layout.n_speakers ? CAF_LAYOUT_DESCRIPTIONS : CAF_LAYOUT_DISCRETE;
}

void core_audio_append_layout(UsatText* body, const Content* content) {
  const UsatFormat* const format = &content->format;
  const uint32_t tag = tag_of(content);
  const uint32_t n_descriptions = tag == CAF_LAYOUT_DESCRIPTIONS ? format->n_channels : 0;
  append_integer(body, tag << 16U | (tag > CAF_LAYOUT_BITMAP ? format->n_channels : 0), 4,
                 BYTES_BIG_ENDIAN);
  append_integer(body, tag == CAF_LAYOUT_BITMAP ? content->mask : 0, 4, BYTES_BIG_ENDIAN);
  append_integer(body, n_descriptions, 4, BYTES_BIG_ENDIAN);
  for (uint32_t channel = 1; channel <= n_descriptions; ++channel) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, channel);
    append_description(body, label_of(speaker), speaker);
  }
}

void own_tag_append(UsatText* value, const UsatFormat* format) {
  if (format->kind == USAT_KIND_AMBISONICS) {
    usat_text_printf(value, "%s", format->name);
  }
  for (uint32_t channel = 1; format->layout.n_speakers && channel <= format->n_channels;
       ++channel) {
    const UsatSpeaker* const speaker = usat_layout_speaker_on(&format->layout, channel);
    usat_text_printf(value, "%s", channel > 1 ? " " : "");
    if (speaker && !speaker->is_lfe) {
      usat_text_printf(value, "%.9g/%.9g", usat_shortest(speaker->azimuth_deg),
                       usat_shortest(speaker->elevation_deg));
    } else {
      usat_text_printf(value, "%s", speaker ? "LFE" : "-");
    }
  }
}
