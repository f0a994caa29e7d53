/* Allocation, and arrays that grow. */
#ifndef RG_MEMORY_H
#define RG_MEMORY_H

#include <setjmp.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>

#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(x, low, high) MIN(MAX(x, low), high)

/* Where a thread goes when memory runs out. The cffi wrapper defines it, and sets it for each call
 * from Python, which then raises MemoryError. What that call had allocated may be lost. */
extern _Thread_local jmp_buf *rg_escape;

_Noreturn void rg_out_of_memory(void);
void *rg_zeroed(size_t count, size_t size);
void *rg_grow(void *items, size_t *room, size_t count, size_t size);
void rg_free_all(void *const *pointers, size_t count);

#define FREE_ALL(...) \
    rg_free_all((void *[]){__VA_ARGS__}, sizeof((void *[]){__VA_ARGS__}) / sizeof(void *))
#define NEW(type, count) ((type *)rg_zeroed(count, sizeof(type)))
#define ARRAY(type)         \
    struct {                \
        type *at;           \
        size_t count, room; \
    }
#define RESERVE(array, wanted)                                                                 \
    ((size_t)(wanted) >= (array).room                                                          \
         ? (void)((array).at = rg_grow((array).at, &(array).room, wanted, sizeof *(array).at)) \
         : (void)0)
#define RESIZE(array, wanted) (RESERVE(array, wanted), (array).count = (wanted))
#define RESET(array, wanted, byte) \
    (RESIZE(array, wanted), memset((array).at, byte, (array).count * sizeof *(array).at))
#define PUSH(array, ...) \
    (RESERVE(array, (array).count + 1), (array).at[(array).count++] = __VA_ARGS__)

#endif
