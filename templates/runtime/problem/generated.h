/* The sizes of the generated code and a way to call it, for files that are compiled only once. */
#ifndef RG_GENERATED_H
#define RG_GENERATED_H

#include "api.h"

typedef struct {
    int state_words, fact_words, trackers, counters;
    const int16_t *word_tracker, *counter_tracker;
    const int8_t *counter_grows;
} Rules;

extern const Rules rg_rules;
void rg_step_some(const int32_t *today, const uint8_t *active, const int32_t *tables,
                  int32_t *state, int32_t *adds, RgVerdict *verdict);

#endif
