// SPDX-License-Identifier: ISC

#include "ui/shell/native_x11.c" // NOLINT(bugprone-suspicious-include)
