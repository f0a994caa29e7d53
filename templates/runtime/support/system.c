#include "support/system.h"

#include <stdbool.h>
#include <stdlib.h>

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <process.h>
#include <windows.h>
typedef HANDLE Handle;
#else
#include <pthread.h>
#include <time.h>
typedef pthread_t Handle;
#endif

#define THREAD_STACK (8 << 20) /* in bytes */

struct RgThread {
    void (*run)(void *argument);
    void *argument;
    Handle handle;
};

#ifdef _WIN32

double rg_clock(void)
{
    LARGE_INTEGER ticks, per_second;
    QueryPerformanceCounter(&ticks);
    QueryPerformanceFrequency(&per_second);
    return (double)ticks.QuadPart / (double)per_second.QuadPart;
}

static unsigned __stdcall enter(void *argument)
{
    RgThread *thread = argument;
    thread->run(thread->argument);
    return 0;
}

static bool start(RgThread *thread)
{
    thread->handle = (HANDLE)_beginthreadex(NULL, THREAD_STACK, enter, thread,
                                            STACK_SIZE_PARAM_IS_A_RESERVATION, NULL);
    return thread->handle != NULL;
}

static void join(RgThread *thread)
{
    WaitForSingleObject(thread->handle, INFINITE);
    CloseHandle(thread->handle);
}

#else

double rg_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static void *enter(void *argument)
{
    RgThread *thread = argument;
    thread->run(thread->argument);
    return NULL;
}

static bool start(RgThread *thread)
{
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes)) return false;
    pthread_attr_setstacksize(&attributes, THREAD_STACK);
    bool started = !pthread_create(&thread->handle, &attributes, enter, thread);
    pthread_attr_destroy(&attributes);
    return started;
}

static void join(RgThread *thread) { pthread_join(thread->handle, NULL); }

#endif

RgThread *rg_start_thread(void (*run)(void *argument), void *argument)
{
    RgThread *thread = malloc(sizeof *thread);
    if (!thread) return NULL;
    *thread = (RgThread){.run = run, .argument = argument};
    if (start(thread)) return thread;
    free(thread);
    return NULL;
}

void rg_join_thread(RgThread *thread)
{
    join(thread);
    free(thread);
}
