/* Pricing by depth-bounded discrepancy search, in memory that does not grow with the search.
 *
 * Each level of the tree is a day. A node's branches are the arcs that propagation has left,
 * ranked and cut by cost plus completion bound. To take any but the first is a discrepancy.
 *
 * Every part of the tree that a pass does not enter is either proven useless or has its estimate
 * noted, so each pass gives a valid bound, and one that leaves nothing out is exact. */
#include "recall.h"
#include "sieve.h"

#define NODE_WORK 60

struct Tree {
    ARRAY(Branch) branches; /* a stack: those of every node on the present line */
    ARRAY(char) labels;     /* one for each of them, and one for the root */
    ARRAY(int16_t) line;
    Recall recall;
    Sieve sieve;
};

/* The lines whose last discrepancy falls on a day from `first` up to, but not including, `end`. */
typedef struct {
    int first, end;
    int width; /* the most discrepancies on one line */
} Band;

typedef struct {
    Pricer *pricer;
    Quote *quote;
    bool sieving;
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
    return s->nodes > 0 && !is_closed(s->quote) && !stopped(s->pricer->problem);
}

static void leave_out(Search *s, const Branch *branch)
{
    s->left_out = MIN(s->left_out, branch->estimate);
}

/* NULL if none is worth taking. */
static Branch *best_branch(const Search *s, Branch *branches, int count)
{
    Branch *best = NULL;
    for (Branch *branch = branches; branch < branches + count; branch++)
        if (branch->estimate < (best ? best->estimate : s->quote->value)) best = branch;
    s->pricer->counts.work += count;
    return best;
}

static void take_line(Search *s, int64_t value)
{
    Pricer *p = s->pricer;
    if (p->least.count) return; /* a survey wants every line below its cutoff */
    s->quote->value = value;
    s->quote->found = true;
    memcpy(p->line, p->tree->line.at, p->problem->days * sizeof *p->line);
}

static void expand(Search *s, const Node *node);

static void enter(Search *s, Node *child, const Branch *branch)
{
    Pricer *p = s->pricer;
    int day = child->day - 1;
    p->tree->line.at[day] = p->option_choice.at[option_index(p, day, branch->option)];
    note_least(p, day, branch->option, branch->estimate);
    child->spare = MIN(child->spare, p->problem->days - child->day);
    if (child->day == p->problem->days) {
        take_line(s, branch->estimate);
    } else if (!child->is_new && (child->day >= s->band.end || !child->spare)) {
        leave_out(s, branch);
    } else if (s->sieving || rg_visit(p, &p->tree->recall, day, child->label, child->spare)) {
        /* Dominance knows nothing of the sieve, which may stop one line and pass a dearer. */
        expand(s, child);
    }
}

static void expand(Search *s, const Node *node)
{
    Pricer *p = s->pricer;
    struct Tree *tree = p->tree;
    Branch *branches = tree->branches.at + node->stack;
    Label *labels = label_at(tree->labels.at, node->stack);
    int count = rg_branch(p, node->day, node->label, s->quote->value, branches, labels);
    s->nodes--;
    p->counts.tree_nodes++;
    p->counts.work += NODE_WORK;
    bool may_stray = node->spare > 0 && node->day < s->band.end;
    bool strays = false;
    for (Branch *best; (best = best_branch(s, branches, count)); best->estimate = RG_NEVER) {
        if (!may_go_on(s) || (strays && !may_stray)) {
            leave_out(s, best);
            return;
        }
        if (s->sieving && !rg_passes_sieve(p, &tree->sieve, node->day, best)) {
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
    struct Tree *tree = s->pricer->tree;
    s->band = band;
    s->left_out = RG_NEVER;
    rg_forget_visits(&tree->recall);
    /* The last pass of a width goes over the earlier ones again, as only that can end in proof. */
    bool is_new = band.first == 0 || band.end >= s->pricer->problem->days;
    Node root = {0, label_at(tree->labels.at, 0), 1, band.width, is_new};
    expand(s, &root);
    s->quote->bound = MAX(s->quote->bound, MIN(s->quote->value, s->left_out));
}

static Search begin(Pricer *p, int64_t nodes, Quote *quote)
{
    if (!p->tree) p->tree = NEW(struct Tree, 1);
    struct Tree *tree = p->tree;
    size_t most = 1 + (size_t)p->problem->days * p->worker->network->contract.options;
    RESIZE(tree->branches, most);
    RESIZE(tree->labels, most * rg_label_size);
    RESIZE(tree->line, p->problem->days);
    rg_first_label(p, label_at(tree->labels.at, 0));
    Search search = {p, quote, rg_is_sieving(p), nodes, .left_out = quote->bound};
    if (search.sieving) rg_open_sieve(p, &tree->sieve);
    return search;
}

void rg_search_discrepancies(Pricer *p, int64_t nodes, Quote *quote)
{
    Search s = begin(p, nodes, quote);
    int days = p->problem->days;
    int depth = MAX(p->steering->depth, 1);
    for (int width = MAX(p->steering->width, 1); may_go_on(&s); width *= 2) {
        for (int first = 0; first < days && may_go_on(&s); first += depth)
            run_pass(&s, (Band){first, first + depth, width});
        if (width >= days) break;
    }
}

int64_t rg_search_whole_tree(Pricer *p, int64_t nodes, Quote *quote)
{
    Search s = begin(p, nodes, quote);
    int days = p->problem->days;
    if (may_go_on(&s)) run_pass(&s, (Band){0, days, days});
    return s.left_out;
}

void rg_tree_free(struct Tree *tree)
{
    if (!tree) return;
    FREE_ALL(tree->branches.at, tree->labels.at, tree->line.at);
    rg_recall_free(&tree->recall);
    rg_sieve_free(&tree->sieve);
    free(tree);
}
