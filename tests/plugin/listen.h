// SPDX-License-Identifier: ISC

/** What a hosted plugin should play, and ways to hear what it does play. */

#ifndef USAT_TESTS_PLUGIN_LISTEN_H
#define USAT_TESTS_PLUGIN_LISTEN_H

#include "tests/plugin/host.h"

/** Five speakers at one distance, as a table. */
#define RING_LAYOUT "azimuth,elevation\n0,0\n60,0\n-60,0\n140,0\n-140,0\n"

/** Five speakers at several distances, and a subwoofer. */
#define ROOM_LAYOUT                                                                      \
  "label,azimuth,elevation,distance,lfe\n\"L \"\"x\"\"\",35.5,0,2.5,0\nR,-30,0,3.25,0\n" \
  "C,0,10,2,0\nSub,0,0,3,1\nLs,120,0,1.5,0\nRs,-115,0,4,0\n"

/** The host's controls, with the text of a layout for the output, or NULL. Needs no clearing. */
UsatSettings settings_of(const Host* host, const char* output_layout);

/** Those in the state that the host would save now. */
UsatSettings saved_settings(Host* host);

/** A settled host that decodes first order to RING_LAYOUT. */
Host* new_on_ring(const char* name);

/** A new instance with a state and its controls, as when a project is opened. It may not wait. */
Host* open_project(const char* name, const UsatText* state, const float* values);

/** The same with what `host` would save now. */
Host* reopen(Host* host);

void write_file(const char* path, const char* contents);

/** Solve as the command does, and copy the matrix that would be heard. */
UsatMatrix solved_matrix(const UsatSettings* settings);

/** The same for settings_of(). */
UsatMatrix expected_matrix(const Host* host, const char* output_layout);

/**
 * A state for the host's controls whose matrices are seeded noise, so that no solver could have
 * made them. Returns the one to be heard.
 */
UsatMatrix invent_state(const Host* host, const char* output_layout, uint64_t seed,
                        UsatText* state);

/** Run one block of impulses, which shows the matrix. It must be `expected`, bit for bit. */
void assert_plays(Host* host, const UsatMatrix* expected);

/** Settle, and assert that the controls' own matrix plays. */
void assert_comes_to_play(Host* host, const char* output_layout);

void fill_with_noise(Host* host, uint64_t* seed, uint32_t n_frames);
void fill_with(Host* host, float value, uint32_t n_frames);

/** Assert that two hosts' last blocks are the same, bit for bit. */
void assert_same_output(const Host* a, const Host* b, uint32_t n_frames);

/** The highest magnitude in one output of the last block. */
float output_peak(const Host* host, uint32_t channel, uint32_t n_frames);

#endif
