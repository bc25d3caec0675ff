// SPDX-License-Identifier: ISC

/** Whole texts to and from a host's streams, which may take or give a part at a time. */

#ifndef USAT_PLUGIN_VST3_STREAM_H
#define USAT_PLUGIN_VST3_STREAM_H

#include "core/base/text.h"
#include "plugin/vst3/interface.h"

/** Append the rest of the stream. It stops soon after `max_length`, so that too much shows. */
void usat_vst3_read_stream(struct v3_bstream** stream, size_t max_length, UsatText* text);

/** False if the stream did not take it all. */
bool usat_vst3_write_stream(struct v3_bstream** stream, char* bytes, size_t length);

#endif
