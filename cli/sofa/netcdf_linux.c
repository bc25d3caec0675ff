// SPDX-License-Identifier: ISC

/*
 * libnetcdf brings some forty libraries with it, which would slow the start of every command, so it
 * is loaded only for a SOFA file. It takes some names for URLs, and so is never told one:
 * it gets the file's bytes.
 */

#include "cli/sofa/sofa.h"
#include "core/io/file.h"

#include <dlfcn.h>
#include <netcdf.h>
#include <netcdf_mem.h>
#include <stdlib.h>
#include <string.h>

/** Of one variable, which compression may have made small in its file. */
enum { MAX_VALUES = 1 << 26 };

// clang-format off
#define FOR_EACH_FUNCTION(DO) \
  DO(nc_close) DO(nc_free_string) DO(nc_get_att_string) DO(nc_get_att_text) DO(nc_get_var_float) \
  DO(nc_inq_att) DO(nc_inq_dimlen) DO(nc_inq_var) DO(nc_inq_varid) DO(nc_open_mem) DO(nc_strerror)
// clang-format on

#define DECLARE(name) __typeof__(name)*(name);
#define LOOK_UP(name) is_whole = is_whole && look_up(library, #name, (void*)&file->name);

typedef struct {
  FOR_EACH_FUNCTION(DECLARE)
  int id;
} Netcdf;

static bool look_up(void* library, const char* name, void* function) {
  void* const address = dlsym(library, name);
  memcpy(function, (const void*)&address, sizeof address);
  return address;
}

/** It stays loaded, since HDF5 cleans up as the process ends. */
static bool load_library(Netcdf* file) {
  void* const library = dlopen(NETCDF_SONAME, RTLD_LAZY | RTLD_LOCAL);
  bool is_whole = library;
  FOR_EACH_FUNCTION(LOOK_UP)
  return is_whole;
}

static UsatStatus check(const Netcdf* file, int code, UsatError* error) {
  return code ? USAT_FAIL(error, USAT_ERROR_INVALID,
                          "neither libmysofa nor libnetcdf can read it (%s); copy or download it "
                          "again",
                          file->nc_strerror(code))
              : USAT_OK;
}

/** Text is stored as characters, or as one string. Anything else leaves `text` empty. */
static void copy_attribute(char text[USAT_SOFA_TEXT_SIZE], const Netcdf* file, int variable,
                           const char* name) {
  nc_type type = NC_NAT;
  size_t length = 0;
  char* string = NULL;
  file->nc_inq_att(file->id, variable, name, &type, &length);
  if (type == NC_CHAR && length < USAT_SOFA_TEXT_SIZE) {
    file->nc_get_att_text(file->id, variable, name, text);
  } else if (type == NC_STRING && length == 1 &&
             !file->nc_get_att_string(file->id, variable, name, &string)) {
    usat_copy_line(text, USAT_SOFA_TEXT_SIZE, string ? string : "");
    file->nc_free_string(1, &string);
  }
}

static UsatStatus read_variable(const Netcdf* file, UsatSofaVariableId id, UsatSofa* sofa,
                                UsatError* error) {
  int number = 0;
  if (file->nc_inq_varid(file->id, usat_sofa_variable_names[id], &number)) {
    return USAT_OK;
  }
  int n_dimensions = 0;
  int dimensions[NC_MAX_VAR_DIMS];
  size_t lengths[NC_MAX_VAR_DIMS];
  double n_values = 1;
  int code = file->nc_inq_var(file->id, number, NULL, NULL, &n_dimensions, dimensions, NULL);
  for (int i = 0; !code && i < n_dimensions; ++i) {
    code = file->nc_inq_dimlen(file->id, dimensions[i], &lengths[i]);
    n_values *= code ? 0.0 : (double)lengths[i];
  }
  if (code || !(n_values > 0)) {
    return check(file, code, error);
  }
  if (n_values > MAX_VALUES) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "its %s holds %.0f numbers, and the limit is %d; choose a set with fewer "
                     "directions or shorter HRIRs",
                     usat_sofa_variable_names[id], n_values, MAX_VALUES);
  }
  if (id == USAT_SOFA_IR && n_dimensions == 3) {
    sofa->n_measurements = lengths[0];
    sofa->n_receivers = lengths[1];
    sofa->n_taps = lengths[2];
  }
  UsatSofaVariable* const variable = &sofa->variables[id];
  variable->values = calloc((size_t)n_values, sizeof(float));
  if (!variable->values) {
    return USAT_FAIL_MEMORY(error);
  }
  code = file->nc_get_var_float(file->id, number, variable->values);
  // A variable that was declared and never written counts as absent.
  variable->n_values = variable->values[0] == NC_FILL_FLOAT ? 0 : (size_t)n_values;
  copy_attribute(variable->type, file, number, "Type");
  return check(file, code, error);
}

static UsatStatus parse_bytes(Netcdf* file, const UsatText* bytes, UsatSofa* sofa,
                              UsatError* error) {
  UsatStatus status = check(
      file, file->nc_open_mem("sofa", NC_NOWRITE, bytes->length, bytes->bytes, &file->id), error);
  if (status) {
    return status;
  }
  copy_attribute(sofa->convention, file, NC_GLOBAL, "SOFAConventions");
  for (UsatSofaVariableId id = 0; !status && id < USAT_SOFA_N_VARIABLES; ++id) {
    status = read_variable(file, id, sofa, error);
  }
  file->nc_close(file->id);
  return status;
}

/** libnetcdf goes first, since libmysofa misreads some files without knowing it. */
static UsatStatus parse(const char* path, UsatSofa* sofa, UsatError* error) {
  Netcdf file = {0};
  if (!load_library(&file)) {
    return usat_sofa_parse(path, sofa, error);
  }
  UsatText bytes = {0};
  UsatStatus status = usat_file_read(path, (size_t)USAT_SOFA_MAX_MB << 20U, &bytes, error);
  if (!status) {
    status = parse_bytes(&file, &bytes, sofa, error);
  }
  usat_text_clear(&bytes);
  if (status != USAT_ERROR_INVALID) {
    return status;
  }
  // What a plugin plays, the command does too. libmysofa verifies no checksums, for one.
  usat_sofa_clear(sofa);
  return usat_sofa_parse(path, sofa, NULL) ? status : USAT_OK;
}

UsatStatus sofa_load(const char* path, const UsatHrtf** hrtf, UsatError* error) {
  return usat_hrtf_load_with(path, parse, hrtf, error);
}
