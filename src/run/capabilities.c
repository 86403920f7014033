#include "run/capabilities.h"

#include "base/number.h"

#include <math.h>

/* A unit in the rehearsal. Sizes are multiples of h. */
typedef struct actor {
    double offset;
    double saved_offset;
    double accepted;
    double smallest; /* of its steps in this procedure, or 0 */
    double largest;
    double share; /* of the co-simulation step that each of its steps has had so far, or 0 */
} actor;

static const csk_capabilities *capabilities_of(const csk_system *system, csk_id unit) {
    return &system->scenario->units.items[unit].fmu->description.capabilities;
}

static csk_status refuse_variation(const csk_system *system, csk_id unit, const char *reason) {
    CSK_NEED(reason);
    return CSK_ERROR(system->context, system->scenario->units.items[unit].path_position,
                     "%s cannot vary its step size (its FMU lacks "
                     "canHandleVariableCommunicationStepSize), but %s",
                     csk_unit_name(system->scenario, unit), reason);
}

static void rehearse_step(const csk_system *system, const csk_action *action, actor *actors) {
    const csk_request *request = action->request == CSK_NONE
                                     ? NULL
                                     : &system->model->algorithm.requests.items[action->request];
    actor *own = &actors[action->target];
    double size = 1;
    if (request && request->same_as == CSK_NONE)
        size = csk_rational_value(request->by) / csk_rational_value(system->scenario->max_step);
    else if (request && actors[request->same_as].accepted > 0)
        size = actors[request->same_as].accepted;
    own->offset += size;
    own->accepted = size;
    own->smallest = own->smallest > 0 ? fmin(own->smallest, size) : size;
    own->largest = fmax(own->largest, size);
}

/* Each loop has one pass, so its retry is passed over. Recursion is bounded by CSK_MAX_LOOP_DEPTH.
 */
static void rehearse(const csk_system *system, csk_span actions, actor *actors) {
    const csk_algorithm *algorithm = &system->model->algorithm;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        if (action->kind == CSK_LOOP)
            rehearse(system, algorithm->loops.items[action->target].body, actors);
        else if (action->kind == CSK_STEP)
            rehearse_step(system, action, actors);
        else if (action->kind == CSK_SAVE)
            actors[action->target].saved_offset = actors[action->target].offset;
        else if (action->kind == CSK_RESTORE)
            actors[action->target].offset = actors[action->target].saved_offset;
    }
}

static csk_status check_saves(const csk_system *system, csk_span actions) {
    for (csk_id i = actions.first; i < actions.end; i++) {
        const csk_action *action = &system->model->algorithm.actions.items[i];
        if (action->kind == CSK_SAVE && !capabilities_of(system, action->target)->can_save)
            return CSK_ERROR(
                system->context, action->position,
                "the algorithm saves the state of %s, but its FMU lacks canGetAndSetFMUState",
                csk_unit_name(system->scenario, action->target));
    }
    return CSK_OK;
}

static bool is_near(double a, double b) {
    return fabs(a - b) <= 1e-12 * fabs(b);
}

static csk_status check_constant_step(csk_system *system, const csk_stage *stage, csk_id unit,
                                      actor *own) {
    const double share = own->largest / stage->advance;
    const double steps = round((stage->end - stage->start) / system->times.step);
    if (!is_near(own->smallest, own->largest) || (own->share > 0 && !is_near(own->share, share)))
        return refuse_variation(system, unit, "the algorithm gives it steps of different sizes");
    own->share = share;
    if (fabs(stage->start + steps * system->times.step - stage->end) <=
        csk_time_slack(&system->times))
        return CSK_OK;
    return refuse_variation(system, unit,
                            csk_arena_format(&system->arena,
                                             "steps of %s from time %s do not end at %s",
                                             CSK_NUMBER(system->times.step),
                                             CSK_NUMBER(stage->start), CSK_NUMBER(stage->end)));
}

static csk_status check_stage(csk_system *system, csk_stage *stage, actor *actors) {
    const size_t count = system->scenario->units.count;
    for (size_t i = 0; i < count; i++)
        actors[i] = (actor){.share = actors[i].share};
    CSK_TRY(check_saves(system, stage->procedure->actions));
    rehearse(system, stage->procedure->actions, actors);
    stage->advance = actors->offset > 0 && !is_near(actors->offset, 1) ? actors->offset : 1;
    for (csk_id i = 0; i < count; i++)
        if (!capabilities_of(system, i)->variable_step)
            CSK_TRY(check_constant_step(system, stage, i, &actors[i]));
    return CSK_OK;
}

static csk_status check_rejections(csk_system *system) {
    const csk_unit *rejecting = NULL;
    for (csk_id i = 0; i < system->scenario->units.count; i++) {
        const csk_unit *unit = &system->scenario->units.items[i];
        rejecting = unit->can_reject ? unit : rejecting;
        if (unit->can_reject && unit->fmu->description.version == CSK_FMI_2 &&
            !(unit->can_save && capabilities_of(system, i)->can_save))
            CSK_WARN(system->context, "fatal-rejection", unit->can_reject_position,
                     "%s cannot save its state, so a rejection will fail the run: FMI 2 allows no "
                     "step after a discard without a restore",
                     unit->name.bytes);
    }
    for (csk_id i = 0; rejecting && i < system->scenario->units.count; i++)
        if (!capabilities_of(system, i)->variable_step)
            return refuse_variation(
                system, i,
                csk_arena_format(&system->arena, "%s can reject steps", rejecting->name.bytes));
    return CSK_OK;
}

csk_status csk_check_capabilities(csk_system *system, csk_schedule *schedule) {
    actor *actors = CSK_NEW(&system->arena, actor, system->scenario->units.count);
    CSK_NEED(actors);
    for (size_t i = 0; i < schedule->count; i++)
        CSK_TRY(check_stage(system, &schedule->items[i], actors));
    return check_rejections(system);
}
