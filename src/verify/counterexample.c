#include "verify/counterexample.h"

#include "rules/enabled.h"
#include "verify/boundary.h"

const csk_procedure *csk_procedure_of(const csk_algorithm *algorithm,
                                      const csk_behaviour *behaviour) {
    return behaviour->procedure == CSK_NONE ? &algorithm->initialization
                                            : &algorithm->procedures.items[behaviour->procedure];
}

static csk_status replay(csk_machine *machine, const csk_path *path, uint64_t failing_moment) {
    unsigned char *boundary =
        CSK_NEW(machine->arena, unsigned char, csk_boundary_size(&machine->model->scenario));
    CSK_NEED(boundary);
    machine->work = 0;
    for (size_t i = 0; i < path->count; i++) {
        csk_load_boundary(&machine->state, i ? boundary : NULL);
        machine->stop_moment = i + 1 == path->count ? failing_moment : UINT64_MAX;
        CSK_TRY(csk_machine_run(machine, &path->items[i]));
        csk_capture_boundary(&machine->state, boundary);
    }
    return CSK_OK;
}

typedef struct collector {
    csk_arena *arena;
    csk_counterexample *counterexample;
} collector;

static csk_status collect(void *data, csk_action_kind kind, csk_id target) {
    const collector *into = data;
    return CSK_PUSH(into->arena, &into->counterexample->enabled,
                    (csk_action){kind, target, CSK_NONE, CSK_NOWHERE});
}

csk_status csk_record_path(csk_machine *machine, const csk_path *path, uint64_t failing_moment,
                           csk_trace *out) {
    machine->trace = out;
    const csk_status status = replay(machine, path, failing_moment);
    machine->trace = NULL;
    return status;
}

csk_status csk_build_counterexample(csk_machine *machine, const csk_path *path,
                                    csk_counterexample *out) {
    const csk_algorithm *algorithm = &machine->model->algorithm;
    *out = (csk_counterexample){.violation = machine->violation};
    const csk_status status = csk_record_path(machine, path, out->violation.moment, &out->trace);
    if (status == CSK_OK)
        return CSK_FAIL(machine->model->context, CSK_FAILED, CSK_NOWHERE,
                        "internal error: a violation did not recur when it was replayed");
    if (status != CSK_FAILED)
        return status;
    out->position = out->violation.action == CSK_NONE
                        ? csk_procedure_of(algorithm, &csk_failing_step(out)->behaviour)->position
                        : algorithm->actions.items[out->violation.action].position;
    collector into = {machine->arena, out};
    return csk_visit_enabled(&machine->state, 0, machine->step, collect, &into);
}
