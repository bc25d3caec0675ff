// SPDX-License-Identifier: ISC

/** The objects that a VST3 host lends a plugin. Each starts with its interface. */

#ifndef USAT_TESTS_VST3_OBJECTS_H
#define USAT_TESTS_VST3_OBJECTS_H

#include "core/base/text.h"
#include "plugin/vst3/interface.h"

/** Gives and takes at most 1000 bytes a call. Release `text` with usat_text_clear(). */
typedef struct {
  UsatVst3Interface base;
  UsatText text;
  size_t position;
  bool is_full; ///< It refuses to be written
} Stream;

/** Fill it with a copy of the bytes, and return its interface. */
struct v3_bstream** stream_init(Stream* stream, const char* bytes, size_t length);

enum { MAX_POINTS = 4, MAX_QUEUES = 96 };

typedef struct {
  UsatVst3Interface base;
  v3_param_id id;
  int32_t n_points;
  int32_t frames[MAX_POINTS];
  double values[MAX_POINTS];
} Queue;

typedef struct {
  UsatVst3Interface base;
  int32_t n_queues;
  bool is_full; ///< It gives a plugin no queue
  Queue queues[MAX_QUEUES];
} Changes;

/** Empty it. */
void changes_init(Changes* changes);

void changes_add(Changes* changes, v3_param_id id, int32_t frame, double normalised);

/** The last value for a parameter, or NaN. */
double changes_last(const Changes* changes, v3_param_id id);

/** Notes what a plugin tells its host. */
typedef struct {
  UsatVst3Interface base;
  UsatVst3Interface second;
  Changes* changes;  ///< Gets each edit, for the next block
  UsatText gestures; ///< Such as "begin 2, edit 2, end 2, "
  int n_dirty_marks;
  int n_restarts;
} Handler;

void handler_init(Handler* handler, Changes* changes);

/** For the tables of objects that count no references and have no other interface. */
v3_result V3_API no_interface(void* self, const v3_tuid id, void** found);
uint32_t V3_API no_count(void* self);
#define UNCOUNTED .query_interface = no_interface, .ref = no_count, .unref = no_count

#endif
