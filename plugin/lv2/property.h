// SPDX-License-Identifier: ISC

/** One property and its value, to and from the atom of a patch:Set or a report. */

#ifndef USAT_PLUGIN_LV2_PROPERTY_H
#define USAT_PLUGIN_LV2_PROPERTY_H

#include "plugin/lv2/protocol.h"
#include "plugin/lv2/urids.h"

/** More than an event adds to the body of its value, with and without a serial. */
enum { USAT_PROPERTY_BYTES = 64, USAT_SERIAL_BYTES = 24 };

/** It borrows its bytes. */
typedef struct {
  LV2_URID key;
  LV2_URID type; ///< Of the value; 0 if there is none
  const void* body;
  uint32_t size;
  int32_t serial; ///< 0 if there is none

  // Only to write: what precedes `body`, for a vector or a slice.
  uint32_t prefix[2];
  bool has_prefix;
} UsatProperty;

USAT_REALTIME UsatProperty usat_int_property(const UsatUrids* urids, LV2_URID key,
                                             const int32_t* value);
USAT_REALTIME UsatProperty usat_floats_property(const UsatUrids* urids, LV2_URID key,
                                                const float* values, uint32_t n_values);
USAT_REALTIME UsatProperty usat_slice_property(const UsatUrids* urids, LV2_URID key,
                                               const UsatSlice* slice);
USAT_REALTIME UsatProperty usat_receipt_property(const UsatUrids* urids, LV2_URID key,
                                                 const UsatReceipt* receipt);

/** Where a test signal plays, then how loud. They borrow from the rest, and from the signal. */
typedef struct {
  UsatProperty properties[2];
  int32_t channel;
  float angles_deg[2];
} UsatTestProperties;

USAT_REALTIME void usat_test_properties(const UsatUrids* urids, const UsatTestSignal* test,
                                        UsatTestProperties* store);

/** Write it as an object of `object_type`. The forge has room. A text gets its NUL here. */
USAT_REALTIME void usat_property_write(const UsatProperty* property, LV2_URID object_type,
                                       const UsatUrids* urids, LV2_Atom_Forge* forge);

/** Steps through events or an object's members, each of which is eight bytes and then an atom. */
typedef struct {
  const char* next;
  size_t n_bytes_left;
} UsatItems;

/** The items of a sequence or an object. */
USAT_REALTIME UsatItems usat_items_of(const LV2_Atom* atom);

/** The atom of the next item if it lies wholly within its container, or NULL. */
USAT_REALTIME const LV2_Atom* usat_items_next(UsatItems* items);

/**
 * Read an atom, trusting no size but its own. Returns its type of object, or 0 if it is no object.
 * What it lacks is 0 in `property`. A text loses its NUL.
 */
USAT_REALTIME LV2_URID usat_property_read(const LV2_Atom* atom, const UsatUrids* urids,
                                          UsatProperty* property);

USAT_REALTIME bool usat_property_is_text(const UsatProperty* property, const UsatUrids* urids);

/** Hosts differ in the type that they give a number. NaN if the value is none. */
USAT_REALTIME double usat_property_number(const UsatProperty* property, const UsatUrids* urids);

/** The number of floats in a vector of them, or 0. */
USAT_REALTIME uint32_t usat_property_floats(const UsatProperty* property, const UsatUrids* urids,
                                            const float** values);

/** False unless it is a slice that lies within its text. */
USAT_REALTIME bool usat_property_slice(const UsatProperty* property, const UsatUrids* urids,
                                       UsatSlice* slice);

USAT_REALTIME UsatReceipt usat_property_receipt(const UsatProperty* property,
                                                const UsatUrids* urids);

/** If it is one of the test signal's, change `test` by it, within the limits. */
USAT_REALTIME void usat_property_test(const UsatProperty* property, const UsatUrids* urids,
                                      UsatTestSignal* test);

#endif
