#include "problem/jobs.h"

void rg_list_jobs(const RgProblem *problem, Employee *employee)
{
    const RgTasks *tasks = &problem->tasks;
    RESERVE(employee->jobs, 0);
    employee->first_job = NEW(int32_t, problem->days + 1);
    for (int day = 0; has_tasks(problem) && day < problem->days; day++) {
        int first = (int)employee->jobs.count;
        for (int j = tasks->first_job[day]; j < tasks->first_job[day + 1]; j++) {
            RgJob job = tasks->jobs[j];
            if (employee->given.costs[job.place * problem->choices + job.choice] >= RG_NEVER)
                continue;
            int before = (int)employee->jobs.count - first;
            while (before && employee->jobs.at[first + before - 1].given.end > job.start) before--;
            PUSH(employee->jobs, (Job){job, before});
        }
        employee->first_job[day + 1] = (int32_t)employee->jobs.count;
    }
}

bool rg_tasks_fit(const RgProblem *problem, const Employee *employee, const int16_t *line)
{
    int unexplained = 0;
    for (int place = problem->days; place < problem->places; place++)
        unexplained += line[place] != 0;
    for (int day = 0; unexplained && day < problem->days; day++) {
        const RgWindow *windows = windows_of(problem, day, line[day]);
        int32_t free_from = INT32_MIN;
        for (int j = employee->first_job[day]; j < employee->first_job[day + 1]; j++) {
            const RgJob *job = &employee->jobs.at[j].given;
            if (line[job->place] != job->choice) continue;
            if (job->start < free_from) return false;
            if (!is_inside(job, windows, problem->tasks.windows_per_choice)) return false;
            free_from = job->end;
            unexplained--;
        }
    }
    return !unexplained;
}
