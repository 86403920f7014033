#include "workload.h"

#include <cosimkit/synth.h>

#include <stdio.h>
#include <stdlib.h>

static const double step_size = 0.001;

static void require(const workload *load, csk_status status) {
    if (status == CSK_OK)
        return;
    (void)fprintf(stderr, "bench_monitor: %s\n",
                  load->monitor ? csk_monitor_message(load->monitor) : csk_status_message(status));
    exit(EXIT_FAILURE);
}

workload workload_load(const char *path) {
    workload load = {0};
    csk_context *context = csk_context_new();
    require(&load, context ? csk_model_load_scenario(context, path, &load.model) : CSK_NO_MEMORY);
    require(&load, csk_synthesize(load.model, NULL));
    const csk_algorithm *algorithm = &load.model->algorithm;
    load.names = CSK_NEW(&context->arena, const char *, algorithm->actions.count);
    load.handles = CSK_NEW(&context->arena, csk_monitor_handle, algorithm->actions.count);
    require(&load, load.names && load.handles ? CSK_OK : CSK_NO_MEMORY);
    for (size_t i = 0; i < algorithm->actions.count; i++) {
        load.names[i] =
            csk_action_target(&load.model->scenario, &algorithm->actions.items[i], &context->arena);
        require(&load, load.names[i] ? CSK_OK : CSK_NO_MEMORY);
    }
    return load;
}

/* Each iteration waits for the one before, so their time is steady. */
__attribute__((noinline)) void workload_compute(workload *load) {
    double value = load->value;
    for (size_t i = 0; i < load->work; i++)
        value = value * 0.999 + 1;
    load->value = value;
}

static void mark(const workload *load, csk_status (*event)(csk_monitor *)) {
    if (load->monitor)
        require(load, event(load->monitor));
}

static void run_actions(workload *load, csk_span actions);

static void run_loop(workload *load, const csk_loop *loop) {
    mark(load, csk_monitor_attempt);
    run_actions(load, loop->body);
    mark(load, csk_monitor_retry);
    run_actions(load, loop->retry);
    mark(load, csk_monitor_attempt);
    run_actions(load, loop->body);
    mark(load, csk_monitor_accept);
}

static void run_actions(workload *load, csk_span actions) {
    const csk_algorithm *algorithm = &load->model->algorithm;
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action_kind kind = algorithm->actions.items[i].kind;
        if (kind == CSK_LOOP) {
            run_loop(load, &algorithm->loops.items[algorithm->actions.items[i].target]);
            continue;
        }
        load->actions++;
        if (kind == CSK_STEP)
            workload_compute(load);
        if (load->monitor)
            require(
                load,
                kind == CSK_STEP
                    ? csk_monitor_record_step(load->monitor, load->handles[i], step_size, step_size)
                    : csk_monitor_record(load->monitor, (csk_verb)kind, load->handles[i]));
    }
}

void workload_start(workload *load, bool monitored) {
    const csk_algorithm *algorithm = &load->model->algorithm;
    if (monitored)
        require(load, csk_monitor_new(load->model, &load->monitor));
    for (size_t i = 0; monitored && i < algorithm->actions.count; i++) {
        const csk_action_kind kind = algorithm->actions.items[i].kind;
        if (kind != CSK_LOOP)
            require(load, (csk_is_get(kind)   ? csk_monitor_output
                           : csk_is_set(kind) ? csk_monitor_input
                                              : csk_monitor_unit)(load->monitor, load->names[i],
                                                                  &load->handles[i]));
    }
    run_actions(load, algorithm->initialization.actions);
    if (monitored)
        require(load, csk_monitor_initialized(load->monitor, NULL));
}

void workload_run(workload *load, size_t steps) {
    for (size_t step = 0; step < steps; step++)
        run_actions(load, load->model->algorithm.procedures.items[0].actions);
}

void workload_stop(workload *load) {
    csk_monitor_free(load->monitor);
    load->monitor = NULL;
}
