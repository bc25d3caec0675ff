// SPDX-License-Identifier: ISC

/** An allocator that fails on demand, on whichever thread. Other people's libraries are spared. */

#ifndef USAT_TESTS_ALLOCATION_ALLOCATOR_H
#define USAT_TESTS_ALLOCATION_ALLOCATOR_H

#include <stdbool.h>

/** Let this many allocations succeed, and fail the next one alone. */
void allocator_fail_after(long n_allocations);

/** Fail no more. Returns whether one did fail. */
bool allocator_relent(void);

#endif
