#include "dataflow/workload.h"

enum {
    SHORTEST_WINDOW = 256
};

static const double handover_seconds = 3e-6;

csk_workload csk_workload_of(int64_t iteration_steps) {
    return (csk_workload){.window = iteration_steps > SHORTEST_WINDOW ? iteration_steps
                                                                      : SHORTEST_WINDOW};
}

void csk_workload_add(csk_workload *load, double seconds) {
    load->steps++;
    load->seconds += seconds;
    const bool heavy = load->seconds > handover_seconds * (double)load->window;
    if (heavy || load->steps == load->window)
        *load = (csk_workload){.window = load->window, .light = !heavy};
}
