/* Gives the generated rules an interface that is the same for every spec. */
#include "problem/generated.h"

#include <string.h>

#include "rules.h"

const Rules rg_rules = {RG_STATE_WORDS,  RG_FACT_WORDS,      RG_TRACKERS,     RG_COUNTERS,
                        rg_word_tracker, rg_counter_tracker, rg_counter_grows};

int rg_tracker_count(void) { return RG_TRACKERS; }

int rg_counter_count(void) { return RG_COUNTERS; }

int rg_tracker_of_counter(int counter) { return rg_counter_tracker[counter]; }

void rg_step_some(const int32_t *today, const uint8_t *active, const int32_t *tables,
                  int32_t *state, int32_t *adds, RgVerdict *verdict)
{
    rg_advance((const Today *)today, active, tables, (State *)state, adds, verdict);
}

void rg_step(const int32_t *today, const int32_t *tables, int32_t *state, int32_t *adds,
             RgVerdict *verdict)
{
    uint8_t active[RG_TRACKERS];
    memset(active, 1, sizeof active);
    rg_step_some(today, active, tables, state, adds, verdict);
}
