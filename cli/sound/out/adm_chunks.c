// SPDX-License-Identifier: ISC

// A format in the Audio Definition Model: one pack, with a channel on each track that is in use.

#include "cli/sound/adm.h"
#include "cli/sound/out/layouts.h"
#include "core/base/number.h"

/** The common definitions have packs for the orders up to this one. */
enum { MAX_COMMON_ORDER = 6 };

#define SPEAKER_TYPE "typeLabel=\"0001\" typeDefinition=\"DirectSpeakers\""
#define HOA_TYPE "typeLabel=\"0004\" typeDefinition=\"HOA\""
#define PCM_FORMAT "formatLabel=\"0001\" formatDefinition=\"PCM\""

static uint32_t pack_id(const UsatFormat* format) {
  if (format->kind == USAT_KIND_AMBISONICS) {
    const uint32_t common = 0x10 * format->convention + format->order;
    return adm_id(ADM_HOA, format->order <= MAX_COMMON_ORDER ? common : ADM_FIRST_OWN);
  }
  return format->kind == USAT_KIND_BINAURAL ? adm_id(ADM_BINAURAL, 1)
                                            : adm_id(ADM_SPEAKERS, ADM_FIRST_OWN);
}

/** Of a channel (from 1), its stream and its track alike; 0 if it is not in use. */
static uint32_t channel_id(const UsatFormat* format, uint32_t channel) {
  if (format->kind == USAT_KIND_AMBISONICS) {
    const uint32_t acn = usat_component(format->convention, channel - 1).acn;
    return adm_id(ADM_HOA, adm_component_number(format->convention, acn));
  }
  if (format->kind == USAT_KIND_BINAURAL) {
    return adm_id(ADM_BINAURAL, channel);
  }
  return usat_layout_speaker_on(&format->layout, channel)
             ? adm_id(ADM_SPEAKERS, ADM_FIRST_OWN + channel - 1)
             : 0;
}

static void append_chna(UsatText* body, const UsatFormat* format) {
  const uint32_t n_tracks =
      format->layout.n_speakers ? format->layout.n_speakers : format->n_channels;
  append_integer(body, n_tracks, 2, BYTES_LITTLE_ENDIAN);
  append_integer(body, n_tracks, 2, BYTES_LITTLE_ENDIAN);
  for (uint32_t channel = 1; channel <= format->n_channels; ++channel) {
    if (channel_id(format, channel)) {
      append_integer(body, channel, 2, BYTES_LITTLE_ENDIAN);
      usat_text_printf(body, "ATU_%08xAT_%08x_01AP_%08x", channel, channel_id(format, channel),
                       pack_id(format));
      append_zeros(body, 1);
    }
  }
}

/** The names are numbers, so that no text of the user's needs escaping. */
static void append_speaker(UsatText* xml, const UsatSpeaker* speaker, uint32_t id) {
  usat_text_printf(
      xml,
      "<audioChannelFormat audioChannelFormatID=\"AC_%08x\" "
      "audioChannelFormatName=\"Channel %u\" " SPEAKER_TYPE ">\n%s"
      " <audioBlockFormat audioBlockFormatID=\"AB_%08x_00000001\">\n",
      id, speaker->channel,
      speaker->is_lfe ? " <frequency typeDefinition=\"lowPass\">120</frequency>\n" : "", id);
  if (speaker->is_lfe) {
    usat_text_printf(xml, "  <speakerLabel>LFE%d</speakerLabel>\n", 1 + is_second_lfe(speaker));
  }
  usat_text_printf(xml,
                   "  <position coordinate=\"azimuth\">%.4f</position>\n"
                   "  <position coordinate=\"elevation\">%.4f</position>\n"
                   " </audioBlockFormat>\n</audioChannelFormat>\n",
                   (double)speaker->azimuth_deg, (double)speaker->elevation_deg);
  usat_text_printf(xml,
                   "<audioStreamFormat audioStreamFormatID=\"AS_%08x\" "
                   "audioStreamFormatName=\"Channel %u\" " PCM_FORMAT ">\n"
                   " <audioChannelFormatIDRef>AC_%08x</audioChannelFormatIDRef>\n"
                   " <audioTrackFormatIDRef>AT_%08x_01</audioTrackFormatIDRef>\n"
                   "</audioStreamFormat>\n",
                   id, speaker->channel, id, id);
  usat_text_printf(xml,
                   "<audioTrackFormat audioTrackFormatID=\"AT_%08x_01\" "
                   "audioTrackFormatName=\"Channel %u\" " PCM_FORMAT ">\n"
                   " <audioStreamFormatIDRef>AS_%08x</audioStreamFormatIDRef>\n"
                   "</audioTrackFormat>\n",
                   id, speaker->channel, id);
}

static void append_axml(UsatText* xml, const UsatFormat* format) {
  usat_text_printf(
      xml,
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<ebuCoreMain xmlns=\"urn:ebu:metadata-schema:ebuCore_2014\">\n"
      "<coreMetadata><format><audioFormatExtended version=\"ITU-R_BS.2076-2\">\n"
      "<audioPackFormat audioPackFormatID=\"AP_%08x\" audioPackFormatName=\"USAT\" %s>\n",
      pack_id(format), format->layout.n_speakers ? SPEAKER_TYPE : HOA_TYPE);
  for (uint32_t channel = 1; channel <= format->n_channels; ++channel) {
    if (channel_id(format, channel)) {
      usat_text_printf(xml, " <audioChannelFormatIDRef>AC_%08x</audioChannelFormatIDRef>\n",
                       channel_id(format, channel));
    }
  }
  usat_text_printf(xml, "</audioPackFormat>\n");
  for (uint32_t i = 0; i < format->layout.n_speakers; ++i) {
    const UsatSpeaker* const speaker = &format->layout.speakers[i];
    append_speaker(xml, speaker, channel_id(format, speaker->channel));
  }
  usat_text_printf(xml, "</audioFormatExtended></format></coreMetadata>\n</ebuCoreMain>\n");
}

void adm_append_chunks(UsatText* text, const ChunkStyle* style, const UsatFormat* format) {
  if (format->kind == USAT_KIND_LINEAR) {
    return;
  }
  UsatText body = {0};
  append_chna(&body, format);
  chunk_append(text, style, "chna", &body);
  if ((pack_id(format) & 0xFFFFU) == ADM_FIRST_OWN) {
    append_axml(&body, format);
    chunk_append(text, style, "axml", &body);
  }
}
