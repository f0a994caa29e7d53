#include "support/intern.h"

/* Each word is mixed by itself, so that the words of a long state are hashed side by side. */
static uint32_t hash_of(const int32_t *words, size_t length)
{
    uint32_t sum = (uint32_t)length;
    for (size_t i = 0; i < length; i++) {
        uint32_t word = ((uint32_t)words[i] + (uint32_t)i * 0x9E3779B9u) * 0x85EBCA6Bu;
        word = (word ^ word >> 15) * 0xC2B2AE35u;
        sum += word ^ word >> 13;
    }
    return (uint32_t)mix(0, sum);
}

static void grow(Interner *interner)
{
    size_t slots = MAX(64, 4 * interner->slots.count);
    RESET(interner->slots, slots, 0xff);
    for (int id = 0; id < interned_count(interner); id++) {
        size_t at = interner->hashes.at[id];
        while (interner->slots.at[at & (slots - 1)] >= 0) at++;
        interner->slots.at[at & (slots - 1)] = id;
    }
}

int rg_intern(Interner *interner, const int32_t *words, size_t length)
{
    if (2 * interner->ends.count >= interner->slots.count) grow(interner);
    uint32_t hash = hash_of(words, length);
    int32_t *slot;
    for (size_t at = hash; *(slot = &interner->slots.at[at & (interner->slots.count - 1)]) >= 0;
         at++)
        if (interner->hashes.at[*slot] == hash && interned_length(interner, *slot) == length &&
            !memcmp(interned(interner, *slot), words, length * sizeof *words))
            return *slot;
    *slot = interned_count(interner);
    RESERVE(interner->words, interner->words.count + length);
    memcpy(interner->words.at + interner->words.count, words, length * sizeof *words);
    interner->words.count += length;
    PUSH(interner->hashes, hash);
    PUSH(interner->ends, interner->words.count);
    return *slot;
}

void rg_interner_free(Interner *interner)
{
    FREE_ALL(interner->words.at, interner->ends.at, interner->hashes.at, interner->slots.at);
    *interner = (Interner){0};
}
