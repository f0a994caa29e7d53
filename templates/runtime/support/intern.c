#include "support/intern.h"

static int32_t *find_slot(const Interner *interner, const int32_t *words, size_t length)
{
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++) hash = mix(hash, (uint32_t)words[i]);
    for (;; hash++) {
        int32_t *slot = &interner->slots.at[hash & (interner->slots.count - 1)];
        if (*slot < 0 || (interned_length(interner, *slot) == length &&
                          !memcmp(interned(interner, *slot), words, length * sizeof *words)))
            return slot;
    }
}

int rg_intern(Interner *interner, const int32_t *words, size_t length)
{
    if (2 * interner->ends.count >= interner->slots.count) {
        size_t slots = MAX(64, 4 * interner->slots.count);
        RESET(interner->slots, slots, 0xff);
        for (int id = 0; id < interned_count(interner); id++)
            *find_slot(interner, interned(interner, id), interned_length(interner, id)) = id;
    }
    int32_t *slot = find_slot(interner, words, length);
    if (*slot < 0) {
        *slot = interned_count(interner);
        RESERVE(interner->words, interner->words.count + length);
        memcpy(interner->words.at + interner->words.count, words, length * sizeof *words);
        interner->words.count += length;
        PUSH(interner->ends, interner->words.count);
    }
    return *slot;
}

void rg_interner_free(Interner *interner)
{
    FREE_ALL(interner->words.at, interner->ends.at, interner->slots.at);
    *interner = (Interner){0};
}
