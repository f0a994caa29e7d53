/* Which arcs a person can still use under a mask, and what each counter can reach on them. */
#ifndef RG_PROPAGATION_H
#define RG_PROPAGATION_H

#include "problem/problem.h"

typedef struct {
    int32_t low, high;
} Range;

/* A tally on the evening of a day. */
typedef struct {
    Range sum;  /* so far */
    Range rest; /* still to come */
    Range gain; /* of that day */
} Outlook;

typedef struct {
    ARRAY(int32_t) first_node, first_arc; /* per morning */
    ARRAY(uint8_t) live_node, live_arc;
    ARRAY(uint8_t) allowed; /* per day and option */
    ARRAY(int32_t) arcs;    /* live ones, per day */
    ARRAY(Outlook) outlook; /* per day and counter */
    ARRAY(int32_t) unit;    /* per counter: divides every sum */
    ARRAY(int32_t) sums, rests;
    ARRAY(uint8_t) used_step, used_gain;
} Ranges;

/* Propagates the mask and the hard limits. Returns false if that leaves no line. */
bool rg_propagate(const RgProblem *problem, const Employee *employee, const uint8_t *mask,
                  Ranges *ranges);
void rg_ranges_free(Ranges *ranges);

static inline Range hard_range(const RgLimit *limit)
{
    return (Range){limit->under.shape == RG_HARD ? CLAMP(limit->under.bound, -FAR, FAR) : -FAR,
                   limit->over.shape == RG_HARD ? CLAMP(limit->over.bound, -FAR, FAR) : FAR};
}

#endif
