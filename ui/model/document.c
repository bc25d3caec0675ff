// SPDX-License-Identifier: ISC

#include "ui/model/document.h"

#include "core/base/number.h"
#include "core/link/update.h"

#include <string.h>

static bool is_fixed(const UsatDocument* document, UsatParameterId id) {
  return id == USAT_IN_FORMAT && document->host->is_panner;
}

static UsatStatus check_layout(const UsatWindowHost* host, UsatSide side, const UsatLayout* layout,
                               uint32_t* bad_row, UsatError* error) {
  const UsatStatus status = usat_layout_check(layout, bad_row, error);
  for (uint32_t row = 0; !status && row < layout->n_speakers; ++row) {
    if (layout->speakers[row].channel > host->n_channels[side]) {
      *bad_row = row;
      return USAT_FAIL(error, USAT_ERROR_LIMIT,
                       "speaker %u: channel %u is beyond this plugin's %u %ss; use a lower channel "
                       "or a wider USAT plugin",
                       row + 1, layout->speakers[row].channel, host->n_channels[side],
                       usat_side_name(side));
    }
  }
  return status;
}

static UsatStatus describe_side(const UsatWindowHost* host, const UsatSettings* settings,
                                UsatSide side, UsatFormat* format, UsatError* error) {
  const UsatStatus status = usat_settings_format(settings, side, format, error);
  if (!status && format->n_channels > host->n_channels[side]) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "the %s format has %u channels, and this plugin only %u; choose a narrower "
                     "format or a wider USAT plugin",
                     usat_side_name(side), format->n_channels, host->n_channels[side]);
  }
  return status;
}

UsatStatus usat_check_fit(const UsatWindowHost* host, const UsatSettings* settings,
                          UsatError* error) {
  UsatFormat format;
  const UsatStatus status =
      host->is_panner ? USAT_OK : describe_side(host, settings, USAT_INPUT, &format, error);
  return status ? status : describe_side(host, settings, USAT_OUTPUT, &format, error);
}

/** Brings `sides` up to date. Every change to `asked` ends with this. */
static void describe(UsatDocument* document) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    UsatAskedFormat* const draft = &document->sides[side];
    const UsatLayout* const layout = &document->asked.custom[side].layout;
    draft->fault_row = USAT_NO_ROW;
    draft->has_fault = describe_side(document->host, &document->asked, side, &draft->format,
                                     &draft->fault) != USAT_OK;
    if (draft->has_fault && usat_is_custom(&document->asked, side) && layout->n_speakers) {
      draft->format.layout = *layout;
      draft->format.n_channels = usat_layout_n_channels(layout);
      check_layout(document->host, side, layout, &draft->fault_row, &draft->fault);
      usat_error_prefix(&draft->fault, "%s layout", usat_side_name(side));
    }
  }
}

void usat_document_init(UsatDocument* document, const UsatWindowHost* host) {
  memset(document, 0, sizeof *document);
  document->host = host;
  memcpy(document->asked.values, host->defaults, sizeof host->defaults);
  memcpy(document->shared.values, host->defaults, sizeof host->defaults);
  describe(document);
}

void usat_document_clear(UsatDocument* document) {
  usat_document_finish(document);
  usat_history_clear(&document->history);
  usat_settings_clear(&document->asked);
  usat_settings_clear(&document->shared);
  usat_settings_clear(&document->reported);
}

const char* usat_document_fault(const UsatDocument* document) {
  for (UsatSide side = 0; side < USAT_N_SIDES; ++side) {
    if (document->sides[side].has_fault) {
      return document->sides[side].fault.message;
    }
  }
  return document->refusal.message[0] ? document->refusal.message : NULL;
}

/** Notes what a gesture changes. Without the memory for a step, it goes ahead with no undo. */
static void record(UsatDocument* document, UsatParameterId id, bool changes_custom) {
  if (!document->gesture) {
    document->gesture = usat_step_new(&document->asked);
  }
  if (document->gesture) {
    if (!document->gesture->has_value[id]) {
      document->gesture->other.values[id] = document->asked.values[id];
    }
    document->gesture->has_value[id] = true;
    document->gesture->has_custom |= changes_custom;
  }
  document->is_unsent = true;
}

void usat_document_touch(UsatDocument* document, UsatParameterId id) {
  if (!document->is_touched[id]) {
    document->is_touched[id] = true;
    document->host->touch_parameter(document->host->context, id, true);
  }
}

void usat_document_set(UsatDocument* document, UsatParameterId id, float value) {
  value = usat_parameter_clamp(id, value);
  if (value != document->asked.values[id] && !is_fixed(document, id)) {
    record(document, id, false);
    document->asked.values[id] = value;
    describe(document);
  }
}

void usat_document_set_layout(UsatDocument* document, UsatSide side, const UsatLayout* layout) {
  record(document, usat_format_parameter(side), true);
  usat_settings_set_layout(&document->asked, side, layout);
  describe(document);
}

void usat_document_set_levels(UsatDocument* document, UsatSide side, const UsatLayout* layout) {
  record(document, usat_format_parameter(side), true);
  usat_settings_set_levels(&document->asked, side, layout);
  describe(document);
}

/** Only the room in use can be shown and mended, so no other may have a fault. */
static UsatStatus check_kept_rooms(const UsatRooms* rooms, UsatError* error) {
  for (const UsatCustomFormat* room = rooms->rooms; room && room < rooms->rooms + rooms->n_rooms;
       ++room) {
    if (room->layout.n_speakers && usat_layout_check(&room->layout, NULL, NULL)) {
      return USAT_FAIL(error, USAT_ERROR_INVALID,
                       "the room \"%s\" has a fault; mend or delete it first", room->layout.name);
    }
  }
  return USAT_OK;
}

/** A side that is faulty already does not stand in the way of a change. */
static UsatStatus check_change(const UsatDocument* document, const UsatSettings* next,
                               UsatError* error) {
  UsatStatus status = USAT_OK;
  for (UsatSide side = document->host->is_panner ? USAT_OUTPUT : USAT_INPUT;
       !status && side < USAT_N_SIDES; ++side) {
    UsatFormat format;
    status = check_kept_rooms(&next->rooms[side], error);
    if (!status && !usat_settings_format(next, side, &format, NULL) &&
        !usat_format_same_geometry(&format, &document->sides[side].format)) {
      status = describe_side(document->host, next, side, &format, error);
    }
  }
  return status;
}

UsatStatus usat_document_change(UsatDocument* document, UsatChange change, const void* context,
                                UsatError* error) {
  UsatSettings next;
  UsatStatus status = usat_settings_copy(&next, &document->asked, error);
  status = status ? status : change(&next, context, error);
  status = status ? status : check_change(document, &next, error);
  if (!status) {
    record(document, USAT_OUT_FORMAT, true);
    if (document->gesture) {
      document->gesture->has_hrtf_set |= !usat_hrtf_equals(next.hrtf, document->asked.hrtf);
    }
    usat_settings_swap_custom(&document->asked, &next);
    for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
      usat_document_set(document, id, next.values[id]);
    }
    describe(document);
  }
  usat_settings_clear(&next);
  return status;
}

void usat_document_finish(UsatDocument* document) {
  if (document->gesture) {
    usat_history_add(&document->history, document->gesture, &document->asked);
    document->gesture = NULL;
  }
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (document->is_touched[id]) {
      document->is_touched[id] = false;
      document->host->touch_parameter(document->host->context, id, false);
    }
  }
}

static void travel(UsatDocument* document, void (*move)(UsatHistory*, UsatSettings*)) {
  usat_document_finish(document);
  move(&document->history, &document->asked);
  document->is_unsent = true;
  describe(document);
}

void usat_document_undo(UsatDocument* document) {
  travel(document, usat_history_undo);
}

void usat_document_redo(UsatDocument* document) {
  travel(document, usat_history_redo);
}

static void send_value(UsatDocument* document, UsatParameterId id) {
  if (document->shared.values[id] != document->asked.values[id]) {
    document->shared.values[id] = document->asked.values[id];
    usat_document_touch(document, id);
    document->host->set_parameter(document->host->context, id, document->asked.values[id]);
  }
}

static bool has_faulty_layout(const UsatDocument* document, UsatSide side) {
  const UsatLayout* const layout = &document->asked.custom[side].layout;
  uint32_t row = 0;
  // One that is only too wide does no harm for as long as it is not chosen.
  return layout->n_speakers && (usat_is_custom(&document->asked, side)
                                    ? check_layout(document->host, side, layout, &row, NULL)
                                    : usat_layout_check(layout, NULL, NULL));
}

UsatStatus usat_document_copy_valid(const UsatDocument* document, UsatSettings* settings,
                                    UsatError* error) {
  const UsatSettings* const shared = &document->shared;
  UsatStatus status = usat_settings_copy(settings, &document->asked, error);
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    if (has_faulty_layout(document, side)) {
      usat_custom_clear(&settings->custom[side]);
      usat_rooms_clear(&settings->rooms[side]);
      status = usat_custom_copy(&settings->custom[side], &shared->custom[side], error);
      status =
          status ? status : usat_rooms_copy(&settings->rooms[side], &shared->rooms[side], error);
    }
  }
  return status;
}

static UsatStatus send_custom(UsatDocument* document, UsatError* error) {
  UsatSettings valid;
  UsatStatus status = usat_document_copy_valid(document, &valid, error);
  if (!status && !usat_settings_same_custom(&valid, &document->shared)) {
    const uint32_t serial = usat_larger(document->sent_serial, document->reported_serial) + 1;
    if (!usat_hrtf_equals(valid.hrtf, document->shared.hrtf)) {
      document->hrtf_set_serial = serial;
    }
    // An edit may displace the one before, so each carries a new set until the plugin has it.
    const UsatUpdate update = {serial, document->hrtf_set_serial > document->reported_serial};
    UsatText text = {0};
    status = usat_update_write(update, &valid, &text, error);
    status = status ? status : document->host->send_custom(document->host->context, &text, error);
    usat_text_clear(&text);
    if (!status) {
      usat_settings_swap_custom(&document->shared, &valid);
      document->sent_serial = serial;
      document->has_report = false;
    }
  }
  usat_settings_clear(&valid);
  return status;
}

/** Whether a value calls for something that only send_custom() can bring. */
static bool chooses_custom(const UsatDocument* document, UsatParameterId id) {
  const float value = document->asked.values[id];
  return id == USAT_METHOD
             ? value == USAT_METHOD_IMPORTED
             : (id == USAT_IN_FORMAT || id == USAT_OUT_FORMAT) && value == USAT_FORMAT_CUSTOM;
}

void usat_document_sync(UsatDocument* document) {
  if (!document->is_unsent) {
    return;
  }
  document->is_unsent = false;
  document->refusal.message[0] = '\0';

  // In this order, the plugin never plays a custom format or a matrix that is on its way in or out.
  for (UsatParameterId id = 0; id < USAT_N_PARAMETERS; ++id) {
    if (!chooses_custom(document, id)) {
      send_value(document, id);
    }
  }
  const UsatStatus status = send_custom(document, &document->refusal);
  for (UsatSide side = 0; !status && side < USAT_N_SIDES; ++side) {
    if (!has_faulty_layout(document, side)) {
      send_value(document, usat_format_parameter(side));
    }
  }
  if (!status) {
    send_value(document, USAT_METHOD);
  }
}

bool usat_document_receive_value(UsatDocument* document, UsatParameterId id, float value) {
  value = usat_parameter_clamp(id, value);
  if (document->is_touched[id] || is_fixed(document, id) || value == document->shared.values[id]) {
    return false;
  }
  document->shared.values[id] = value;
  document->asked.values[id] = value;
  describe(document);
  return true;
}

UsatStatus usat_document_receive_custom(UsatDocument* document, const char* bytes, size_t length,
                                        UsatError* error) {
  UsatSettings report;
  UsatUpdate update;
  usat_settings_init(&report);
  const UsatStatus status = usat_update_read(bytes, length, &update, &report, error);
  if (!status && update.has_hrtf_set && update.serial >= document->hrtf_set_serial) {
    usat_settings_share_hrtf_set(&document->asked, report.hrtf);
    usat_settings_share_hrtf_set(&document->shared, report.hrtf);
  } else if (!status && !update.has_hrtf_set) {
    document->reported_serial = usat_larger(document->reported_serial, update.serial);
    document->has_report = document->reported_serial >= document->sent_serial;
    usat_settings_swap_custom(&document->reported, &report);
  }
  usat_settings_clear(&report);
  return status;
}

bool usat_document_adopt(UsatDocument* document) {
  if (!document->has_report || document->gesture || document->is_unsent) {
    return false;
  }
  usat_settings_share_hrtf_set(&document->reported, document->shared.hrtf);
  document->has_report = !usat_settings_same_custom(&document->reported, &document->shared);
  UsatSettings copy;
  if (!document->has_report || usat_settings_copy(&copy, &document->reported, NULL)) {
    return false;
  }
  usat_settings_swap_custom(&document->asked, &copy);
  usat_settings_swap_custom(&document->shared, &document->reported);
  usat_settings_clear(&copy);
  document->has_report = false;
  document->is_unsent = true; // A choice of "custom" may have been held back until now
  describe(document);
  return true;
}
