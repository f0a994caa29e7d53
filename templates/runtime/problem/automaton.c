/* Hands Python the network of one tracker alone, for the translation to CP-SAT. */
#include "problem/problem.h"

static void write_layers(const RgProblem *problem, const Network *network, RgAutomaton *automaton)
{
    int options = network->contract.options, nodes = 0;
    for (size_t l = 0; l < network->layers.count; l++) {
        nodes += layer_nodes(network->layers.at[l]);
        automaton->first_node[l + 1] = nodes;
        for (int day = 0; day < problem->days; day++)
            if (network->layer[day] == network->layers.at[l]) automaton->layer_of_day[day] = (int)l;
    }
    int64_t *moves = automaton->moves = NEW(int64_t, (size_t)nodes * options * 3);
    for (size_t i = 0; i < (size_t)nodes * options; i++) moves[3 * i] = -1;
    for (size_t l = 0; l < network->layers.count; l++) {
        const Layer *layer = network->layers.at[l];
        for (int node = 0; node < layer_nodes(layer); node++, moves += 3 * options)
            for (int a = layer->first_arc.at[node]; a < layer->first_arc.at[node + 1]; a++) {
                Step step = layer->steps.at[layer->arcs.at[a].step];
                int64_t move[] = {layer->arcs.at[a].target, step.cost, step.gain};
                memcpy(moves + 3 * step.option, move, sizeof move);
            }
    }
}

RgAutomaton rg_automaton(RgProblem *problem, int index, int tracker, int most_states)
{
    Network *network = NEW(Network, 1);
    network->contract = problem->networks.at[index]->contract;
    network->contract.most_states = most_states;
    rg_build_network(problem, network, tracker);
    RgAutomaton automaton = {0};
    if (network->layer && !network->deferred[tracker]) {
        int roots = network->contract.root_count, counters = rg_rules.counters;
        automaton = (RgAutomaton){.layers = (int32_t)network->layers.count,
                                  .gain_count = interned_count(&network->gains),
                                  .layer_of_day = NEW(int32_t, problem->days),
                                  .first_node = NEW(int32_t, network->layers.count + 1),
                                  .roots = NEW(int64_t, 2 * roots)};
        automaton.gains = NEW(int32_t, (size_t)automaton.gain_count * counters);
        for (int g = 0; g < automaton.gain_count; g++)
            memcpy(automaton.gains + (size_t)g * counters, interned(&network->gains, g),
                   counters * sizeof *automaton.gains);
        for (int r = 0; r < roots; r++) {
            automaton.roots[2 * r] = network->root_node[r];
            automaton.roots[2 * r + 1] = network->root_cost[r];
        }
        write_layers(problem, network, &automaton);
    }
    rg_network_free(network);
    return automaton;
}

void rg_automaton_free(RgAutomaton automaton)
{
    FREE_ALL(automaton.layer_of_day, automaton.first_node, automaton.gains, automaton.moves,
             automaton.roots);
}
