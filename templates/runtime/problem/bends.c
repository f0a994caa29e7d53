#include "problem/bends.h"

void rg_bend(Slopes *slopes, const RgRow *row, const RgKink *kinks, double hard_penalty)
{
    Bend *bends = slopes->bends;
    slopes->first_slope = slopes->count = 0;
    for (int k = -2; k < row->kinks; k++) {
        RgKink kink = k >= 0    ? kinks[row->first_kink + k]
                      : k == -1 ? (RgKink){row->low, -1, 0}
                                : (RgKink){row->high, 1, 0};
        double weight = k >= 0 ? (double)kink.weight : hard_penalty;
        if (kink.side < 0 ? kink.point <= row->least : kink.point >= row->most) continue;
        if (kink.side < 0) slopes->first_slope -= weight;
        int at = 0;
        while (at < slopes->count && bends[at].point < kink.point) at++;
        if (at == slopes->count || bends[at].point > kink.point) {
            memmove(bends + at + 1, bends + at, (slopes->count++ - at) * sizeof(Bend));
            bends[at] = (Bend){kink.point, 0};
        }
        bends[at].slope += weight;
    }
    for (int b = 0; b < slopes->count; b++)
        bends[b].slope += b ? bends[b - 1].slope : slopes->first_slope;
}
