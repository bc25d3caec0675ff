// SPDX-License-Identifier: ISC

#include "tests/vst3/objects.h"

#include "tests/support/check.h"

enum { MAX_TRANSFER = 1000 };

v3_result V3_API no_interface(void* self, const v3_tuid id, void** found) {
  (void)self;
  return usat_vst3_find_interface(NULL, 0, id, found);
}

uint32_t V3_API no_count(void* self) {
  (void)self;
  return 1;
}

static v3_result V3_API stream_read(void* self, void* bytes, int32_t n_bytes, int32_t* n_read) {
  Stream* const stream = self;
  *n_read =
      (int32_t)fmin(fmin(n_bytes, MAX_TRANSFER), (double)(stream->text.length - stream->position));
  memcpy(bytes, usat_text_string(&stream->text) + stream->position, (size_t)*n_read);
  stream->position += (size_t)*n_read;
  return usat_vst3_result(*n_read == n_bytes);
}

static v3_result V3_API stream_write(void* self, void* bytes, int32_t n_bytes, int32_t* n_written) {
  Stream* const stream = self;
  *n_written = stream->is_full ? 0 : (int32_t)fmin(n_bytes, MAX_TRANSFER);
  usat_text_append(&stream->text, bytes, (size_t)*n_written);
  return V3_OK;
}

struct v3_bstream** stream_init(Stream* stream, const char* bytes, size_t length) {
  static const struct v3_bstream table = {UNCOUNTED, .read = stream_read, .write = stream_write};
  *stream = (Stream){.base = {&table, stream}};
  usat_text_append(&stream->text, bytes, length);
  return (void*)stream;
}

static v3_param_id V3_API queue_id(void* self) {
  return ((Queue*)self)->id;
}

static int32_t V3_API queue_count(void* self) {
  return ((Queue*)self)->n_points;
}

static v3_result V3_API queue_get(void* self, int32_t index, int32_t* frame, double* value) {
  const Queue* const queue = self;
  assert_in_range(index, 0, queue->n_points - 1);
  *frame = queue->frames[index];
  *value = queue->values[index];
  return V3_OK;
}

/** A point replaces the last if that is on the same frame. */
static v3_result V3_API queue_add(void* self, int32_t frame, double value, int32_t* index) {
  Queue* const queue = self;
  queue->n_points += !queue->n_points || queue->frames[queue->n_points - 1] != frame;
  assert_true(queue->n_points <= MAX_POINTS);
  *index = queue->n_points - 1;
  queue->frames[*index] = frame;
  queue->values[*index] = value;
  return V3_OK;
}

static int32_t V3_API changes_count(void* self) {
  return ((Changes*)self)->n_queues;
}

static struct v3_param_value_queue** V3_API changes_get(void* self, int32_t index) {
  return (void*)&((Changes*)self)->queues[index];
}

// NOLINTNEXTLINE(readability-non-const-parameter): the interface has it so
static struct v3_param_value_queue** V3_API changes_open(void* self, v3_param_id* id,
                                                         int32_t* index) {
  static const struct v3_param_value_queue table = {UNCOUNTED, .get_param_id = queue_id,
                                                    .get_point_count = queue_count,
                                                    .get_point = queue_get, .add_point = queue_add};
  Changes* const changes = self;
  if (changes->is_full) {
    return NULL;
  }
  for (*index = 0; *index < changes->n_queues && changes->queues[*index].id != *id;) {
    ++*index;
  }
  if (*index == changes->n_queues) {
    assert_true(++changes->n_queues <= MAX_QUEUES);
    changes->queues[*index] = (Queue){.base = {&table, NULL}, .id = *id};
  }
  return changes_get(self, *index);
}

void changes_init(Changes* changes) {
  static const struct v3_param_changes table = {UNCOUNTED, .get_param_count = changes_count,
                                                .get_param_data = changes_get,
                                                .add_param_data = changes_open};
  changes->base = (UsatVst3Interface){&table, changes};
  changes->n_queues = 0;
}

void changes_add(Changes* changes, v3_param_id id, int32_t frame, double normalised) {
  int32_t index = 0;
  queue_add(changes_open(changes, &id, &index), frame, normalised, &index);
}

double changes_last(const Changes* changes, v3_param_id id) {
  for (const Queue* queue = changes->queues; queue < changes->queues + changes->n_queues; ++queue) {
    if (queue->id == id) {
      return queue->values[queue->n_points - 1];
    }
  }
  return NAN;
}

static v3_result note(void* self, const char* what, v3_param_id id) {
  usat_text_printf(&((Handler*)self)->gestures, "%s %u, ", what, id);
  return V3_OK;
}

static v3_result V3_API begin_edit(void* self, v3_param_id id) {
  return note(self, "begin", id);
}

static v3_result V3_API perform_edit(void* self, v3_param_id id, double normalised) {
  changes_add(((Handler*)self)->changes, id, 0, (float)normalised);
  return note(self, "edit", id);
}

static v3_result V3_API end_edit(void* self, v3_param_id id) {
  return note(self, "end", id);
}

static v3_result V3_API restart_component(void* self, int32_t flags) {
  assert_int_equal(flags, V3_RESTART_PARAM_VALUES_CHANGED);
  ++((Handler*)self)->n_restarts;
  return V3_OK;
}

static v3_result V3_API set_dirty(void* self, v3_bool is_dirty) {
  ((Handler*)usat_vst3_object(self))->n_dirty_marks += is_dirty;
  return V3_OK;
}

static v3_result V3_API query_handler(void* self, const v3_tuid id, void** found) {
  const UsatVst3Offer offer = {v3_component_handler2_iid, &((Handler*)self)->second};
  return usat_vst3_find_interface(&offer, 1, id, found);
}

void handler_init(Handler* handler, Changes* changes) {
  static const struct v3_component_handler table = {.query_interface = query_handler,
                                                    .ref = no_count,
                                                    .unref = no_count,
                                                    .begin_edit = begin_edit,
                                                    .perform_edit = perform_edit,
                                                    .end_edit = end_edit,
                                                    .restart_component = restart_component};
  static const struct v3_component_handler2 second = {UNCOUNTED, .set_dirty = set_dirty};
  *handler = (Handler){.base = {&table, handler}, .second = {&second, handler}, .changes = changes};
}
