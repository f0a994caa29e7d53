#include "memory.h"

#include <stdio.h>

/* Every large allocation has a budget, so this is reached only on a machine that is full. */
static void *checked(void *memory)
{
    if (memory) return memory;
    fputs("rostergen: out of memory\n", stderr);
    _Exit(1);
}

void *rg_zeroed(size_t count, size_t size) { return checked(calloc(count + 1, size)); }

void *rg_grow(void *items, size_t *room, size_t count, size_t size)
{
    *room = count + count / 2 + 8;
    return checked(realloc(items, *room * size));
}

void rg_free_all(void *const *pointers, size_t count)
{
    for (size_t i = 0; i < count; i++) free(pointers[i]);
}
