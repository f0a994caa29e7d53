#include "workspace.h"

void rg_steer(RgWorkspace *workspace, const RgSteering *steering)
{
    workspace->steering = *steering;
    for (size_t h = 0; h < workspace->hands.count; h++)
        workspace->hands.at[h].pricer.lightest_refusal = 0;
}

int64_t rg_lightest_refusal(const RgWorkspace *workspace)
{
    int64_t lightest = RG_NEVER;
    for (size_t h = 0; h < workspace->hands.count; h++) {
        int64_t charge = workspace->hands.at[h].pricer.lightest_refusal;
        if (charge) lightest = MIN(lightest, charge);
    }
    return lightest;
}
