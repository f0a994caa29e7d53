#include "support/memory.h"

void rg_out_of_memory(void) { longjmp(*rg_escape, 1); }

static void *checked(void *memory)
{
    if (!memory) rg_out_of_memory();
    return memory;
}

void *rg_zeroed(size_t count, size_t size) { return checked(calloc(count + 1, size)); }

/* If this fails, the array keeps its items and its room, and can still be freed. */
void *rg_grow(void *items, size_t *room, size_t count, size_t size)
{
    size_t wanted = count + count / 2 + 8;
    items = checked(realloc(items, wanted * size));
    *room = wanted;
    return items;
}

void rg_free_all(void *const *pointers, size_t count)
{
    for (size_t i = 0; i < count; i++) free(pointers[i]);
}
