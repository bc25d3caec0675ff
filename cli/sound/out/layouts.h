// SPDX-License-Identifier: ISC

/** A format in the words of each container. */

#ifndef USAT_CLI_SOUND_OUT_LAYOUTS_H
#define USAT_CLI_SOUND_OUT_LAYOUTS_H

#include "cli/sound/chunk.h"
#include "core/format/format.h"

enum { MASK_MONO = 0x4, MASK_STEREO = 0x3 };

/** What an output holds. */
typedef struct {
  UsatFormat format;
  uint32_t mask;      ///< The WAVE channel mask that is true of it as it is ordered, or 0
  bool is_mask_exact; ///< That mask means this format, and no other, to those who read it
} Content;

/** `number` is that of `format`, which may be USAT_FORMAT_CUSTOM. */
void content_init(Content* content, uint32_t number, const UsatFormat* format);

/** Append the chna chunk of ADM, and axml if that needs it. A linear format gets neither. */
void adm_append_chunks(UsatText* text, const ChunkStyle* style, const UsatFormat* format);

/** Append the body of the chunk that holds a Core Audio channel layout. */
void core_audio_append_layout(UsatText* body, const Content* content);

/** Append the value of TAG_CHANNELS, which is empty for a linear format. */
void own_tag_append(UsatText* value, const UsatFormat* format);

/** Whether a subwoofer is the second of a layout that tells two apart. */
bool is_second_lfe(const UsatSpeaker* speaker);

#endif
