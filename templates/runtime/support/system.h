/* The clock and the threads, which are all that the runtime needs from the operating system. */
#ifndef RG_SYSTEM_H
#define RG_SYSTEM_H

/* Returns seconds on a monotonic clock. It serves the statistics, and decides nothing. */
double rg_clock(void);

typedef struct RgThread RgThread;

/* Calls run(argument) on a new thread. Returns NULL if the system cannot start one. */
RgThread *rg_start_thread(void (*run)(void *argument), void *argument);

/* Waits for the thread to end, and frees it. */
void rg_join_thread(RgThread *thread);

#endif
