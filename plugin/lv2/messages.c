// SPDX-License-Identifier: ISC

#include "plugin/lv2/messages.h"

#include "plugin/lv2/property.h"

#include <math.h>

static bool read_edit(const UsatProperty* property, const UsatUrids* urids, UsatEdit* edit) {
  *edit = (UsatEdit){0, property->body, property->size};
  while (edit->kind < USAT_N_EDIT_KINDS && urids->edits[edit->kind] != property->key) {
    ++edit->kind;
  }
  if (edit->kind == USAT_EDIT_SOLVE_AGAIN) {
    edit->length = 0;
    return usat_property_number(property, urids) > 0.0;
  }
  return edit->kind < USAT_N_EDIT_KINDS && usat_property_is_text(property, urids);
}

static void read_set(const UsatProperty* property, const UsatUrids* urids, UsatIncoming* incoming,
                     UsatEditSink sink, void* context) {
  const double number = usat_property_number(property, urids);
  UsatEdit edit;
  UsatSlice slice;
  if (read_edit(property, urids, &edit)) {
    sink(context, &edit);
  } else if (property->key == urids->reports[USAT_REPORT_CUSTOM] &&
             usat_property_slice(property, urids, &slice)) {
    usat_reception_take(incoming->reception, &slice, sink, context);
  } else if (property->key == urids->watch && !isnan(number)) {
    incoming->renews_watch = true;
    incoming->wants_everything |= number != 0.0;
  } else if (property->key == urids->test_speaker || property->key == urids->test_direction) {
    incoming->test_serial =
        property->serial > incoming->test_serial ? property->serial : incoming->test_serial;
  }
  for (size_t i = 0; i < USAT_N_SLICED; ++i) {
    if (property->key == urids->receipts[i]) {
      incoming->receipts[i] = usat_property_receipt(property, urids);
    }
  }
  usat_property_test(property, urids, &incoming->test);
}

void usat_messages_read(const LV2_Atom_Sequence* port, const UsatUrids* urids,
                        UsatIncoming* incoming, UsatEditSink sink, void* context) {
  UsatItems events = usat_items_of(&port->atom);
  for (const LV2_Atom* atom; (atom = usat_items_next(&events));) {
    UsatProperty property;
    const LV2_URID type = usat_property_read(atom, urids, &property);
    if (type == urids->patch_set && property.key) {
      read_set(&property, urids, incoming, sink, context);
    } else if (type == urids->patch_get) {
      incoming->wants_everything = true;
      incoming->wants_properties = true;
      incoming->names_message |= property.key == urids->reports[USAT_REPORT_MESSAGE];
    }
  }
}
