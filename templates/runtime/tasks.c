/* Weighted interval scheduling, by one pass over the tasks in order of their ends. */
#include "tasks.h"

/* Taken off a job that fills a required slot, so that filling them all comes before any price.
 * Scaled prices stay below 2^35, and a day's shifts hold fewer than 2^12 tasks of a minute. */
#define REQUIRED_BONUS ((int64_t)1 << 50)

void rg_list_jobs(const RgProblem *problem, Worker *worker)
{
    const RgTasks *tasks = &problem->tasks;
    RESERVE(worker->jobs, 0);
    worker->first_job = NEW(int32_t, problem->days + 1);
    for (int day = 0; has_tasks(problem) && day < problem->days; day++) {
        int first = (int)worker->jobs.count;
        for (int j = tasks->first_job[day]; j < tasks->first_job[day + 1]; j++) {
            RgJob job = tasks->jobs[j];
            if (worker->given.costs[job.place * problem->choices + job.choice] >= RG_NEVER)
                continue;
            int before = (int)worker->jobs.count - first;
            while (before && worker->jobs.at[first + before - 1].given.end > job.start) before--;
            PUSH(worker->jobs, (Job){job, before});
        }
        worker->first_job[day + 1] = (int32_t)worker->jobs.count;
    }
}

static const RgWindow *windows_of(const RgProblem *problem, int day, int choice)
{
    size_t cell = (size_t)day * problem->choices + choice;
    return problem->tasks.windows + cell * problem->tasks.windows_per_choice;
}

static inline bool is_inside(const RgJob *job, const RgWindow *windows, int count)
{
    bool inside = false;
    for (int w = 0; w < count; w++)
        inside |= (windows[w].start <= job->start) & (job->end <= windows[w].end);
    return inside;
}

bool rg_tasks_fit(const RgProblem *problem, const Worker *worker, const int16_t *line)
{
    int unexplained = 0;
    for (int place = problem->days; place < problem->places; place++)
        unexplained += line[place] != 0;
    for (int day = 0; unexplained && day < problem->days; day++) {
        const RgWindow *windows = windows_of(problem, day, line[day]);
        int32_t free_from = INT32_MIN;
        for (int j = worker->first_job[day]; j < worker->first_job[day + 1]; j++) {
            const RgJob *job = &worker->jobs.at[j].given;
            if (line[job->place] != job->choice) continue;
            if (job->start < free_from) return false;
            if (!is_inside(job, windows, problem->tasks.windows_per_choice)) return false;
            free_from = job->end;
            unexplained--;
        }
    }
    return !unexplained;
}

void rg_open_day(Packer *packer, const RgProblem *problem, const Worker *worker,
                 const uint8_t *mask, int day)
{
    const int32_t *first_slot = problem->tasks.first_slot + day;
    int first = worker->first_job[day], jobs = worker->first_job[day + 1] - first, count = 0;
    packer->required = 0;
    for (int place = first_slot[0]; place < first_slot[1]; place++)
        packer->required += !mask[place * problem->choices];
    RESERVE(packer->bids, jobs);
    RESIZE(packer->bids_before, jobs + 1);
    int32_t *restrict bids_before = packer->bids_before.at;
    Bid *restrict bids = packer->bids.at;
    const int64_t *prices = packer->prices.at + first;
    const Job *job = worker->jobs.at + first;
    for (int j = 0, choices = problem->choices; j < jobs; j++, job++) {
        const uint8_t *slot = mask + job->given.place * choices;
        int64_t price = prices[j] - (slot[0] ? 0 : REQUIRED_BONUS);
        bids_before[j] = count;
        bids[count] = (Bid){job, price, bids_before[job->before]};
        count += slot[job->given.choice] & (price < 0);
    }
    packer->bids.count = count;
    RESIZE(packer->best, count + 1);
}

int64_t rg_pack(Packer *packer, const RgProblem *problem, int day, int choice)
{
    const RgWindow *windows = windows_of(problem, day, choice);
    int count = problem->tasks.windows_per_choice;
    int64_t *restrict best = packer->best.at, least = 0;
    const Bid *restrict bids = packer->bids.at;
    packer->packed = windows[0].start < windows[0].end || count > 1 ? packer->bids.count : 0;
    best[0] = 0;
    for (size_t b = 0, end = packer->packed; b < end; b++) {
        int64_t with = best[bids[b].before] + bids[b].price;
        least = MIN(least, is_inside(&bids[b].job->given, windows, count) ? with : 0);
        best[b + 1] = least;
    }
    least += packer->required * REQUIRED_BONUS;
    return least > REQUIRED_BONUS / 2 ? RG_NEVER : least;
}

void rg_write_packing(const Packer *packer, const RgProblem *problem, int day, int16_t *line)
{
    const int32_t *first_slot = problem->tasks.first_slot + day;
    memset(line + first_slot[0], 0, (first_slot[1] - first_slot[0]) * sizeof *line);
    for (size_t b = packer->packed; b > 0;) {
        if (packer->best.at[b] == packer->best.at[b - 1]) {
            b--;
            continue;
        }
        const Bid *bid = &packer->bids.at[b - 1];
        line[bid->job->given.place] = (int16_t)bid->job->given.choice;
        b = bid->before;
    }
}

void rg_packer_free(Packer *packer)
{
    FREE_ALL(packer->prices.at, packer->bids.at, packer->bids_before.at, packer->best.at);
}
