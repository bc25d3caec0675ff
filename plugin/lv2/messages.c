// SPDX-License-Identifier: ISC

#include "plugin/lv2/messages.h"

#include "core/base/number.h"

#include <lv2/atom/util.h>

#include <string.h>

/** Steps through events or properties, each of which is eight bytes and then an atom. */
typedef struct {
  const char* next;
  size_t n_bytes_left;
} Items;

enum { ITEM_HEAD_BYTES = 8 };

/** The items of a sequence or an object, whose body starts with eight bytes of its own. */
static Items items_of(const LV2_Atom* atom) {
  return atom->size < ITEM_HEAD_BYTES
             ? (Items){0}
             : (Items){(const char*)(atom + 1) + ITEM_HEAD_BYTES, atom->size - ITEM_HEAD_BYTES};
}

/** The next item if it lies wholly within its container, or NULL. */
static const void* next_item(Items* items) {
  const size_t header_bytes = ITEM_HEAD_BYTES + sizeof(LV2_Atom);
  if (items->n_bytes_left < header_bytes) {
    return NULL;
  }
  const void* const item = items->next;
  const uint32_t size = ((const LV2_Atom_Event*)item)->body.size;
  if (size > items->n_bytes_left - header_bytes) {
    return NULL;
  }
  const size_t padded = header_bytes + ((size_t)size + 7U) / 8U * 8U;
  const size_t step = padded < items->n_bytes_left ? padded : items->n_bytes_left;
  items->next += step;
  items->n_bytes_left -= step;
  return item;
}

static const LV2_Atom* find_property(const LV2_Atom* object, LV2_URID key) {
  Items items = items_of(object);
  for (const LV2_Atom_Property_Body* property; (property = next_item(&items));) {
    if (property->key == key) {
      return &property->value;
    }
  }
  return NULL;
}

/** Hosts differ in the type that they give a number. NaN if the atom is none. */
static double number_of(const LV2_Atom* atom, const LV2_Atom_Forge* types) {
  if (usat_atom_holds(atom, types->Int, sizeof(int32_t)) ||
      usat_atom_holds(atom, types->Bool, sizeof(int32_t))) {
    return ((const LV2_Atom_Int*)atom)->body;
  }
  if (usat_atom_holds(atom, types->Long, sizeof(int64_t))) {
    return (double)((const LV2_Atom_Long*)atom)->body;
  }
  if (usat_atom_holds(atom, types->Float, sizeof(float))) {
    return ((const LV2_Atom_Float*)atom)->body;
  }
  return usat_atom_holds(atom, types->Double, sizeof(double)) ? ((const LV2_Atom_Double*)atom)->body
                                                              : NAN;
}

static void read_direction(const LV2_Atom* atom, const LV2_Atom_Forge* types,
                           UsatTestSignal* test) {
  float angles_deg[2];
  if (!usat_atom_holds(atom, types->Vector, sizeof(LV2_Atom_Vector_Body) + sizeof angles_deg)) {
    return;
  }
  const LV2_Atom_Vector* const vector = (const LV2_Atom_Vector*)atom;
  memcpy(angles_deg, vector + 1, sizeof angles_deg);
  if (vector->body.child_type == types->Float && isfinite(angles_deg[0]) &&
      isfinite(angles_deg[1])) {
    test->mode = USAT_TEST_DIRECTION;
    test->azimuth_deg = remainderf(angles_deg[0], 360.0f);
    test->elevation_deg = (float)usat_clamp(angles_deg[1], -90.0, 90.0);
  }
}

static void read_number(LV2_URID property, double number, const UsatUrids* urids,
                        UsatAsked* asked) {
  if (property == urids->test_speaker) {
    const bool is_on = number >= 1.0 && number <= USAT_MAX_CHANNELS;
    asked->test.mode = is_on ? USAT_TEST_SPEAKER : USAT_TEST_OFF;
    asked->test.channel = is_on ? (uint32_t)number : 0;
  } else if (property == urids->test_level) {
    asked->test.level_db =
        (float)usat_clamp(number, USAT_TEST_MIN_LEVEL_DB, USAT_TEST_MAX_LEVEL_DB);
  } else if (property == urids->watch) {
    asked->renews_watch = true;
    asked->wants_everything |= number != 0.0;
  }
}

/** Whether the property is an edit and the value a text. */
static bool read_edit(LV2_URID property, const LV2_Atom* value, const UsatUrids* urids,
                      UsatEdit* edit) {
  *edit = (UsatEdit){0, (const char*)(value + 1), value->size};
  if (edit->length && !edit->bytes[edit->length - 1]) {
    --edit->length;
  }
  while (edit->kind < USAT_N_EDIT_KINDS && urids->edits[edit->kind] != property) {
    ++edit->kind;
  }
  return edit->kind < USAT_N_EDIT_KINDS &&
         (value->type == urids->atom.String || value->type == urids->atom.Path);
}

static void read_set(const LV2_Atom* object, const UsatUrids* urids, UsatAsked* asked,
                     UsatEditSink sink, void* context) {
  const LV2_Atom* const key = find_property(object, urids->patch_property);
  const LV2_Atom* const value = find_property(object, urids->patch_value);
  if (!key || !value || !usat_atom_holds(key, urids->atom.URID, sizeof(LV2_URID))) {
    return;
  }
  const LV2_URID property = ((const LV2_Atom_URID*)key)->body;
  const double number = number_of(value, &urids->atom);
  UsatEdit edit;
  if (read_edit(property, value, urids, &edit)) {
    sink(context, &edit);
  } else if (property == urids->test_direction) {
    read_direction(value, &urids->atom, &asked->test);
  } else if (!isnan(number)) {
    read_number(property, number, urids, asked);
  }
}

void usat_messages_read(const LV2_Atom_Sequence* port, const UsatUrids* urids, UsatAsked* asked,
                        UsatEditSink sink, void* context) {
  Items items = items_of(&port->atom);
  for (const LV2_Atom_Event* event; (event = next_item(&items));) {
    if (!lv2_atom_forge_is_object_type(&urids->atom, event->body.type) ||
        event->body.size < sizeof(LV2_Atom_Object_Body)) {
      continue;
    }
    const LV2_URID type = ((const LV2_Atom_Object*)&event->body)->body.otype;
    if (type == urids->patch_set) {
      read_set(&event->body, urids, asked, sink, context);
    } else if (type == urids->patch_get) {
      asked->wants_everything = true;
    }
  }
}
