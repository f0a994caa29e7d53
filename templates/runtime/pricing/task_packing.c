/* Weighted interval scheduling, by one pass over the tasks in order of their ends. */
#include "pricing/task_packing.h"

/* Taken off a job that fills a required slot, so that filling them all comes before any price.
 * Scaled prices stay below 2^35, and a day's shifts hold fewer than 2^12 tasks of a minute. */
#define REQUIRED_BONUS ((int64_t)1 << 50)

void rg_open_day(Packer *packer, const RgProblem *problem, const Employee *employee,
                 const uint8_t *mask, int day)
{
    const int32_t *first_slot = problem->tasks.first_slot + day;
    int first = employee->first_job[day], jobs = employee->first_job[day + 1] - first, count = 0;
    packer->required = 0;
    for (int place = first_slot[0]; place < first_slot[1]; place++)
        packer->required += !mask[place * problem->choices];
    RESERVE(packer->candidates, jobs);
    RESIZE(packer->candidates_before, jobs + 1);
    int32_t *restrict candidates_before = packer->candidates_before.at;
    PricedJob *restrict candidates = packer->candidates.at;
    const int64_t *prices = packer->prices.at + first;
    const Job *job = employee->jobs.at + first;
    for (int j = 0, choices = problem->choices; j < jobs; j++, job++) {
        const uint8_t *slot = mask + job->given.place * choices;
        int64_t price = prices[j] - (slot[0] ? 0 : REQUIRED_BONUS);
        candidates_before[j] = count;
        candidates[count] = (PricedJob){job, price, candidates_before[job->before]};
        count += slot[job->given.choice] & (price < 0);
    }
    packer->candidates.count = count;
    RESIZE(packer->best, count + 1);
}

int64_t rg_pack(Packer *packer, const RgProblem *problem, int day, int choice)
{
    const RgWindow *windows = windows_of(problem, day, choice);
    int count = problem->tasks.windows_per_choice;
    int64_t *restrict best = packer->best.at, least = 0;
    const PricedJob *restrict candidates = packer->candidates.at;
    packer->packed = windows[0].start < windows[0].end || count > 1 ? packer->candidates.count : 0;
    best[0] = 0;
    for (size_t b = 0, end = packer->packed; b < end; b++) {
        int64_t with = best[candidates[b].before] + candidates[b].price;
        least = MIN(least, is_inside(&candidates[b].job->given, windows, count) ? with : 0);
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
        const PricedJob *priced = &packer->candidates.at[b - 1];
        line[priced->job->given.place] = (int16_t)priced->job->given.choice;
        b = priced->before;
    }
}

void rg_packer_free(Packer *packer)
{
    FREE_ALL(packer->prices.at, packer->candidates.at, packer->candidates_before.at,
             packer->best.at);
}
