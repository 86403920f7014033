#include "dataflow/confirm.h"

static csk_status run_in_whole_steps(csk_flow *flow, csk_pass *pass) {
    CSK_TRY(csk_flow_restart(flow, INT64_MAX));
    flow->halves = false;
    const csk_status status = csk_run_pass(flow, pass);
    flow->halves = true;
    return status;
}

static void object(csk_dataflow *result, csk_peak *peak, double size, double time) {
    if (peak->ignored || !(size > result->tolerance))
        return;
    csk_peak_offer(peak, size, time);
    result->unconfirmed = true;
}

/* Whole steps give no output defects. An output that has gone astray shows in its stride instead,
 * which also covers those that no connection reads. */
static void compare(csk_dataflow *result, const csk_defects *whole) {
    csk_defects *halves = &result->defects;
    for (size_t i = 0; i < result->rates.arc_count; i++)
        object(result, &halves->connections[i], whole->connections[i].size,
               whole->connections[i].time);
    for (size_t i = 0; i < result->rates.model->scenario.outputs.count; i++)
        object(result, &halves->outputs[i], whole->strides[i].size - halves->strides[i].size,
               whole->strides[i].time);
}

csk_status csk_confirm(csk_flow *flow, csk_pass *pass, csk_dataflow *result) {
    csk_defects whole;
    csk_pass again = {.defects = &whole};
    CSK_TRY(csk_defects_new(flow->rates, flow->rig->ignored, &result->arena, &whole));
    CSK_TRY(run_in_whole_steps(flow, &again));
    pass->failed = again.failed;
    if (again.failed != CSK_NONE) {
        result->unconfirmed = true;
        result->measured = false;
        return CSK_OK;
    }
    if (again.ender != CSK_NONE && again.time <= pass->time) {
        pass->ender = again.ender;
        pass->time = again.time;
    }
    compare(result, &whole);
    return csk_dataflow_total(result);
}
