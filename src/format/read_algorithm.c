#include "format/read_algorithm.h"

#include "base/suggest.h"
#include "format/action_syntax.h"

/* Where an action stands, which decides what it may be. */
typedef struct place {
    csk_phase phase;
    size_t depth;
    bool retrying;
} place;

static csk_status read_actions(csk_reader *reader, const csk_field *field, place where,
                               csk_span *out);

static csk_status check_place(csk_reader *reader, const csk_action *action, place where) {
    const char *key = csk_action_key(action->kind);
    if (where.retrying && action->kind != CSK_RESTORE)
        return CSK_ERROR(reader->context, action->position,
                         "if-retry-needed may hold only restore-state, not %s", key);
    if (where.phase == CSK_INITIALIZING && (action->kind == CSK_STEP || action->kind == CSK_SAVE))
        return CSK_ERROR(reader->context, action->position, "%s is not allowed in initialization",
                         key);
    if (where.depth == 0 &&
        (action->kind == CSK_GET_TENTATIVE || action->kind == CSK_SET_TENTATIVE))
        return CSK_ERROR(reader->context, action->position, "%s is allowed only inside a loop",
                         key);
    if (action->kind == CSK_LOOP && where.depth == CSK_MAX_LOOP_DEPTH)
        return CSK_FAIL(reader->context, CSK_LIMIT, action->position,
                        "the loop depth limit of %d is exceeded here", CSK_MAX_LOOP_DEPTH);
    return CSK_OK;
}

static csk_status read_request(csk_reader *reader, const csk_written_action *written,
                               csk_action *action) {
    csk_algorithm *algorithm = &reader->model->algorithm;
    const csk_rational max_step = reader->model->scenario.max_step;
    csk_request request = {.same_as = CSK_NONE, .by = {0, 1}};
    if (written->same_as)
        CSK_TRY(csk_read_unit_name(reader, &written->same_as->value, &request.same_as));
    else
        CSK_TRY(csk_read_duration(reader, written->by, true, &request.by));
    if (csk_rational_compare(request.by, max_step) > 0) {
        char by[CSK_RATIONAL_TEXT_SIZE];
        char most[CSK_RATIONAL_TEXT_SIZE];
        return CSK_ERROR(reader->context, action->position,
                         "a step by %s exceeds the scenario's max-possible-step-size, which is %s",
                         csk_rational_format(request.by, by), csk_rational_format(max_step, most));
    }
    action->request = (csk_id)algorithm->requests.count;
    return CSK_PUSH(&algorithm->arena, &algorithm->requests, request);
}

static csk_status read_listed(csk_reader *reader, const csk_value *value, csk_loop_kind kind) {
    csk_algorithm *algorithm = &reader->model->algorithm;
    csk_id id = CSK_NONE;
    CSK_TRY(kind == CSK_NEGOTIATION ? csk_read_unit_name(reader, value, &id)
                                    : csk_read_port_name(reader, value, CSK_OUTPUT, &id));
    return CSK_PUSH(&algorithm->arena, &algorithm->listed, id);
}

/* `lists` holds the field for each kind of loop. An empty list counts as none. */
static csk_status read_until(csk_reader *reader, const csk_field *const *lists,
                             csk_position position, csk_loop *loop) {
    const csk_algorithm *algorithm = &reader->model->algorithm;
    const csk_value *outputs = NULL;
    const csk_value *units = NULL;
    CSK_TRY(csk_read_members(reader, lists[CSK_FIXED_POINT], CSK_VALUE_LIST, &outputs));
    CSK_TRY(csk_read_members(reader, lists[CSK_NEGOTIATION], CSK_VALUE_LIST, &units));
    if (outputs->size && units->size)
        return CSK_ERROR(reader->context, position,
                         "a loop has until-converged or until-step-accept, but not both; nest one "
                         "loop in the other");
    if (!outputs->size && !units->size)
        return CSK_ERROR(reader->context, position,
                         "a loop needs outputs in until-converged, or units in until-step-accept");
    const csk_value *list = units->size ? units : outputs;
    loop->kind = units->size ? CSK_NEGOTIATION : CSK_FIXED_POINT;
    loop->until_position = lists[loop->kind] ? lists[loop->kind]->position : position;
    loop->until.first = (csk_id)algorithm->listed.count;
    for (size_t i = 0; i < list->size; i++)
        CSK_GO_ON(reader, read_listed(reader, &list->items[i], loop->kind));
    loop->until.end = (csk_id)algorithm->listed.count;
    return CSK_OK;
}

static csk_status read_loop(csk_reader *reader, const csk_value *value, csk_action action,
                            place where) {
    enum {
        BODY = CSK_NEGOTIATION + 1,
        RETRY,
        KEYS
    };
    static const csk_key names[KEYS] = {
        [CSK_FIXED_POINT] = CSK_KEY_OR("until-converged", "untilConverged"),
        [CSK_NEGOTIATION] = CSK_KEY_OR("until-step-accept", "untilStepAccept"),
        [BODY] = CSK_KEY("iterate"),
        [RETRY] = CSK_KEY_OR("if-retry-needed", "ifRetryNeeded")};
    static const csk_keys keys = {
        .what = "a loop", .keys = names, .count = KEYS, .repeats_are_errors = true};
    csk_algorithm *algorithm = &reader->model->algorithm;
    const csk_field *found[KEYS];
    CSK_TRY(csk_read_keys(reader, value, &keys, CSK_NONE, found));
    csk_loop loop = {.retry_position = found[RETRY] ? found[RETRY]->position : CSK_NOWHERE};
    CSK_GO_ON(reader, read_until(reader, found, action.position, &loop));
    if (!found[BODY] || found[BODY]->value.size == 0)
        return CSK_ERROR(reader->context, action.position,
                         "a loop needs at least one action in iterate");
    action.target = (csk_id)algorithm->loops.count;
    CSK_TRY(CSK_PUSH(&algorithm->arena, &algorithm->loops, loop));
    CSK_TRY(CSK_PUSH(&algorithm->arena, &algorithm->actions, action));
    CSK_TRY(read_actions(reader, found[BODY], (place){where.phase, where.depth + 1, false},
                         &loop.body));
    CSK_TRY(read_actions(reader, found[RETRY], (place){where.phase, where.depth + 1, true},
                         &loop.retry));
    algorithm->loops.items[action.target] = loop;
    return CSK_OK;
}

static csk_status read_action(csk_reader *reader, const csk_value *value, place where) {
    csk_algorithm *algorithm = &reader->model->algorithm;
    csk_written_action written;
    CSK_TRY(csk_read_action_syntax(reader, value, &written));
    csk_action action = {.kind = written.kind, .request = CSK_NONE, .position = value->position};
    CSK_TRY(check_place(reader, &action, where));
    if (action.kind == CSK_LOOP)
        return read_loop(reader, written.operand, action, where);
    if (csk_is_get(action.kind) || csk_is_set(action.kind))
        CSK_TRY(csk_read_port_name(reader, written.operand,
                                   csk_is_get(action.kind) ? CSK_OUTPUT : CSK_INPUT,
                                   &action.target));
    else
        CSK_TRY(csk_read_unit_name(reader, written.operand, &action.target));
    if (written.by || written.same_as)
        CSK_TRY(read_request(reader, &written, &action));
    return CSK_PUSH(&algorithm->arena, &algorithm->actions, action);
}

static csk_status read_actions(csk_reader *reader, const csk_field *field, place where,
                               csk_span *out) {
    csk_algorithm *algorithm = &reader->model->algorithm;
    const csk_value *list = NULL;
    CSK_TRY(csk_read_members(reader, field, CSK_VALUE_LIST, &list));
    CSK_TRY(CSK_RESERVE(&algorithm->arena, &algorithm->actions, (size_t)list->size));
    const csk_id first = (csk_id)algorithm->actions.count;
    for (size_t i = 0; i < list->size; i++)
        CSK_GO_ON(reader, read_action(reader, &list->items[i], where));
    *out = (csk_span){first, (csk_id)algorithm->actions.count};
    return CSK_OK;
}

static csk_status read_procedure(csk_reader *reader, csk_text name, const csk_field *field) {
    csk_span actions = {0};
    CSK_GO_ON(reader, read_actions(reader, field, (place){.phase = CSK_STEPPING}, &actions));
    return csk_add_procedure(&reader->model->algorithm, name, actions, field->position);
}

static csk_status read_procedures(csk_reader *reader, const csk_field *steps) {
    const csk_scenario *scenario = &reader->model->scenario;
    if (steps && steps->value.kind == CSK_VALUE_LIST && steps->value.size)
        return read_procedure(reader,
                              scenario->configurations.count
                                  ? scenario->configurations.items[0].procedure
                                  : csk_text_of(CSK_DEFAULT_PROCEDURE),
                              steps);
    const csk_value *procedures = NULL;
    CSK_TRY(csk_read_members(reader, steps, CSK_VALUE_OBJECT, &procedures));
    for (size_t i = 0; i < procedures->size; i++) {
        const csk_field *procedure = &procedures->fields[i];
        csk_warn_if_redefined(reader, procedure, "the step procedure");
        CSK_TRY(read_procedure(reader, csk_field_key(procedure), procedure));
    }
    return CSK_OK;
}

static csk_status missing_procedure(csk_reader *reader, const csk_configuration *configuration) {
    const csk_algorithm *algorithm = &reader->model->algorithm;
    csk_suggestion suggestion = csk_suggest_for(configuration->procedure);
    for (size_t i = 0; i < algorithm->procedures.count; i++)
        csk_suggest_offer(&suggestion, algorithm->procedures.items[i].name);
    return CSK_ERROR(
        reader->context, configuration->procedure_position,
        "configuration %s names the step procedure \"%s\", which the algorithm lacks%s",
        configuration->name.bytes, configuration->procedure.bytes,
        csk_suggest_hint(&suggestion, &reader->scratch));
}

static csk_status match_configurations(csk_reader *reader) {
    const csk_scenario *scenario = &reader->model->scenario;
    const csk_algorithm *algorithm = &reader->model->algorithm;
    bool *used = CSK_NEW(&reader->scratch, bool, algorithm->procedures.count);
    CSK_NEED(used);
    for (size_t i = 0; i < scenario->configurations.count; i++) {
        const csk_id procedure =
            csk_find_procedure(algorithm, scenario->configurations.items[i].procedure);
        if (procedure == CSK_NONE)
            CSK_GO_ON(reader, missing_procedure(reader, &scenario->configurations.items[i]));
        else
            used[procedure] = true;
    }
    for (size_t i = 0; i < algorithm->procedures.count && !reader->failed; i++)
        if (!used[i])
            CSK_WARN(reader->context, "unused-procedure", algorithm->procedures.items[i].position,
                     "no configuration names the step procedure %s, so it is not checked",
                     algorithm->procedures.items[i].name.bytes);
    return CSK_OK;
}

csk_status csk_read_algorithm(csk_reader *reader, const csk_field *initialization,
                              const csk_field *steps) {
    csk_algorithm *algorithm = &reader->model->algorithm;
    algorithm->position = steps ? steps->position : reader->document->root.position;
    algorithm->initialization.name = csk_text_of("initialization");
    algorithm->initialization.position =
        initialization ? initialization->position : algorithm->position;
    CSK_GO_ON(reader, read_actions(reader, initialization, (place){.phase = CSK_INITIALIZING},
                                   &algorithm->initialization.actions));
    CSK_GO_ON(reader, read_procedures(reader, steps));
    return algorithm->procedures.count && reader->model->scenario.configurations.count
               ? match_configurations(reader)
               : CSK_OK;
}
