/* Pricing by depth-bounded discrepancy search, in memory that does not grow with the search.
 *
 * Each level of the tree is a day. A node's branches are the arcs that propagation has left,
 * ranked and cut by cost plus completion bound. To take any but the first is a discrepancy.
 *
 * Every part of the tree that a pass does not enter is either proven useless or has its estimate
 * noted, so each pass gives a valid bound, and one that leaves nothing out is exact. */
#include "pricing/discrepancy.h"
#include "pricing/cost_filter.h"
#include "pricing/dominance_cache.h"

#define NODE_WORK 60

struct DiscrepancyMemory {
    ARRAY(Branch) branches; /* a stack: those of every node on the present line */
    ARRAY(char) labels;     /* one for each of them, and one for the root */
    ARRAY(int16_t) line;
    DominanceCache cache;
    CostFilter filter;
};

/* The lines whose last discrepancy falls on a day from `first` up to, but not including, `end`. */
typedef struct {
    int first, end;
    int width; /* the most discrepancies on one line */
} Band;

typedef struct {
    Pricer *pricer;
    BestLine *best_line;
    bool filtering;
    int64_t nodes; /* still allowed */
    Band band;
    int64_t left_out; /* the least estimate of what this pass has not entered */
} Search;

typedef struct {
    int day;
    const Label *label;
    size_t stack; /* where its branches go */
    int spare;    /* discrepancies */
    bool is_new;  /* no earlier pass has followed the first branches from here */
} Node;

static bool may_go_on(const Search *s)
{
    return s->nodes > 0 && !is_closed(s->best_line) && !stopped(s->pricer->problem);
}

static void leave_out(Search *s, const Branch *branch)
{
    s->left_out = MIN(s->left_out, branch->estimate);
}

/* Returns NULL if no branch is worth taking. */
static Branch *best_branch(const Search *s, Branch *branches, int count)
{
    Branch *best = NULL;
    for (Branch *branch = branches; branch < branches + count; branch++)
        if (branch->estimate < (best ? best->estimate : s->best_line->value)) best = branch;
    s->pricer->counts.work += count;
    return best;
}

static void take_line(Search *s, int64_t value)
{
    Pricer *p = s->pricer;
    if (p->least.count) return; /* reduced-cost fixing needs every line below its cutoff */
    s->best_line->value = value;
    s->best_line->found = true;
    memcpy(p->line, p->memory->line.at, p->problem->days * sizeof *p->line);
}

static void expand(Search *s, const Node *node);

static void enter(Search *s, Node *child, const Branch *branch)
{
    Pricer *p = s->pricer;
    int day = child->day - 1;
    p->memory->line.at[day] = p->option_choice.at[option_index(p, day, branch->option)];
    note_least(p, day, branch->option, branch->estimate);
    child->spare = MIN(child->spare, p->problem->days - child->day);
    if (child->day == p->problem->days) {
        take_line(s, branch->estimate);
    } else if (!child->is_new && (child->day >= s->band.end || !child->spare)) {
        leave_out(s, branch);
    } else if (s->filtering || rg_visit(p, &p->memory->cache, day, child->label, child->spare)) {
        /* Dominance knows nothing of the filter, which may stop one line and pass a dearer. */
        expand(s, child);
    }
}

static void expand(Search *s, const Node *node)
{
    Pricer *p = s->pricer;
    struct DiscrepancyMemory *memory = p->memory;
    Branch *branches = memory->branches.at + node->stack;
    Label *labels = label_at(memory->labels.at, node->stack);
    int count = rg_branch(p, node->day, node->label, s->best_line->value, branches, labels);
    s->nodes--;
    p->counts.discrepancy_nodes++;
    p->counts.work += NODE_WORK;
    bool may_stray = node->spare > 0 && node->day < s->band.end;
    bool strays = false;
    for (Branch *best; (best = best_branch(s, branches, count)); best->estimate = RG_NEVER) {
        if (!may_go_on(s) || (strays && !may_stray)) {
            leave_out(s, best);
            return;
        }
        if (s->filtering && !rg_passes_filter(p, &memory->filter, node->day, best)) {
            leave_out(s, best);
            continue;
        }
        Node child = {.day = node->day + 1,
                      .label = label_at(labels, best - branches),
                      .stack = node->stack + count,
                      .spare = node->spare - strays,
                      .is_new = node->is_new || (strays && node->day >= s->band.first)};
        enter(s, &child, best);
        strays = true;
    }
}

static void run_pass(Search *s, Band band)
{
    struct DiscrepancyMemory *memory = s->pricer->memory;
    s->band = band;
    s->left_out = RG_NEVER;
    rg_forget_visits(&memory->cache);
    /* The last pass of a width goes over the earlier ones again, as only that can end in proof. */
    bool is_new = band.first == 0 || band.end >= s->pricer->problem->days;
    Node root = {0, label_at(memory->labels.at, 0), 1, band.width, is_new};
    expand(s, &root);
    s->best_line->bound = MAX(s->best_line->bound, MIN(s->best_line->value, s->left_out));
}

static Search begin(Pricer *p, int64_t nodes, BestLine *best_line)
{
    if (!p->memory) p->memory = NEW(struct DiscrepancyMemory, 1);
    struct DiscrepancyMemory *memory = p->memory;
    size_t most = 1 + (size_t)p->problem->days * p->employee->network->contract.options;
    RESIZE(memory->branches, most);
    RESIZE(memory->labels, most * rg_label_size);
    RESIZE(memory->line, p->problem->days);
    rg_first_label(p, label_at(memory->labels.at, 0));
    Search search = {p, best_line, rg_is_filtering(p), nodes, .left_out = best_line->bound};
    if (search.filtering) rg_open_filter(p, &memory->filter);
    return search;
}

void rg_search_discrepancies(Pricer *p, int64_t nodes, BestLine *best_line)
{
    Search s = begin(p, nodes, best_line);
    int days = p->problem->days;
    int depth = MAX(p->discrepancy->depth, 1);
    for (int width = MAX(p->discrepancy->width, 1); may_go_on(&s); width *= 2) {
        for (int first = 0; first < days && may_go_on(&s); first += depth)
            run_pass(&s, (Band){first, first + depth, width});
        if (width >= days) break;
    }
}

int64_t rg_search_exhaustively(Pricer *p, int64_t nodes, BestLine *best_line)
{
    Search s = begin(p, nodes, best_line);
    int days = p->problem->days;
    if (may_go_on(&s)) run_pass(&s, (Band){0, days, days});
    return s.left_out;
}

void rg_discrepancy_free(struct DiscrepancyMemory *memory)
{
    if (!memory) return;
    FREE_ALL(memory->branches.at, memory->labels.at, memory->line.at);
    rg_dominance_cache_free(&memory->cache);
    rg_filter_free(&memory->filter);
    free(memory);
}
