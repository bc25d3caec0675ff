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

#include "core/format/standard.h"

#define USAT_NO_ROW UINT32_MAX

/** One side of the settings asked for. */
typedef struct {
  UsatFormat format; ///< A faulty custom layout is here too, so that it can be shown and mended
  bool has_fault;
  uint32_t fault_row; ///< Or USAT_NO_ROW
  UsatError fault;
} UsatAskedFormat;

typedef struct {
  const UsatWindowHost* host;

  UsatSettings asked;
  UsatAskedFormat sides[USAT_N_SIDES];
  bool is_unsent; ///< `asked` has changed since the last sync

  UsatError refusal; ///< Why its custom formats could not be sent, or empty

  UsatHistory history;
  UsatStep* gesture; ///< The step under way, or NULL
  bool is_touched[USAT_N_PARAMETERS];

  UsatSettings shared;   ///< What the plugin has, as far as we know. Faulty layouts stay out of it
  UsatSettings reported; ///< Its last report of the custom formats, while that waits to be adopted
  bool has_report;

  // As in core/link/update.h.
  uint32_t sent_serial;     ///< Of our last edit
  uint32_t hrtf_set_serial; ///< Of our last edit that changed the HRTF set
  uint32_t reported_serial; ///< The highest in the plugin's reports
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

/** Overwrite the room in use on a side with `layout`, which may be faulty. */
void usat_document_set_layout(UsatDocument* document, UsatSide side, const UsatLayout* layout);

/** Take the trims, mutes and solos of an edited copy of a side's layout. Its format stays. */
void usat_document_set_levels(UsatDocument* document, UsatSide side, const UsatLayout* layout);

/** Changes a copy of the settings asked for. It may leave that copy in any state if it fails. */
typedef UsatStatus (*UsatChange)(UsatSettings* settings, const void* context, UsatError* error);

/**
 * Make any change, or none if it fails, puts a faulty room aside, or brings a format that is too
 * wide for the plugin.
 */
UsatStatus usat_document_change(UsatDocument* document, UsatChange change, const void* context,
                                UsatError* error);

/** End the gesture. Sync first, so that its last change falls within it. */
void usat_document_finish(UsatDocument* document);

void usat_document_undo(UsatDocument* document);
void usat_document_redo(UsatDocument* document);

// The plugin and the host

/** usat_settings_copy() of what is asked for, with the last good rooms of a faulty side. */
UsatStatus usat_document_copy_valid(const UsatDocument* document, UsatSettings* settings,
                                    UsatError* error);

/** Send what has changed. What cannot be sent becomes a usat_document_fault(). */
void usat_document_sync(UsatDocument* document);

/** Returns whether it made a difference. */
bool usat_document_receive_value(UsatDocument* document, UsatParameterId id, float value);

/** Note the custom formats or the HRTF set that the plugin reports, unless it is a late echo. */
UsatStatus usat_document_receive_custom(UsatDocument* document, const char* bytes, size_t length,
                                        UsatError* error);

/** Adopt reported custom formats once no edit is under way. Returns whether they differed. */
bool usat_document_adopt(UsatDocument* document);

/** Check that the plugin has the channels for both formats of `settings`. */
UsatStatus usat_check_fit(const UsatWindowHost* host, const UsatSettings* settings,
                          UsatError* error);

static inline bool usat_is_custom(const UsatSettings* settings, UsatSide side) {
  return usat_settings_choice(settings, usat_format_parameter(side)) == USAT_FORMAT_CUSTOM;
}

#endif
