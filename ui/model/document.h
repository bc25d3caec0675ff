// SPDX-License-Identifier: ISC

/**
 * The settings that the user asks for, kept in step with the plugin.
 *
 * An edit shows at once, and reaches the plugin at the next usat_document_sync(). Edits form one
 * gesture, for the host's automation and for undo, until usat_document_finish().
 */

#ifndef USAT_UI_MODEL_DOCUMENT_H
#define USAT_UI_MODEL_DOCUMENT_H

#include "ui/model/history.h"
#include "ui/model/host.h"

#define USAT_NO_ROW UINT32_MAX

/** One side of the settings asked for. */
typedef struct {
  UsatFormat format; ///< A faulty custom layout is here too, so that it can be shown and mended
  bool has_fault;
  uint32_t fault_row; ///< Or USAT_NO_ROW
  UsatError fault;
} UsatDraftFormat;

typedef struct {
  const UsatWindowHost* host;

  UsatSettings asked;
  UsatDraftFormat sides[USAT_N_SIDES];
  bool is_unsent; ///< `asked` has changed since the last sync

  UsatError refusal; ///< Why its custom formats could not be sent, or empty

  UsatHistory history;
  UsatStep* gesture; ///< The step under way, or NULL
  bool is_touched[USAT_N_PARAMETERS];

  UsatSettings shared; ///< What the plugin has, as far as we know. Faulty layouts stay out of it
  bool is_awaiting_echo;
  double sent_s;
  UsatSettings rival; ///< Other custom formats that it has reported: news, or a late echo
  bool has_rival;
} UsatDocument;

/** Borrows `host`. */
void usat_document_init(UsatDocument* document, const UsatWindowHost* host);

/** Lets go of any parameter that is still held. */
void usat_document_clear(UsatDocument* document);

/** What keeps a format that is asked for from being played, or NULL. */
const char* usat_document_fault(const UsatDocument* document);

// The user's edits

/** Take hold of a parameter before it moves, which holds off its automation. */
void usat_document_touch(UsatDocument* document, UsatParameterId id);

void usat_document_set(UsatDocument* document, UsatParameterId id, float value);

/** Make `layout`, which may be faulty, the custom format of a side, and choose it. */
void usat_document_set_layout(UsatDocument* document, UsatSide side, const UsatLayout* layout);

/** Take all of `settings`, which are left with the old custom formats in return. */
void usat_document_exchange(UsatDocument* document, UsatSettings* settings);

/** End the gesture. Sync first, so that its last change falls within it. */
void usat_document_finish(UsatDocument* document);

void usat_document_undo(UsatDocument* document);
void usat_document_redo(UsatDocument* document);

// The plugin and the host

/** usat_settings_copy() of what is asked for, with the last good layout for any faulty one. */
UsatStatus usat_document_copy_sound(const UsatDocument* document, UsatSettings* settings,
                                    UsatError* error);

/** Send what has changed. What cannot be sent becomes a usat_document_fault(). */
void usat_document_sync(UsatDocument* document, double time_s);

/** Returns whether it made a difference. */
bool usat_document_receive_value(UsatDocument* document, UsatParameterId id, float value);

/** Note the custom formats that the plugin reports, as the text of a preset. */
UsatStatus usat_document_receive_custom(UsatDocument* document, const char* bytes, size_t length,
                                        UsatError* error);

/** Adopt reported custom formats once they cannot be a late echo. Returns whether it did. */
bool usat_document_adopt(UsatDocument* document, double time_s);

/** Check that the plugin has the channels for both formats of `settings`. */
UsatStatus usat_check_fit(const UsatWindowHost* host, const UsatSettings* settings,
                          UsatError* error);

static inline bool usat_custom_is_loaded(const UsatCustomFormat* custom) {
  return custom->layout.n_speakers || custom->linear.gains.values;
}

#endif
