#include "dataflow/result.h"

#include <math.h>
#include <stdlib.h>

static csk_status fill(csk_dataflow *dataflow, const csk_rates *rates) {
    CSK_TRY(csk_rates_copy(rates, &dataflow->arena, &dataflow->rates));
    CSK_TRY(csk_find_schedule(rates, &dataflow->arena, &dataflow->schedule));
    return csk_dataflow_deadlocks(dataflow)
               ? CSK_OK
               : csk_find_timing(rates, &dataflow->schedule, &dataflow->timing);
}

csk_status csk_dataflow_new(const csk_rates *rates, csk_dataflow **out) {
    *out = calloc(1, sizeof **out);
    CSK_NEED(*out);
    const csk_status status = fill(*out, rates);
    if (status != CSK_OK) {
        csk_dataflow_free(*out);
        *out = NULL;
    }
    return status;
}

csk_status csk_dataflow_total(csk_dataflow *dataflow) {
    const csk_blame *worst = &dataflow->defects.worst;
    csk_defects_total(&dataflow->rates, &dataflow->defects);
    dataflow->measured = true;
    if (worst->index == CSK_NONE)
        return CSK_OK;
    dataflow->worst_port =
        csk_arena_format(&dataflow->arena, "%s.%s", CSK_BLAMED_NAME(&dataflow->rates, worst));
    CSK_NEED(dataflow->worst_port);
    return CSK_OK;
}

void csk_dataflow_free(csk_dataflow *dataflow) {
    if (dataflow)
        csk_arena_release(&dataflow->arena);
    free(dataflow);
}

bool csk_dataflow_deadlocks(const csk_dataflow *dataflow) {
    return dataflow->schedule.starved.count != 0;
}

double csk_dataflow_iteration(const csk_dataflow *dataflow) {
    return csk_rational_value(dataflow->rates.iteration);
}

double csk_dataflow_step_size(const csk_dataflow *dataflow, size_t unit) {
    const csk_rates *rates = &dataflow->rates;
    return unit < rates->actor_count ? csk_rational_value(rates->actors[unit].step) : 0;
}

uint64_t csk_dataflow_repetitions(const csk_dataflow *dataflow, size_t unit) {
    const csk_rates *rates = &dataflow->rates;
    return unit < rates->actor_count ? (uint64_t)rates->actors[unit].repetitions : 0;
}

double csk_dataflow_makespan(const csk_dataflow *dataflow) {
    return csk_dataflow_deadlocks(dataflow) ? NAN : csk_rational_value(dataflow->timing.makespan);
}

csk_realtime csk_dataflow_realtime(const csk_dataflow *dataflow) {
    if (csk_dataflow_deadlocks(dataflow) ||
        csk_rational_compare(dataflow->timing.makespan, dataflow->rates.iteration) > 0)
        return CSK_REALTIME_NO;
    return dataflow->timing.untimed ? CSK_REALTIME_UNKNOWN : CSK_REALTIME_YES;
}

double csk_dataflow_defect(const csk_dataflow *dataflow) {
    return dataflow->measured ? dataflow->defects.worst.peak.size : NAN;
}

double csk_dataflow_unit_defect(const csk_dataflow *dataflow, size_t unit) {
    return dataflow->measured && unit < dataflow->rates.actor_count
               ? dataflow->defects.units[unit].peak.size
               : NAN;
}

const char *csk_dataflow_worst_port(const csk_dataflow *dataflow) {
    return dataflow->worst_port;
}

uint64_t csk_dataflow_unit_steps(const csk_dataflow *dataflow) {
    return dataflow->unit_steps;
}

uint64_t csk_dataflow_missed_deadlines(const csk_dataflow *dataflow) {
    return dataflow->deadlines.missed;
}
