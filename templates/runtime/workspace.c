#include "workspace.h"

#include <pthread.h>
#include <time.h>

#define WORK_PER_THREAD 200000 /* less is done sooner than a thread starts */
#define KEPT_ARCS 4e6          /* for all the thorough layouts of a workspace */
#define USES_PER_BAND 4        /* before a roving band moves */
#define THREAD_STACK (8 << 20)

double rg_clock(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

RgWorkspace *rg_workspace_new(RgProblem *problem, uint64_t seed)
{
    RgWorkspace *workspace = NEW(RgWorkspace, 1);
    workspace->problem = problem;
    workspace->random = seed;
    workspace->workers = problem->workers.count;
    workspace->dossiers = NEW(Dossier, problem->workers.count);
    for (size_t w = 0; w < problem->workers.count; w++) {
        int tallies = problem->workers.at[w].given.tally_count;
        workspace->dossiers[w].memory =
            (Memory){NEW(double, tallies), NEW(double, tallies), NEW(float, tallies), NULL};
        for (int t = 0; t < tallies; t++) workspace->dossiers[w].memory.pressure[t] = 0.5f;
    }
    rg_set_threads(workspace, 1);
    return workspace;
}

static void add_counts(RgCounts *all, const RgCounts *more)
{
    all->work += more->work;
    all->calls += more->calls;
    all->layouts += more->layouts;
    all->labels += more->labels;
    all->exhausted += more->exhausted;
    all->tree_nodes += more->tree_nodes;
    all->unproven += more->unproven;
}

void rg_set_threads(RgWorkspace *workspace, int threads)
{
    workspace->threads = threads;
    while (workspace->hands.count > (size_t)threads) {
        Hand *hand = &workspace->hands.at[--workspace->hands.count];
        add_counts(&workspace->counts, &hand->pricer.counts);
        rg_pricer_free(&hand->pricer);
        rg_packer_free(&hand->packer);
        rg_layout_free(&hand->passing);
    }
    while (workspace->hands.count < (size_t)threads)
        PUSH(workspace->hands,
             (Hand){.pricer = {.problem = workspace->problem, .steering = &workspace->steering}});
}

void rg_workspace_free(RgWorkspace *workspace)
{
    for (size_t w = 0; w < workspace->workers; w++) {
        Dossier *dossier = &workspace->dossiers[w];
        FREE_ALL(dossier->memory.multipliers, dossier->memory.strides, dossier->memory.pressure,
                 dossier->memory.course);
        for (int i = 0; i < 4; i++) rg_layout_free(&dossier->layouts[i / 2][i % 2]);
    }
    rg_set_threads(workspace, 0);
    FREE_ALL(workspace->dossiers, workspace->hands.at, workspace);
}

RgCounts rg_counts(const RgWorkspace *workspace)
{
    RgCounts all = workspace->counts;
    for (size_t h = 0; h < workspace->hands.count; h++)
        add_counts(&all, &workspace->hands.at[h].pricer.counts);
    return all;
}

/* A layout made for a wider mask stays valid; it is remade once half of its freedom is gone. */
static bool serves(Layout *layout, const Mask *mask, const RgEffort *effort, int days)
{
    if (!layout->built || layout->table_budget != effort->table_budget) return false;
    if (2 * (mask->allowed - days) < layout->allowed - days) return false;
    if (mask->lasts && mask->allowed < layout->allowed) return false;
    if (layout->stamp == mask->stamp) return true;
    uint8_t outside = 0;
    for (size_t i = 0; i < layout->mask.count; i++) outside |= mask->at[i] & ~layout->mask.at[i];
    if (!outside) layout->stamp = mask->stamp;
    return !outside;
}

static void build(Pricer *p, const Memory *memory, const Mask *mask, const RgEffort *effort,
                  Layout *layout)
{
    const RgProblem *problem = p->problem;
    RESIZE(layout->mask, problem->days * problem->choices);
    memmove(layout->mask.at, mask->at, layout->mask.count);
    layout->built = true;
    layout->stamp = mask->stamp;
    layout->allowed = mask->allowed;
    layout->table_budget = effort->table_budget;
    layout->banded = layout->roving = false;
    layout->cells.count = 0;
    p->counts.layouts++;
    p->counts.work += 500 * problem->days;
    if ((layout->empty = !rg_propagate(problem, p->worker, mask->at, &p->ranges))) return;
    rg_plan(problem, p->worker, &p->ranges, effort, memory, &p->plan);
    if ((layout->empty = p->plan.settled_cost >= RG_NEVER)) return;
    rg_lay_out(problem, p->worker, mask->at, &p->ranges, &p->plan, layout);
    p->counts.work += 80 * (int64_t)layout->picks.count + 5 * (int64_t)layout->turns.count;
}

void rg_prepare(RgWorkspace *workspace, Hand *hand, int worker, const Mask *mask,
                const RgEffort *effort)
{
    const RgProblem *problem = workspace->problem;
    Dossier *dossier = &workspace->dossiers[worker];
    Layout *kept = dossier->layouts[effort->thorough != 0], *layout = NULL;
    hand->pricer.worker = &problem->workers.at[worker];
    for (int i = 1; i >= 0 && !layout; i--)
        if (serves(&kept[i], mask, effort, problem->days)) layout = &kept[i];
    if (!layout) {
        /* The widest layout is the one that is asked for again, so narrower ones go beside it. */
        layout = &kept[kept->built && kept->table_budget == effort->table_budget &&
                       mask->allowed < kept->allowed];
        size_t arcs = dossier->layouts[0][0].picks.count * problem->workers.count;
        if (effort->thorough && (double)arcs > KEPT_ARCS) layout = &hand->passing;
        build(&hand->pricer, &dossier->memory, mask, effort, layout);
    }
    /* Which tallies bind shows only with use, so the plan is reviewed, ever more rarely. */
    bool is_due = ++dossier->uses > dossier->next_review + 4;
    if (is_due && !layout->empty) dossier->next_review = 2 * dossier->uses;
    if ((is_due && !layout->empty) || (layout->roving && dossier->uses % USES_PER_BAND == 0)) {
        Mask own = {.at = layout->mask.at, .allowed = layout->allowed, .stamp = layout->stamp};
        build(&hand->pricer, &dossier->memory, &own, effort, layout);
    }
    hand->pricer.layout = layout;
}

typedef struct {
    void (*job)(void *context, Hand *hand, int index);
    void *context;
    int count;
    atomic_int next;
} Queue;

typedef struct {
    Queue *queue;
    Hand *hand;
    pthread_t thread;
} Helper;

static void *drain(void *argument)
{
    Helper *helper = argument;
    Queue *queue = helper->queue;
    for (int i; (i = atomic_fetch_add(&queue->next, 1)) < queue->count;)
        queue->job(queue->context, helper->hand, i);
    return NULL;
}

void rg_share_out(RgWorkspace *workspace, int count, int64_t work,
                  void (*job)(void *context, Hand *hand, int index), void *context)
{
    Queue queue = {job, context, count, 0};
    int wanted = (int)CLAMP(MIN(work / WORK_PER_THREAD, count), 1, workspace->threads), started = 1;
    Helper helpers[wanted];
    for (int i = 0; i < wanted; i++)
        helpers[i] = (Helper){.queue = &queue, .hand = &workspace->hands.at[i]};
    if (wanted > 1) {
        pthread_attr_t attributes;
        pthread_attr_init(&attributes);
        pthread_attr_setstacksize(&attributes, THREAD_STACK);
        /* If a thread cannot be had, those that run do its share. */
        while (started < wanted &&
               !pthread_create(&helpers[started].thread, &attributes, drain, &helpers[started]))
            started++;
        pthread_attr_destroy(&attributes);
    }
    drain(&helpers[0]);
    for (int i = 1; i < started; i++) pthread_join(helpers[i].thread, NULL);
}
