// SPDX-License-Identifier: ISC

// The chna chunk of an ADM file, which says what each track is.

#include "cli/sound/adm.h"
#include "cli/sound/header/axml.h"
#include "cli/sound/header/parsers.h"

/** The common speakers, from AC_00010001 on, as words for declare_speakers(). */
static const char common_speakers[] =
    "30/0 -30/0 0/0 LFE 110/0 -110/0 22.5/0 -22.5/0 180/0 90/0 -90/0 0/90 30/30 0/30 -30/30 110/30 "
    "180/30 -110/30 90/30 -90/30 0/-30 45/-30 -45/-30 60/0 -60/0 135/0 -135/0 135/0 -135/0 135/30 "
    "-135/30 LFE LFE2 45/30 -45/30 15/0 -15/0 45/0 -45/0 180/45";

enum { N_COMMON_SPEAKERS = 0x28 };

static void declare_common(Declaration* declaration, const uint32_t* ids) {
  Declaration speakers = {.n_channels = N_COMMON_SPEAKERS};
  declare_speakers(&speakers, common_speakers);
  for (uint32_t i = 0; i < declaration->n_channels; ++i) {
    const uint32_t type = ids[i] >> 16U;
    const uint32_t index = (ids[i] & 0xFFFFU) - 1;
    Channel* const channel = &declaration->channels[i];
    if (type == ADM_OBJECTS || channel->role == ROLE_OBJECT) {
      channel->role = ROLE_OBJECT;
    } else if (!ids[i]) {
      channel->role = ROLE_UNUSED;
    } else if (type == ADM_SPEAKERS && index < N_COMMON_SPEAKERS) {
      *channel = speakers.channels[index];
    } else if (type == ADM_HOA && index / 0x100 <= USAT_CONVENTION_FUMA) {
      declare_component(declaration, i, index / 0x100, index % 0x100);
    } else if (type == ADM_BINAURAL && index < 2) {
      *channel = (Channel){.role = ROLE_POSITION, .index = POSITION_FL + index};
      declaration->is_binaural = true;
    }
  }
}

/** The id at the start of a field of the chunk. */
static uint32_t take_id(Bytes* entry, size_t size) {
  const Bytes field = bytes_take(entry, size);
  char text[16] = {0};
  memcpy(text, field.data, field.size);
  return adm_id_parse(text);
}

void adm_parse(Bytes chna, Bytes axml, Header* header) {
  Declaration declaration = {0};
  declaration_reset(&declaration, header->declaration.n_channels, "ADM chunks");
  uint32_t ids[USAT_MAX_CHANNELS] = {0};
  uint32_t speaker_pack = 0;
  bool has_several_beds = false;
  bytes_take(&chna, 4);
  while (chna.size >= CHNA_ENTRY_SIZE) {
    Bytes entry = bytes_take(&chna, CHNA_ENTRY_SIZE);
    const uint32_t track = bytes_little(&entry, 2) - 1;
    bytes_take(&entry, strlen("ATU_00000001"));
    const uint32_t id = take_id(&entry, strlen("AT_00010001_01"));
    const uint32_t pack = take_id(&entry, strlen("AP_00010001"));
    if (track >= declaration.n_channels) {
      continue;
    }
    // A track that changes its meaning in time needs a renderer, as an object does.
    declaration.channels[track].role = ids[track] && ids[track] != id ? ROLE_OBJECT : ROLE_UNKNOWN;
    ids[track] = ids[track] ? ids[track] : id;
    if (pack >> 16U == ADM_SPEAKERS) {
      has_several_beds |= speaker_pack && pack != speaker_pack;
      speaker_pack = pack;
    }
  }
  declare_common(&declaration, ids);
  if (declaration_count(&declaration, ROLE_UNKNOWN) &&
      !declaration_count(&declaration, ROLE_OBJECT)) {
    axml_declare(axml, ids, &declaration);
  }
  declaration_find_head_locked(&declaration);
  if (declaration_speaks(&declaration)) {
    header->declaration = declaration;
    header->remark = has_several_beds ? "holds several beds, which are played together" : NULL;
  }
}
