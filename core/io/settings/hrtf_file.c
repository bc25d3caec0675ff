// SPDX-License-Identifier: ISC

#include "core/io/settings/hrtf_file.h"

#include "core/base/text.h"
#include "core/platform/stream.h"

#include <string.h>

enum { HEADER_SIZE = 56 };

/** The length that an HDF5 superblock declares, or 0 if it is of a kind that we do not know. */
static uint64_t declared_length(const unsigned char* header) {
  static const struct {
    size_t width_at;
    size_t length_at;
  } versions[] = {{13, 40}, {13, 44}, {9, 28}, {9, 28}};
  const unsigned version = header[8];
  uint64_t length = 0;
  if (version < USAT_COUNT(versions) && header[versions[version].width_at] == sizeof length) {
    for (size_t i = 0; i < sizeof length; ++i) {
      length |= (uint64_t)header[versions[version].length_at + i] << 8 * i;
    }
  }
  return length;
}

/** Parsers give one code for most faults, so the common ones are named here. */
static UsatStatus check_container(const char* path, UsatError* error) {
  static const char signature[] = "\211HDF\r\n\032\n";
  unsigned char header[HEADER_SIZE] = {0};
  size_t n_read = 0;
  UsatStream stream = USAT_NO_STREAM;
  int code = usat_stream_open(path, USAT_OPEN_READ_NOW, &stream);
  UsatFileInfo info = {0};
  if (!code) {
    info = usat_stream_info(stream);
    code = info.kind == USAT_PATH_FILE ? usat_stream_read(stream, header, HEADER_SIZE, &n_read) : 0;
    usat_stream_close(stream);
  }
  if (code) {
    return USAT_FAIL(error, USAT_ERROR_FILE,
                     "cannot read it: %s; check the path and its permissions",
                     usat_reason(code).text);
  }
  if (info.kind != USAT_PATH_FILE) {
    return USAT_FAIL(error, USAT_ERROR_FILE, "it is no ordinary file; choose a .sofa file");
  }
  if (info.n_bytes > (int64_t)USAT_SOFA_MAX_MB * 1024 * 1024) {
    return USAT_FAIL(error, USAT_ERROR_LIMIT,
                     "it is larger than the limit of %d MB; choose a set with fewer directions or "
                     "shorter HRIRs",
                     USAT_SOFA_MAX_MB);
  }
  if (memcmp(header, signature, sizeof signature - 1) != 0) {
    return USAT_FAIL(error, USAT_ERROR_INVALID, "it is %s; choose a .sofa file",
                     n_read ? "not a SOFA file" : "empty, and so not a SOFA file");
  }
  if (n_read < HEADER_SIZE || declared_length(header) > (uint64_t)info.n_bytes) {
    return USAT_FAIL(error, USAT_ERROR_INVALID,
                     "it is truncated after %u bytes; copy or download it again",
                     (unsigned)info.n_bytes);
  }
  return USAT_OK;
}

static UsatStatus read_hrtf(const char* path, UsatSofaParser* parse, const UsatHrtf** hrtf,
                            UsatError* error) {
  char name[USAT_HRTF_NAME_SIZE] = "";
  usat_copy_line(name, sizeof name, usat_path_name(path));
  char* const extension = strrchr(name, '.');
  if (extension && extension != name && usat_same_word(extension, ".sofa")) {
    *extension = '\0';
  }
  UsatSofa sofa = {0};
  UsatStatus status = check_container(path, error);
  if (!status) {
    status = parse(path, &sofa, error);
  }
  if (!status) {
    status = usat_hrtf_of_sofa(&sofa, name, hrtf, error);
  }
  usat_sofa_clear(&sofa);
  return status;
}

UsatStatus usat_hrtf_load_with(const char* path, UsatSofaParser* parse, const UsatHrtf** hrtf,
                               UsatError* error) {
  const UsatHrtf* loaded = NULL;
  const UsatStatus status = path[0] ? read_hrtf(path, parse, &loaded, error) : USAT_OK;
  if (status) {
    usat_error_prefix(error, "%s", path);
    return status;
  }
  usat_hrtf_release(*hrtf);
  *hrtf = loaded;
  return USAT_OK;
}

UsatStatus usat_hrtf_load(const char* path, const UsatHrtf** hrtf, UsatError* error) {
  return usat_hrtf_load_with(path, usat_sofa_parse, hrtf, error);
}
