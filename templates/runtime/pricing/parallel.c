/* Prices several people at once, on threads that last for one call. */
#include "pricing/workspace.h"
#include "support/system.h"

#define WORK_PER_THREAD 200000 /* less work than this is done sooner than a thread starts */

typedef struct {
    void (*job)(void *context, Scratch *scratch, int index);
    void *context;
    int count;
    atomic_int next;
    atomic_bool out_of_memory;
} Queue;

typedef struct {
    Queue *queue;
    Scratch *scratch;
    RgThread *thread;
} PricingThread;

/* Takes jobs until none is left. A lack of memory is noted, so that all threads are joined. */
static void drain(void *argument)
{
    PricingThread *own = argument;
    Queue *queue = own->queue;
    jmp_buf escape, *outer = rg_escape;
    rg_escape = &escape;
    if (setjmp(escape)) atomic_store(&queue->out_of_memory, true);
    for (int i; !queue->out_of_memory && (i = atomic_fetch_add(&queue->next, 1)) < queue->count;)
        queue->job(queue->context, own->scratch, i);
    rg_escape = outer;
}

void rg_parallel_for(RgWorkspace *workspace, int count, int64_t work,
                     void (*job)(void *context, Scratch *scratch, int index), void *context)
{
    Queue queue = {job, context, count, 0, false};
    int wanted = (int)CLAMP(MIN(work / WORK_PER_THREAD, count), 1, workspace->threads), started = 1;
    PricingThread threads[wanted];
    for (int i = 0; i < wanted; i++)
        threads[i] = (PricingThread){.queue = &queue, .scratch = &workspace->scratches.at[i]};
    /* If a thread cannot be had, those that run do its share. */
    while (started < wanted &&
           (threads[started].thread = rg_start_thread(drain, &threads[started])))
        started++;
    drain(&threads[0]);
    for (int i = 1; i < started; i++) rg_join_thread(threads[i].thread);
    if (queue.out_of_memory) rg_out_of_memory();
}
