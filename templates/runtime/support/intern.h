/* Numbers distinct sequences of words, in order of first sight. */
#ifndef RG_INTERN_H
#define RG_INTERN_H

#include <stdint.h>

#include "support/memory.h"

typedef struct {
    ARRAY(int32_t) words;
    ARRAY(size_t) ends;
    ARRAY(uint32_t) hashes;
    ARRAY(int32_t) slots;
} Interner;

int rg_intern(Interner *interner, const int32_t *words, size_t length);
void rg_interner_free(Interner *interner);

static inline int interned_count(const Interner *interner) { return (int)interner->ends.count; }

/* The pointer is valid until the next call of rg_intern. */
static inline const int32_t *interned(const Interner *interner, int id)
{
    return interner->words.at + (id ? interner->ends.at[id - 1] : 0);
}

static inline size_t interned_length(const Interner *interner, int id)
{
    return interner->ends.at[id] - (id ? interner->ends.at[id - 1] : 0);
}

static inline uint64_t mix(uint64_t hash, uint32_t word)
{
    hash = (hash ^ word) * 0x9E3779B97F4A7C15u;
    return hash ^ hash >> 29;
}

#endif
