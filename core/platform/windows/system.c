// SPDX-License-Identifier: ISC

#include "core/platform/windows/system.h"

#include <errno.h>
#include <string.h>
#include <wchar.h>

int usat_last_error(void) {
  switch (GetLastError()) {
  case ERROR_FILE_NOT_FOUND:
  case ERROR_PATH_NOT_FOUND:
  case ERROR_INVALID_DRIVE:
  case ERROR_BAD_NETPATH:
  case ERROR_BAD_NET_NAME:
    return ENOENT;
  case ERROR_ACCESS_DENIED:
    return EACCES;
  case ERROR_WRITE_PROTECT:
    return EROFS;
  case ERROR_SHARING_VIOLATION:
  case ERROR_LOCK_VIOLATION:
  case ERROR_PIPE_BUSY:
    return EBUSY;
  case ERROR_FILE_EXISTS:
  case ERROR_ALREADY_EXISTS:
    return EEXIST;
  case ERROR_DIRECTORY:
    return ENOTDIR;
  case ERROR_DISK_FULL:
  case ERROR_HANDLE_DISK_FULL:
    return ENOSPC;
  case ERROR_FILE_TOO_LARGE:
    return EFBIG;
  case ERROR_BROKEN_PIPE:
  case ERROR_NO_DATA:
    return EPIPE;
  case ERROR_FILENAME_EXCED_RANGE:
  case ERROR_INSUFFICIENT_BUFFER:
    return ENAMETOOLONG;
  case ERROR_INVALID_NAME:
  case ERROR_BAD_PATHNAME:
  case ERROR_NO_UNICODE_TRANSLATION:
    return EILSEQ;
  case ERROR_TOO_MANY_OPEN_FILES:
    return EMFILE;
  case ERROR_NOT_ENOUGH_MEMORY:
  case ERROR_OUTOFMEMORY:
    return ENOMEM;
  default:
    return EIO;
  }
}

bool usat_has_drive(const char* path) {
  return ((*path >= 'A' && *path <= 'Z') || (*path >= 'a' && *path <= 'z')) && path[1] == ':';
}

const char* usat_skip_drive_list(const char* path) {
  const char* const rest = path + strspn(path, "/.");
  return path[0] == '/' && (!*rest || usat_has_drive(rest)) ? rest : path;
}

int usat_widen_path(const char* path, UsatWidePath* wide) {
  enum { PREFIX_ROOM = 8, SHORT_LIMIT = MAX_PATH - 12 };
  path = usat_skip_drive_list(path);
  wchar_t given[USAT_PATH_SIZE];
  if (!*path) {
    return ENOENT;
  }
  if (!MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, given, USAT_PATH_SIZE)) {
    return usat_last_error();
  }
  if (usat_has_drive(path) && !path[2]) {
    wcscat(given, L"/"); // Or it would mean that drive's working folder
  }
  wchar_t* const full = wide->text;
  const DWORD length = GetFullPathNameW(given, USAT_PATH_SIZE - PREFIX_ROOM, full, NULL);
  if (!length || length >= USAT_PATH_SIZE - PREFIX_ROOM) {
    return length ? ENAMETOOLONG : usat_last_error();
  }
  const bool is_share = full[0] == L'\\';
  if (length >= SHORT_LIMIT && !(is_share && (full[2] == L'?' || full[2] == L'.'))) {
    const wchar_t* const prefix = is_share ? L"\\\\?\\UNC" : L"\\\\?\\";
    wmemmove(full + wcslen(prefix), full + is_share, length + 1 - is_share);
    wmemcpy(full, prefix, wcslen(prefix));
  }
  return 0;
}

int usat_open_handle(const char* path, DWORD access, DWORD disposition, DWORD flags,
                     HANDLE* handle) {
  UsatWidePath wide;
  const int code = usat_widen_path(path, &wide);
  if (code) {
    return code;
  }
  *handle = CreateFileW(wide.text, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                        NULL, disposition, flags, NULL);
  return *handle == INVALID_HANDLE_VALUE ? usat_last_error() : 0;
}

bool usat_narrow(const wchar_t* wide, char* text, size_t size) {
  return WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, (int)size, NULL, NULL) > 0;
}

static uint64_t join(DWORD high, DWORD low) {
  return (uint64_t)high << 32U | low;
}

UsatFileInfo usat_handle_info(HANDLE handle) {
  const DWORD type = GetFileType(handle);
  if (type == FILE_TYPE_PIPE || type == FILE_TYPE_CHAR) {
    return (UsatFileInfo){.kind = type == FILE_TYPE_PIPE ? USAT_PATH_PIPE : USAT_PATH_DEVICE};
  }
  BY_HANDLE_FILE_INFORMATION file;
  if (!GetFileInformationByHandle(handle, &file)) {
    return (UsatFileInfo){0};
  }
  return (UsatFileInfo){file.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY ? USAT_PATH_FOLDER
                                                                         : USAT_PATH_FILE,
                        (int64_t)join(file.nFileSizeHigh, file.nFileSizeLow),
                        file.dwVolumeSerialNumber, join(file.nFileIndexHigh, file.nFileIndexLow)};
}
