// SPDX-License-Identifier: ISC

/** What the parts of the Windows layer share. */

#ifndef USAT_CORE_PLATFORM_WINDOWS_SYSTEM_H
#define USAT_CORE_PLATFORM_WINDOWS_SYSTEM_H

#include "core/platform/path.h"

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <stddef.h>

/** A path as the system takes it: in UTF-16, absolute, and marked as long if it is. */
typedef struct {
  wchar_t text[USAT_PATH_SIZE];
} UsatWidePath;

/** This and the next return 0, or a code from errno.h. */
int usat_widen_path(const char* path, UsatWidePath* wide);

/** CreateFileW(), leaving others free to read, write, rename and remove the file. */
int usat_open_handle(const char* path, DWORD access, DWORD disposition, DWORD flags,
                     HANDLE* handle);

/** To UTF-8. False if that does not fit. */
bool usat_narrow(const wchar_t* wide, char* text, size_t size);

/** GetLastError() as a code from errno.h. */
int usat_last_error(void);

UsatFileInfo usat_handle_info(HANDLE handle);

/** Whether a path starts with a drive's letter and a colon. */
bool usat_has_drive(const char* path);

/** Skip the "/" that holds the drives, and any "./" after it, if a drive or nothing follows. */
const char* usat_skip_drive_list(const char* path);

#endif
