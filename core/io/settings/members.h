// SPDX-License-Identifier: ISC

/**
 * The members of presets and snapshots. Each reader fills a fresh or empty object, which is the
 * caller's to clear after a failure too. Each writer appends the value of a member that is indented
 * by `indent` spaces. [not the audio thread]
 */

#ifndef USAT_CORE_IO_SETTINGS_MEMBERS_H
#define USAT_CORE_IO_SETTINGS_MEMBERS_H

#include "core/io/json.h"
#include "core/model/preset.h"
#include "core/model/solution.h"

#define USAT_HRTF_KEY "head"
#define USAT_MATRIX_KEY "matrix"
#define USAT_WEIGHTS_KEY "direction_weights"

/** The object that is all of a preset, and one member of a snapshot. */
UsatStatus usat_preset_object_read(json_t* preset, UsatSettings* settings, UsatGiven* given,
                                   UsatError* error);

/** It has every setting, so that no later change of a default can alter what is read back. */
void usat_preset_object_append(UsatText* text, const UsatSettings* settings, int indent);

// Those of its members that no port can carry, such as custom formats.
bool usat_custom_json_has_key(const char* key);
UsatStatus usat_custom_json_read(const json_t* preset, UsatSettings* settings, UsatError* error);
void usat_custom_json_append(UsatText* text, const UsatSettings* settings, int indent);

/** Whether the preset has a layout or a linear format for this side. */
bool usat_custom_json_describes(const json_t* preset, UsatSide side);

// A layout, as `usat layout` also prints it. One that is read is valid, or has no speakers.
UsatStatus usat_layout_json_read(json_t* value, UsatLayout* layout, UsatError* error);
void usat_layout_json_append(UsatText* text, const UsatLayout* layout, int indent);

// A list of the trims, mutes and solos on standard layouts.
UsatStatus usat_levels_json_read(const json_t* list, UsatStandardLevels* levels, UsatError* error);
void usat_levels_json_append(UsatText* text, const UsatStandardLevels* levels, int indent);

/** Whether an object is a linear format of this side, and not a layout. */
bool usat_linear_json_is(const json_t* object, UsatSide side);

/** Any weights that the format has go into `weights`. */
UsatStatus usat_linear_json_read(json_t* object, UsatSide side, UsatCustomFormat* custom,
                                 UsatMatrix* weights, UsatError* error);
void usat_linear_json_append(UsatText* text, const UsatCustomFormat* custom, UsatSide side,
                             int indent);

/** Read a preset's USAT_WEIGHTS_KEY, if it has one. */
UsatStatus usat_weights_json_read(const json_t* preset, UsatMatrix* weights, UsatError* error);

UsatStatus usat_imported_json_read(json_t* object, UsatImportedMatrix* imported, UsatError* error);
void usat_imported_json_append(UsatText* text, const UsatImportedMatrix* imported, int indent);

/** Before preset version 3 a matrix kept no speakers. Give any those of the room it plays in. */
void usat_imported_json_migrate(UsatSettings* settings);

// A user's HRTF set, bit for bit. The reader releases the set that it replaces.
UsatStatus usat_hrtf_json_read(json_t* object, const UsatHrtf** hrtf, UsatError* error);
void usat_hrtf_json_append(UsatText* text, const UsatHrtf* hrtf, int indent);

// A whole member that is base64 of just so many 32-bit words, and at least one.
UsatStatus usat_base64_json_read(const json_t* object, const char* key, void* words, size_t n_words,
                                 UsatError* error);
void usat_base64_json_append(UsatText* text, const char* key, const void* words, size_t n_words,
                             int indent);

// A solution, with its matrices and binaural filters bit for bit.
UsatStatus usat_solution_json_read(json_t* object, UsatSolution* solution, UsatError* error);
void usat_solution_json_append(UsatText* text, const UsatSolution* solution, int indent);
UsatStatus usat_binaural_json_read(json_t* object, UsatBinauralFilters* filters, UsatError* error);
void usat_binaural_json_append(UsatText* text, const UsatBinauralFilters* filters, int indent);

/** An object of the coefficients in effect, by their symbols. */
void usat_coefficients_json_append(UsatText* text, const UsatSolution* solution, int indent);

#endif
