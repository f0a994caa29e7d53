/* Which tasks a person can take, and whether a line's tasks fit in its shifts. */
#ifndef RG_JOBS_H
#define RG_JOBS_H

#include "problem/problem.h"

/* Lists the jobs that the employee is qualified for. */
void rg_list_jobs(const RgProblem *problem, Employee *employee);
bool rg_tasks_fit(const RgProblem *problem, const Employee *employee, const int16_t *line);

static inline const RgWindow *windows_of(const RgProblem *problem, int day, int choice)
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

#endif
