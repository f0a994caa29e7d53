/* The roster-line labeller. It carries what the network and the table leave out, ranks and cuts
 * labels by cost plus completion bound, and keeps at most a beam of them a day.
 *
 * The least estimate that the beam drops is remembered, so the result has a valid bound. */
#include "pricing/labels.h"
#include "pricing/label.h"

#define MOST_RIVALS 48 /* dominance looks this far down a bucket, best first */

typedef struct {
    int64_t estimate;
    int32_t parent, bundle, step;
} Candidate;

typedef struct {
    int32_t before;
    int16_t choice;
} Trail;

struct Labels {
    ARRAY(Label) today, tomorrow;
    ARRAY(Candidate) candidates;
    ARRAY(Trail) trails;
    ARRAY(int32_t) buckets;
    int64_t threshold; /* estimates from here up are of no use, or out of the beam */
    int64_t dropped;   /* no label that the beam dropped had a lower estimate */
};

/* Moves the `keep` best candidates to the front, and the next best just behind them. */
static void select_best(Candidate *at, int count, int keep)
{
    for (int low = 0, high = count - 1; low < high;) {
        int64_t pivot = at[low + (high - low) / 2].estimate;
        int i = low;
        int j = high;
        while (i <= j) {
            while (at[i].estimate < pivot) i++;
            while (at[j].estimate > pivot) j--;
            if (i > j) break;
            Candidate swapped = at[i];
            at[i++] = at[j];
            at[j--] = swapped;
        }
        if (keep <= j) high = j;
        else if (keep >= i) low = i;
        else return;
    }
}

/* Whenever there are twice too many candidates, the worse half goes. */
static void add_candidate(struct Labels *l, Candidate candidate, int keep)
{
    PUSH(l->candidates, candidate);
    if (l->candidates.count < 2 * (size_t)keep) return;
    select_best(l->candidates.at, 2 * keep, keep);
    l->threshold = l->candidates.at[keep].estimate;
    l->dropped = MIN(l->dropped, l->threshold);
    l->candidates.count = keep;
}

static void propose(Pricer *p, int day, int parent, int keep)
{
    struct Labels *l = p->labels;
    const Layout *layout = p->layout;
    const LayoutDay *today = &layout->days.at[day];
    const Label *from = &l->today.at[parent];
    const int32_t *first_bundle = layout->first_bundle.at + today->first_node + from->node;
    for (int b = first_bundle[0]; b < first_bundle[1]; b++) {
        const Bundle *bundle = &layout->bundles.at[b];
        int64_t reckoned = reckon(p, day, from, b);
        if (reckoned >= RG_NEVER || reckoned + p->bundle_price.at[b] >= l->threshold) continue;
        for (int i = bundle->first_pick; i < bundle[1].first_pick; i++) {
            int s = today->first_step + layout->picks.at[i];
            int64_t estimate = reckoned + p->step_guide.at[s];
            if (p->step_guide.at[s] >= RG_NEVER || estimate >= l->threshold) continue;
            Label next;
            int64_t unseen = rg_extend(p, day, from, bundle, &layout->steps.at[s], &next);
            p->counts.work += extension_work(p);
            estimate += unseen;
            if (unseen >= RG_NEVER || estimate >= l->threshold) continue;
            note_least(p, day, layout->steps.at[s].option, estimate);
            add_candidate(l, (Candidate){estimate, parent, b, s}, keep);
        }
    }
}

static void admit(Pricer *p, int day, const Candidate *candidate, int64_t tolerance)
{
    struct Labels *l = p->labels;
    const Step *step = &p->layout->steps.at[candidate->step];
    const Label *parent = &l->today.at[candidate->parent];
    RESERVE(l->tomorrow, l->tomorrow.count + 1);
    Label *label = &l->tomorrow.at[l->tomorrow.count];
    rg_extend(p, day, parent, &p->layout->bundles.at[candidate->bundle], step, label);
    int32_t *link =
        &l->buckets.at[equal_part(p->employee->network, label) & (l->buckets.count - 1)];
    int rivals = 0;
    for (; *link >= 0 && rivals < MOST_RIVALS; link = &l->tomorrow.at[*link].next_in_bucket) {
        rivals++;
        p->counts.work += 15;
        int64_t extra = disadvantage(p, day, &l->tomorrow.at[*link], label, tolerance);
        if (extra > tolerance) continue;
        if (extra > 0) l->dropped = MIN(l->dropped, candidate->estimate);
        return;
    }
    if (*link < 0) *link = (int32_t)l->tomorrow.count;
    label->next_in_bucket = -1;
    label->trail = (int32_t)l->trails.count;
    int16_t choice = p->option_choice.at[option_index(p, day, step->option)];
    PUSH(l->trails, (Trail){parent->trail, choice});
    l->tomorrow.count++;
}

static void sift_down(Candidate *heap, size_t count, size_t i)
{
    Candidate moved = heap[i];
    for (size_t child; (child = 2 * i + 1) < count; i = child) {
        child += child + 1 < count && heap[child + 1].estimate < heap[child].estimate;
        if (heap[child].estimate >= moved.estimate) break;
        heap[i] = heap[child];
    }
    heap[i] = moved;
}

static void label_day(Pricer *p, int day, int beam, int64_t tolerance)
{
    struct Labels *l = p->labels;
    RESIZE(l->candidates, 0);
    l->tomorrow.count = 0;
    /* Many candidates turn out to be dominated, so more than a beam of them are kept. */
    for (size_t i = 0; i < l->today.count; i++) propose(p, day, (int)i, 3 * beam);
    Candidate *heap = l->candidates.at;
    size_t count = l->candidates.count;
    size_t buckets = 8;
    while (buckets < 2 * MIN(count, (size_t)beam)) buckets *= 2;
    RESET(l->buckets, buckets, 0xff);
    for (size_t i = count / 2; i-- > 0;) sift_down(heap, count, i);
    while (count && l->tomorrow.count < (size_t)beam) {
        admit(p, day, &heap[0], tolerance);
        heap[0] = heap[--count];
        sift_down(heap, count, 0);
        p->counts.work += 80;
    }
    if (count) l->dropped = MIN(l->dropped, heap[0].estimate);
    p->counts.labels += (int64_t)l->tomorrow.count;
    __typeof__(l->today) done = l->today;
    l->today = l->tomorrow;
    l->tomorrow = done;
}

static void write_line(const Pricer *p, int trail)
{
    for (int day = p->problem->days - 1; day >= 0; day--) {
        p->line[day] = p->labels->trails.at[trail].choice;
        trail = p->labels->trails.at[trail].before;
    }
}

int64_t rg_label(Pricer *p, int beam, int64_t tolerance, BestLine *best_line)
{
    if (!p->labels) p->labels = NEW(struct Labels, 1);
    struct Labels *l = p->labels;
    RESIZE(l->today, 1);
    rg_first_label(p, l->today.at);
    l->trails.count = 0;
    l->dropped = RG_NEVER;
    for (int day = 0; day < p->problem->days && l->today.count; day++) {
        if (stopped(p->problem)) {
            l->dropped = best_line->bound;
            l->today.count = 0;
        }
        l->threshold = best_line->value;
        label_day(p, day, beam, tolerance);
    }
    for (size_t i = 0; i < l->today.count; i++) {
        if (l->today.at[i].cost >= best_line->value) continue;
        best_line->value = l->today.at[i].cost;
        best_line->found = true;
        write_line(p, l->today.at[i].trail);
    }
    best_line->bound = MAX(best_line->bound, MIN(best_line->value, l->dropped));
    return l->dropped;
}

void rg_labels_free(struct Labels *l)
{
    if (!l) return;
    FREE_ALL(l->today.at, l->tomorrow.at, l->candidates.at, l->trails.at, l->buckets.at, l);
}
