/* The cover of the cells, their multipliers, and the prices of the augmented Lagrangian. */
#include "flexible/sweeper.h"

#define STIFFEST 1e4f /* the most by which a cell's penalty rises while it breaks a hard limit */

static inline double rho_of(const RgSweeper *sweeper, int cell)
{
    double relative = sweeper->relative_rho * fabsf(sweeper->multipliers[cell]);
    if (cell >= sweeper->problem->row_count)
        return MAX(sweeper->rho, relative) * sweeper->stiffness[cell];
    double scale = sweeper->problem->rows[cell].scale;
    return MAX(sweeper->row_rho / scale, relative) * sweeper->stiffness[cell] / scale;
}

static inline float cell_price(const RgSweeper *sweeper, int cell, double cover)
{
    return (float)proximal_price(slopes_of(sweeper->flexible, cell), sweeper->multipliers[cell],
                                 cover, rho_of(sweeper, cell));
}

float rg_cell_price(const RgSweeper *sweeper, int cell, double cover)
{
    return cell_price(sweeper, cell, cover);
}

static inline void add(RgSweeper *sweeper, int cell, int amount)
{
    sweeper->cover[cell] += amount;
    sweeper->price[cell] = cell_price(sweeper, cell, sweeper->cover[cell] + 0.5);
}

void rg_cover_day(RgSweeper *sweeper, int employee, int day, int times)
{
    const RgProblem *problem = sweeper->problem;
    const RgCurves *curves = &sweeper->flexible->curves;
    const RgEmployee *given = &problem->employees.at[employee].given;
    const int16_t *line = line_at(sweeper, employee), *marks = line + problem->days;
    int at = day * problem->choices + line[day], work = given->starts[at + 1] - given->starts[at];
    for (int i = given->starts[at]; i < given->starts[at + 1]; i++)
        add(sweeper, given->rows[i], times * given->coefficients[i]);
    const RgStretch *stretch = stretches_of(sweeper->flexible, day, line[day]);
    for (int s = 0; s < curves->per_choice && stretch->outline >= 0; s++, stretch++) {
        int menu = menu_of(curves, employee, curves->outlines[stretch->outline].kind);
        int midnight = curves->midnights[day];
        for (int step = midnight + stretch->start; step < midnight + stretch->end; step++) {
            if (!marks[step]) continue;
            const int32_t *first = curves->first_counted + menu + marks[step] - 1;
            for (int i = first[0]; i < first[1]; i++, work++)
                add(sweeper, problem->row_count + curves->counted[i] * curves->steps + step, times);
        }
    }
    count_work(sweeper, 5 * work);
}

RgValue rg_drift(RgSweeper *sweeper, double step, double stiffening)
{
    const RgFlexible *flexible = sweeper->flexible;
    RgValue value = {0, 0};
    double residual = 0, whole = 1;
    for (int e = 0; e < flexible->people; e++) value.cost += sweeper->line_costs[e];
    for (int cell = 0; cell < flexible->cells; cell++) {
        int32_t cover = sweeper->cover[cell];
        int64_t shortfall = row_shortfall(limits_of(flexible, cell), cover);
        value.cost += cell_cost(flexible, cell, cover);
        value.shortfall += shortfall;
        float pull = cell_price(sweeper, cell, cover) - sweeper->multipliers[cell];
        /* Steps of uneven length keep cells that are alike from moving in step for ever. */
        if (pull) sweeper->multipliers[cell] += pull * step * (0.5 + draw(sweeper->workspace));
        double scale = cell < sweeper->problem->row_count ? limits_of(flexible, cell)->scale : 1;
        if (pull) residual += fabsf(pull) / rho_of(sweeper, cell) / scale;
        whole += cell < sweeper->problem->row_count ? abs(cover) / scale : cover;
        float *stiffness = &sweeper->stiffness[cell];
        if (shortfall) *stiffness = MIN(*stiffness * (1 + (float)stiffening), STIFFEST);
        if (!stiffening) *stiffness = 1;
        add(sweeper, cell, 0);
    }
    count_work(sweeper, 10 * (int64_t)flexible->cells);
    sweeper->residual = residual / whole;
    return value;
}

double rg_residual(const RgSweeper *sweeper) { return sweeper->residual; }
