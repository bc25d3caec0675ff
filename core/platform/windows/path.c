// SPDX-License-Identifier: ISC

#include "core/platform/path.h"

#include "core/platform/windows/system.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <wchar.h>

/** "/", or what is above a drive. */
static bool is_drive_list(const char* path) {
  const char* const rest = usat_skip_drive_list(path);
  return *path && (!*rest || (usat_has_drive(rest) && !strcmp(rest + 2, "/..")));
}

/** Opens a file or a folder only to ask about it. */
static int open_to_ask(const char* path, HANDLE* handle) {
  return usat_open_handle(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING, FILE_FLAG_BACKUP_SEMANTICS,
                          handle);
}

UsatFileInfo usat_path_info(const char* path) {
  if (is_drive_list(path)) {
    return (UsatFileInfo){.kind = USAT_PATH_FOLDER};
  }
  // To open a pipe would be to connect to it.
  UsatWidePath wide;
  if (!usat_widen_path(path, &wide) && !_wcsnicmp(wide.text, L"\\\\.\\pipe\\", 9)) {
    return (UsatFileInfo){.kind = USAT_PATH_PIPE};
  }
  HANDLE handle = NULL;
  if (open_to_ask(path, &handle)) {
    return (UsatFileInfo){0};
  }
  const UsatFileInfo info = usat_handle_info(handle);
  CloseHandle(handle);
  return info;
}

const char* usat_path_name(const char* path) {
  const char* name = path + strlen(path);
  while (name > path && name[-1] != '/' && name[-1] != '\\') {
    --name;
  }
  return name;
}

bool usat_path_is_absolute(const char* path) {
  return path[0] == '/' || path[0] == '\\' || usat_has_drive(path);
}

/** In the form that people know, but with slashes. */
static int narrow_path(wchar_t* wide, char path[USAT_PATH_SIZE]) {
  if (!wcsncmp(wide, L"\\\\?\\UNC\\", 8)) {
    wide += 6;
    *wide = L'\\';
  } else if (!wcsncmp(wide, L"\\\\?\\", 4)) {
    wide += 4;
  }
  for (wchar_t* at = wide; (at = wcschr(at, L'\\'));) {
    *at = L'/';
  }
  return usat_narrow(wide, path, USAT_PATH_SIZE) ? 0 : ENAMETOOLONG;
}

int usat_path_resolve(const char* path, char resolved[USAT_PATH_SIZE]) {
  if (is_drive_list(path)) {
    memcpy(resolved, "/", sizeof "/");
    return 0;
  }
  HANDLE handle = NULL;
  int code = open_to_ask(path, &handle);
  if (code) {
    return code;
  }
  UsatWidePath wide;
  const DWORD length = GetFinalPathNameByHandleW(handle, wide.text, USAT_PATH_SIZE, 0);
  CloseHandle(handle);
  if (!length || length >= USAT_PATH_SIZE) {
    code = usat_widen_path(path, &wide); // Some virtual drives cannot say
  }
  return code ? code : narrow_path(wide.text, resolved);
}

void usat_home_folder(char path[USAT_PATH_SIZE]) {
  UsatWidePath home;
  const DWORD length = GetEnvironmentVariableW(L"USERPROFILE", home.text, USAT_PATH_SIZE);
  if (!length || length >= USAT_PATH_SIZE || narrow_path(home.text, path)) {
    memcpy(path, "/", sizeof "/");
  }
}

int usat_path_check_writable(const char* path) {
  HANDLE handle = NULL;
  const int code = usat_open_handle(path, GENERIC_WRITE, OPEN_EXISTING, 0, &handle);
  if (!code) {
    CloseHandle(handle);
  }
  return code == ENOENT ? 0 : code;
}

int usat_path_replace(const char* source, const char* target) {
  UsatWidePath from;
  UsatWidePath to;
  int code = usat_widen_path(source, &from);
  if (code || (code = usat_widen_path(target, &to))) {
    return code;
  }
  return MoveFileExW(from.text, to.text, MOVEFILE_REPLACE_EXISTING) ? 0 : usat_last_error();
}

int usat_path_remove(const char* path) {
  UsatWidePath wide;
  const int code = usat_widen_path(path, &wide);
  return code || DeleteFileW(wide.text) ? code : usat_last_error();
}

static void visit_drives(void (*visit)(void* context, const char* name), void* context) {
  char name[] = "A:";
  for (DWORD drives = GetLogicalDrives(); drives; drives >>= 1U, ++name[0]) {
    if (drives & 1U) {
      visit(context, name);
    }
  }
}

int usat_folder_visit(const char* path, void (*visit)(void* context, const char* name),
                      void* context) {
  if (is_drive_list(path)) {
    visit_drives(visit, context);
    return 0;
  }
  char pattern[USAT_PATH_SIZE + 2];
  snprintf(pattern, sizeof pattern, "%s/*", path);
  UsatWidePath wide;
  const int code = usat_widen_path(pattern, &wide);
  if (code) {
    return code;
  }
  WIN32_FIND_DATAW entry;
  HANDLE search = FindFirstFileW(wide.text, &entry);
  if (search == INVALID_HANDLE_VALUE) {
    // An empty drive has not even a "." to find.
    return GetLastError() == ERROR_FILE_NOT_FOUND ? 0 : usat_last_error();
  }
  do {
    char name[USAT_FILE_NAME_SIZE];
    if (entry.cFileName[0] != L'.' && !(entry.dwFileAttributes & FILE_ATTRIBUTE_HIDDEN) &&
        usat_narrow(entry.cFileName, name, sizeof name)) {
      visit(context, name);
    }
  } while (FindNextFileW(search, &entry));
  FindClose(search);
  return 0;
}

UsatReason usat_reason(int code) {
  if (code == EBUSY) {
    return (UsatReason){"Another program is using it"};
  }
  if (code == EILSEQ) {
    return (UsatReason){"Windows does not allow this name"};
  }
  UsatReason reason = {"unknown error"};
  strerror_s(reason.text, sizeof reason.text, code);
  return reason;
}
