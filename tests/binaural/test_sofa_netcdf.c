// SPDX-License-Identifier: ISC

/* One HRTF set, stored in many of the ways that netCDF-4 allows. */

#include "cli/sofa/sofa.h"
#include "core/io/file.h"
#include "tests/binaural/listening.h"

#include <netcdf.h>
#include <stdio.h>

#define PATH "variant.sofa"

typedef struct {
  const char* name;
  const char* key; ///< Of a further attribute
  const char* text;
  size_t n_taps; ///< 0 for a few
  int mode;
  nc_type hrir_type; ///< 0 for double, as in the next
  nc_type delay_type;
  bool is_for_plugins; ///< libmysofa must read it too
  bool is_string;
  bool is_unlimited;
  bool is_big_endian;
  bool is_unshuffled;
  bool is_unwritten;
  bool lacks_delay;
} Variant;

static void nc(int code) {
  assert_string_equal(nc_strerror(code), nc_strerror(NC_NOERR));
}

static void put_text(int file, int variable, const char* key, const char* text) {
  nc(nc_put_att_text(file, variable, key, strlen(text), text));
}

static int define(int file, const char* name, nc_type type, const char* shape) {
  int dimensions[3];
  int variable = 0;
  for (size_t i = 0; shape[i]; ++i) {
    nc(nc_inq_dimid(file, (const char[]){shape[i], '\0'}, &dimensions[i]));
  }
  nc(nc_def_var(file, name, type ? type : NC_DOUBLE, (int)strlen(shape), dimensions, &variable));
  return variable;
}

/** Sources at the left and the right. */
static void write_variant(const Variant* variant) {
  static const double hrirs[] = {0, 0.9, 0.3, 0, 0.4, 0.1, 0, 0.3, 0.1, 0, 0.8, -0.2};
  static const char* const attributes[][2] = {
      {"Conventions", "SOFA"}, {"SOFAConventions", USAT_SOFA_CONVENTION}, {"DataType", "FIR"}};
  const size_t lengths[] = {
      1, 3, 2, 1, variant->n_taps ? variant->n_taps : 64, variant->is_unlimited ? NC_UNLIMITED : 2};
  int file = 0;
  nc(nc_create(PATH, NC_NETCDF4 | variant->mode, &file));
  for (size_t i = 0; i < USAT_COUNT(lengths); ++i) {
    nc(nc_def_dim(file, (const char[]){"ICRENM"[i], '\0'}, lengths[i], NULL));
  }
  for (size_t i = 0; i < USAT_COUNT(attributes); ++i) {
    put_text(file, NC_GLOBAL, attributes[i][0], attributes[i][1]);
  }
  for (char key[] = "Note0"; key[4] < '8'; ++key[4]) {
    put_text(file, NC_GLOBAL, key, "As many attributes as real files have");
  }
  if (variant->is_string) {
    nc(nc_put_att_string(file, NC_GLOBAL, variant->key, 1, (const char*[]){variant->text}));
  } else if (variant->key) {
    put_text(file, NC_GLOBAL, variant->key, variant->text);
  }
  const int ir = define(file, "Data.IR", variant->hrir_type, "MRN");
  const int rate = define(file, "Data.SamplingRate", 0, "I");
  const int sources = define(file, "SourcePosition", 0, "MC");
  const int delay =
      define(file, variant->lacks_delay ? "Other" : "Data.Delay", variant->delay_type, "IR");
  put_text(file, sources, "Type", "spherical");
  nc(nc_def_var_deflate(file, ir, !variant->is_unshuffled, 1, 1));
  nc(nc_def_var_endian(file, ir, variant->is_big_endian ? NC_ENDIAN_BIG : NC_ENDIAN_NATIVE));
  nc(nc_enddef(file));
  const size_t start[3] = {0};
  if (!variant->is_unwritten) {
    double* const zeros = calloc(4 * lengths[4], sizeof(double));
    nc(nc_put_vara_double(file, ir, start, (const size_t[]){2, 2, lengths[4]}, zeros));
    nc(nc_put_vara_double(file, ir, start, (const size_t[]){2, 2, 3}, hrirs));
    free(zeros);
  }
  nc(nc_put_var_double(file, rate, (const double[]){48000}));
  nc(nc_put_vara_double(file, sources, start, (const size_t[]){2, 3},
                        (const double[]){90, 0, 1, -90, 0, 1}));
  nc(nc_put_var_double(file, delay, (const double[]){0, 12}));
  nc(nc_close(file));
}

static void assert_is_the_set(const UsatHrtf* hrtf, const Variant* variant) {
  const Pair left = pair_from(hrtf, 90, 0);
  assert_near(level_db(left.ears[0], 10) - level_db(left.ears[1], 10), 20 * log10(1.2 / 0.5), 0.01);
  assert_near(itd_us(&left), variant->lacks_delay ? 0 : 250, 2);
}

static void the_command_reads_all_and_a_plugin_reads_rightly_or_points_to_it(void** state) {
  (void)state;
  static char history[30000];
  memset(history, 'x', sizeof history - 1);
  const Variant variants[] = {
      {"plain", .is_for_plugins = true},
      {"no delays", .is_for_plugins = true, .lacks_delay = true},
      {"any room", .is_for_plugins = true, .key = "RoomType", .text = "a small anechoic chamber"},
      {"umlaut", .key = "Organization", .text = "Universität", .is_string = true},
      {"string", .key = "SOFAConventions", .text = USAT_SOFA_CONVENTION, .is_string = true},
      {"long history", .key = "History", .text = history},
      {"classic model", .mode = NC_CLASSIC_MODEL},
      {"unlimited M", .is_unlimited = true},
      {"32-bit HRIRs", .hrir_type = NC_FLOAT},
      {"32-bit delays", .delay_type = NC_FLOAT},
      {"big-endian", .is_big_endian = true},
      {"not shuffled", .is_unshuffled = true},
      {"over 64 MiB of samples", .n_taps = 2100000},
  };
  for (const Variant* variant = variants; variant < variants + USAT_COUNT(variants); ++variant) {
    print_message("%s\n", variant->name);
    write_variant(variant);
    const UsatHrtf* hrtf = NULL;
    UsatError error;
    assert_ok(sofa_load(PATH, &hrtf, &error), error);
    assert_is_the_set(hrtf, variant);
    if (usat_hrtf_load(PATH, &hrtf, &error)) {
      assert_false(variant->is_for_plugins);
      assert_contains(error.message, "--sofa FILE --save-preset");
      assert_null(strstr(error.message, "damaged"));
    }
    assert_is_the_set(hrtf, variant);
    usat_hrtf_release(hrtf);
  }
}

static void the_limit_on_samples_is_named(void** state) {
  (void)state;
  write_variant(&(Variant){.n_taps = (1U << 24U) + 1, .is_unwritten = true});
  const UsatHrtf* hrtf = NULL;
  UsatError error;
  assert_int_equal(sofa_load(PATH, &hrtf, &error), USAT_ERROR_LIMIT);
  assert_contains(error.message, "the limit is 67108864");
}

/** To libnetcdf, this name would be a URL of another file, in another format. */
static void a_name_is_never_a_url(void** state) {
  (void)state;
  static const char name[] = "file:absent#mode=nczarr,file";
  const Variant variant = {.hrir_type = NC_FLOAT};
  write_variant(&variant);
  assert_int_equal(rename(PATH, name), 0);
  const UsatHrtf* hrtf = NULL;
  UsatError error;
  assert_ok(sofa_load(name, &hrtf, &error), error);
  assert_is_the_set(hrtf, &variant);
  usat_hrtf_release(hrtf);
  usat_path_remove(name);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_command_reads_all_and_a_plugin_reads_rightly_or_points_to_it),
      cmocka_unit_test(the_limit_on_samples_is_named),
      cmocka_unit_test(a_name_is_never_a_url),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
