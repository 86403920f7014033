#include "verify/trial.h"

/* How far the search came, in the order in which it tries things. */
enum {
    STEPPING,
    SEPARATE_PROCEDURE,
    REJECTIONS,
    STEPS,
    CONFIGURATION,
    PLACE,
    MEASURES
};

typedef struct progress {
    size_t measures[MEASURES];
    csk_breach breach;
    csk_id action; /* in the original algorithm */
} progress;

static void pass_through(progress *reached, const csk_behaviour *step) {
    size_t *measures = reached->measures;
    const bool adaptive = step->configuration != CSK_NONE;
    measures[STEPPING] = step->procedure != CSK_NONE;
    measures[SEPARATE_PROCEDURE] = adaptive || !measures[STEPPING] ? 0 : step->procedure;
    measures[REJECTIONS] |= step->limit_count > 0;
    measures[STEPS]++;
    measures[CONFIGURATION] = adaptive ? step->configuration : 0;
}

/* A rule that holds in discarded passes too is met before any other in its loop. */
static csk_id place_of(const csk_machine *machine, const csk_violation *violation) {
    const bool early =
        machine->loop_depth && !csk_rule_at(violation->breach.rule)->only_when_accepted;
    return early ? machine->open_loops[0] : violation->action;
}

static progress original_progress(const csk_scene *scene) {
    const csk_trace *trace = &scene->counterexample->trace;
    progress reached = {.breach = *scene->breach, .action = scene->at};
    for (size_t i = 0; i < trace->steps.count; i++)
        pass_through(&reached, &trace->steps.items[i].behaviour);
    reached.measures[PLACE] =
        (size_t)place_of(scene->machine, &scene->counterexample->violation) + 1;
    return reached;
}

static progress edited_progress(const csk_edited *edited, const csk_machine *machine,
                                const csk_path *path) {
    const csk_violation *violation = &machine->violation;
    progress reached = {.breach = violation->breach, .action = CSK_NONE};
    for (size_t i = 0; i < path->count; i++)
        pass_through(&reached, &path->items[i]);
    reached.measures[PLACE] = (size_t)CSK_NONE + 1;
    if (violation->action == CSK_NONE)
        return reached;
    const csk_origin *origins = edited->origins.items;
    reached.action = origins[violation->action].action;
    reached.measures[PLACE] = origins[violation->action].put
                                  ? 0
                                  : (size_t)origins[place_of(machine, violation)].action + 1;
    return reached;
}

/* An action's inputs are checked in rising order, and so are the units at the end of a step. */
static bool is_further(const progress *now, const progress *before) {
    const bool alike = now->breach.rule == before->breach.rule && now->action == before->action;
    if (alike && now->breach.input == before->breach.input &&
        now->breach.unit == before->breach.unit)
        return false;
    for (size_t i = 0; i < MEASURES; i++)
        if (now->measures[i] != before->measures[i])
            return now->measures[i] > before->measures[i];
    return !alike || (now->breach.input == CSK_NONE ? now->breach.unit > before->breach.unit
                                                    : now->breach.input > before->breach.input);
}

static void spend(uint64_t *budget, uint64_t work) {
    *budget -= work < *budget ? work : *budget;
}

static csk_status run(const csk_scene *scene, const csk_edited *edited, csk_arena *arena,
                      uint64_t *budget, csk_effect *out) {
    csk_machine machine;
    csk_coverage coverage = {0};
    csk_path path = {0};
    csk_status status = csk_machine_new(&edited->model, arena, &machine);
    /* The machine stops at its own limit, so it starts with all but the budget used up. */
    const uint64_t used = (uint64_t)CSK_MAX_MILLION_STATES * 1000000 - *budget;
    machine.work = used;
    if (status == CSK_OK)
        status = csk_explore(&machine, false, &coverage, &path);
    spend(budget, machine.work - used);
    const progress before = original_progress(scene);
    if (status == CSK_OK)
        *out = CSK_EFFECT_VERIFIES;
    if (status == CSK_FAILED && path.count) {
        const progress now = edited_progress(edited, &machine, &path);
        const bool elsewhere = path.items[path.count - 1].procedure != scene->behaviour->procedure;
        if (is_further(&now, &before))
            *out = elsewhere ? CSK_EFFECT_MOVES_ON : CSK_EFFECT_ADVANCES;
    }
    if (status == CSK_LIMIT && coverage.thoroughness > CSK_NO_REJECTION &&
        !before.measures[REJECTIONS] && before.measures[SEPARATE_PROCEDURE] == 0)
        *out = CSK_EFFECT_PASSES;
    return status == CSK_NO_MEMORY ? status : CSK_OK;
}

csk_status csk_try_edit(const csk_scene *scene, const csk_edit *edit, uint64_t *budget,
                        csk_effect *out) {
    *out = CSK_EFFECT_NONE;
    spend(budget, scene->model->algorithm.actions.count);
    if (*budget == 0)
        return CSK_OK;
    /* A trial's diagnostics are not the user's. */
    csk_context quiet = {0};
    csk_edited edited;
    csk_status status = csk_apply_edit(scene, edit, &quiet.arena, &edited);
    edited.model.context = &quiet;
    if (status == CSK_OK && !edited.malformed)
        status = run(scene, &edited, &quiet.arena, budget, out);
    csk_arena_release(&quiet.arena);
    return status;
}
