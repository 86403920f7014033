#include "format/write_algorithm.h"

static void put_actions(csk_layout *layout, csk_span actions);

static void put_unit(csk_layout *layout, csk_id unit) {
    csk_put_name(layout, layout->model->scenario.units.items[unit].name);
}

/* `key` is one of ours, so it needs no escapes. */
static void put_verb(csk_layout *layout, const char *key) {
    if (layout->json)
        csk_put(layout, "\"");
    csk_put(layout, key);
    if (layout->json)
        csk_put(layout, "\"");
    csk_put(layout, ": ");
}

static void put_until(csk_layout *layout, const csk_loop *loop) {
    put_verb(layout, loop->kind == CSK_NEGOTIATION ? "until-step-accept" : "until-converged");
    csk_put(layout, "[");
    for (csk_id i = loop->until.first; i < loop->until.end; i++) {
        const csk_id listed = layout->model->algorithm.listed.items[i];
        csk_put(layout, i == loop->until.first ? "" : ", ");
        if (loop->kind == CSK_NEGOTIATION)
            put_unit(layout, listed);
        else
            csk_put_port(layout, CSK_OUTPUT, listed);
    }
    csk_put(layout, "]");
}

static void put_loop(csk_layout *layout, const csk_loop *loop) {
    csk_put_open(layout, "{");
    csk_put_member(layout, true);
    put_until(layout, loop);
    csk_put_member(layout, false);
    put_verb(layout, "iterate");
    put_actions(layout, loop->body);
    if (csk_span_size(loop->retry)) {
        csk_put_member(layout, false);
        put_verb(layout, "if-retry-needed");
        put_actions(layout, loop->retry);
    }
    csk_put_close(layout, "}", false);
}

static void put_request(csk_layout *layout, const csk_request *request) {
    csk_put(layout, ", ");
    put_verb(layout, request->same_as == CSK_NONE ? "by" : "by-same-as");
    if (request->same_as == CSK_NONE)
        csk_put_rational(layout, request->by);
    else
        put_unit(layout, request->same_as);
}

static void put_action(csk_layout *layout, const csk_action *action) {
    const csk_algorithm *algorithm = &layout->model->algorithm;
    csk_put(layout, "{");
    put_verb(layout, csk_action_key(action->kind));
    if (action->kind == CSK_LOOP)
        put_loop(layout, &algorithm->loops.items[action->target]);
    else if (csk_is_get(action->kind) || csk_is_set(action->kind))
        csk_put_port(layout, csk_is_get(action->kind) ? CSK_OUTPUT : CSK_INPUT, action->target);
    else
        put_unit(layout, action->target);
    if (action->request != CSK_NONE)
        put_request(layout, &algorithm->requests.items[action->request]);
    csk_put(layout, "}");
}

static void put_actions(csk_layout *layout, csk_span actions) {
    const csk_algorithm *algorithm = &layout->model->algorithm;
    csk_put_open(layout, "[");
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        csk_put_member(layout, i == actions.first);
        put_action(layout, &algorithm->actions.items[i]);
    }
    csk_put_close(layout, "]", csk_span_size(actions) == 0);
}

void csk_write_algorithm(csk_layout *layout) {
    const csk_algorithm *algorithm = &layout->model->algorithm;
    csk_put_member(layout, true);
    csk_put_key(layout, csk_text_of("initialization"));
    put_actions(layout, algorithm->initialization.actions);
    csk_put_member(layout, false);
    csk_put_key(layout, csk_text_of("cosim-step"));
    csk_put_open(layout, "{");
    for (size_t i = 0; i < algorithm->procedures.count; i++) {
        csk_put_member(layout, i == 0);
        csk_put_key(layout, algorithm->procedures.items[i].name);
        put_actions(layout, algorithm->procedures.items[i].actions);
    }
    csk_put_close(layout, "}", algorithm->procedures.count == 0);
}
