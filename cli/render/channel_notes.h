// SPDX-License-Identifier: ISC

/** What a render says of its input's channels. Each note is one line. */

#ifndef USAT_CLI_RENDER_CHANNEL_NOTES_H
#define USAT_CLI_RENDER_CHANNEL_NOTES_H

#include "cli/sound/in/sound_in.h"
#include "cli/sound/match.h"
#include "core/format/standard.h"

/** Say what the file holds and how that is known, and then `consequence`. */
void note_declared(UsatText* notes, const SoundIn* sound, const DeclaredFormat* declared,
                   const char* consequence);

/** For a file that gives its own format: whatever about that is not plain. */
void note_taken_from_file(UsatText* notes, const SoundIn* sound, const DeclaredFormat* declared);

/** `order` is USAT_N_ORDERS for a custom format. */
void note_overruled(UsatText* notes, const SoundIn* sound, const DeclaredFormat* declared,
                    const UsatFormat* chosen, UsatChannelOrder order);

void note_preset_overridden(UsatText* notes, const SoundIn* sound, const DeclaredFormat* declared,
                            const UsatFormat* chosen);

/** For a standard format in ITU order, if WAVE order would differ. */
void note_order_assumed(UsatText* notes, const SoundIn* sound, uint32_t number);

/** Tell of channels that are decoded, left out, or given speakers that the file does not name. */
void note_mapping(UsatText* notes, const SoundIn* sound, const ChannelMap* map,
                  const UsatFormat* format);

/**
 * Fail because the file does not fit `chosen` or, if that is NULL, tells no format. The advice
 * never contradicts the file.
 */
UsatStatus refuse_input(const SoundIn* sound, const DeclaredFormat* declared,
                        const UsatFormat* chosen, UsatError* error);

#endif
