/* The tasks of a shift are packed before labelling, and the three stages see only their price. */
#ifndef RG_TASK_PACKING_H
#define RG_TASK_PACKING_H

#include "problem/jobs.h"

/* A job that is worth taking, or that may have to be. */
typedef struct {
    const Job *job;
    int64_t price;
    int32_t before; /* how many candidates end by the time that it starts */
} PricedJob;

/* The scratch memory of one thread. */
typedef struct {
    ARRAY(int64_t) prices;       /* the input, per job of the employee */
    ARRAY(PricedJob) candidates; /* of one day, in order of their ends */
    ARRAY(int32_t) candidates_before;
    ARRAY(int64_t) best; /* per number of candidates considered */
    size_t packed;       /* how many of them the last packing considered */
    int required;        /* slots of that day which may not stay empty */
} Packer;

/* Lists the day's candidates. It must be called before the next two functions. */
void rg_open_day(Packer *packer, const RgProblem *problem, const Employee *employee,
                 const uint8_t *mask, int day);
/* The least price of the tasks that the choice can hold; RG_NEVER if the mask wants more. */
int64_t rg_pack(Packer *packer, const RgProblem *problem, int day, int choice);
/* Writes the last packing into the day's slots. */
void rg_write_packing(const Packer *packer, const RgProblem *problem, int day, int16_t *line);
void rg_packer_free(Packer *packer);

#endif
