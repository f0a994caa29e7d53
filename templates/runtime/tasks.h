/* The tasks of a shift are packed before labelling, and the three stages see only their price. */
#ifndef RG_TASKS_H
#define RG_TASKS_H

#include "problem.h"

/* A job that is worth taking, or that may have to be. */
typedef struct {
    const Job *job;
    int64_t price;
    int32_t before; /* how many bids end by the time that it starts */
} Bid;

/* The scratch memory of one thread. */
typedef struct {
    ARRAY(int64_t) prices; /* the input, per job of the worker */
    ARRAY(Bid) bids;       /* of one day, in order of their ends */
    ARRAY(int32_t) bids_before;
    ARRAY(int64_t) best; /* per number of bids considered */
    size_t packed;       /* how many of them the last packing considered */
    int required;        /* slots of that day which may not stay empty */
} Packer;

/* Lists the jobs that the worker is qualified for. */
void rg_list_jobs(const RgProblem *problem, Worker *worker);
bool rg_tasks_fit(const RgProblem *problem, const Worker *worker, const int16_t *line);

/* Readies the packer for the next two. */
void rg_open_day(Packer *packer, const RgProblem *problem, const Worker *worker,
                 const uint8_t *mask, int day);
/* The least price of the tasks that the choice can hold; RG_NEVER if the mask wants more. */
int64_t rg_pack(Packer *packer, const RgProblem *problem, int day, int choice);
/* Writes the last packing into the day's slots. */
void rg_write_packing(const Packer *packer, const RgProblem *problem, int day, int16_t *line);
void rg_packer_free(Packer *packer);

#endif
