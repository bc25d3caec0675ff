// SPDX-License-Identifier: ISC

/**
 * VST3 in C: the "travesty" headers of DPF, and what it takes to implement their interfaces.
 *
 * A pointer to an interface points at a pointer to its table of functions. The headers nest those
 * tables in a way that needs -fms-extensions.
 */

#ifndef USAT_PLUGIN_VST3_INTERFACE_H
#define USAT_PLUGIN_VST3_INTERFACE_H

// The headers use these names as C++ does, without "struct".
typedef struct v3_attribute_list v3_attribute_list;
typedef struct v3_event_handler v3_event_handler;
typedef struct v3_program_list_info v3_program_list_info;
typedef struct v3_timer_handler v3_timer_handler;
typedef struct v3_unit_info v3_unit_info;

#include <travesty/audio_processor.h>
#include <travesty/component.h>
#include <travesty/edit_controller.h>
#include <travesty/factory.h>
#include <travesty/unit.h>

#include <stddef.h>

_Static_assert(sizeof(struct v3_component) == 14 * sizeof(void*), "compile with -fms-extensions");

/** The refusals, which on Windows the headers give a wider type than v3_result. */
enum {
  USAT_VST3_INVALID_ARGUMENT = (v3_result)V3_INVALID_ARG,
  USAT_VST3_NO_INTERFACE = (v3_result)V3_NO_INTERFACE,
  USAT_VST3_NO_MEMORY = (v3_result)V3_NOMEM,
  USAT_VST3_NOT_IMPLEMENTED = (v3_result)V3_NOT_IMPLEMENTED,
  USAT_VST3_NOT_INITIALISED = (v3_result)V3_NOT_INITIALIZED,
};

/** One of an object's interfaces. Hosts hold its address, and pass that as `self`. */
typedef struct {
  const void* table;
  void* object;
} UsatVst3Interface;

static inline void* usat_vst3_object(void* self) {
  return ((UsatVst3Interface*)self)->object;
}

/** An answer to query_interface(). */
typedef struct {
  const uint8_t* id;
  UsatVst3Interface* target;
} UsatVst3Offer;

/** Implement query_interface(): find an interface among `offers`, and take a reference to it. */
v3_result usat_vst3_find_interface(const UsatVst3Offer* offers, size_t n_offers, const v3_tuid id,
                                   void** found);

/** Ask any object, or NULL, for an interface. NULL if it has none; else release the result. */
void* usat_vst3_query(void* object, const v3_tuid id);

/** Take a reference to any object, or NULL, and return it. */
void* usat_vst3_retain(void* object);

/** Give up a reference to any object, or NULL. */
void usat_vst3_release(void* object);

static inline v3_result usat_vst3_result(bool is_true) {
  return is_true ? V3_TRUE : V3_FALSE;
}

#endif
