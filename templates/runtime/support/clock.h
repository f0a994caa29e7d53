/* A clock for the statistics. Nothing that the search decides depends on it. */
#ifndef RG_CLOCK_H
#define RG_CLOCK_H

#include <time.h>

static inline double rg_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

#endif
