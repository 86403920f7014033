/* A run from its start to its end: the public interface, and the choice of each step's end. */
#include "base/number.h"
#include "run/engine.h"
#include "run/salvage.h"
#include "run/schedule.h"

#include <cosimkit/verify.h>

#include <float.h>
#include <math.h>
#include <stdlib.h>

struct csk_run {
    csk_system system;
    csk_schedule schedule;
    csk_recorder recorder;
    csk_engine engine;
    const csk_stage *stage;
    csk_grid grid;
    double steps; /* taken on this grid */
    double slack;
    double per_time; /* the fraction of the run that a unit of time is */
    double per_by;   /* the part of a co-simulation step that `by: 1` is */
    double per_h;    /* the same for h */
    bool over;
};

void csk_model_drop_feedthrough(csk_model *model) {
    for (size_t i = 0; i < model->scenario.outputs.count; i++)
        model->scenario.outputs.items[i].feedthrough[CSK_STEPPING] = (csk_feedthrough){0};
}

static csk_status require_verified(const csk_model *model) {
    csk_result *result = NULL;
    csk_status status = csk_verify(model, 0, &result);
    if (status == CSK_OK && csk_result_verdict(result) != CSK_VERIFIED)
        status = CSK_FAIL(model->context, CSK_FAILED, model->algorithm.position,
                          "the algorithm is wrong: %s [%s]", csk_result_message(result),
                          csk_result_rule(result));
    csk_result_free(result);
    return status;
}

static void restart_grid(csk_run *run) {
    run->grid = csk_grid_from(run->engine.time, run->system.times.step);
    run->steps = 0;
}

static csk_status enter_stage(csk_run *run, const csk_stage *stage) {
    run->stage = stage;
    run->per_h = 1 / stage->advance;
    run->per_by = run->per_h / csk_rational_value(run->system.scenario->max_step);
    restart_grid(run);
    csk_trace_configuration(run->engine.tracer, stage->configuration);
    return csk_engine_select(&run->engine, stage->configuration, stage->procedure);
}

static csk_status check_trace(csk_run *run) {
    const csk_status status =
        csk_check_stream(run->system.context, run->engine.tracer->writer.stream, "the trace");
    if (status != CSK_OK)
        run->engine.tracer = NULL;
    return status;
}

static csk_status record(csk_run *run) {
    if (run->engine.tracer)
        CSK_TRY(check_trace(run));
    if (!run->system.options->recording)
        return CSK_OK;
    CSK_TRY(csk_engine_refresh(&run->engine));
    return csk_recorder_add(&run->recorder, run->engine.time, run->engine.slots[CSK_CURRENT]);
}

static csk_status write_all(csk_run *run, csk_status status) {
    run->over = true;
    if (run->engine.tracer) {
        csk_writer_flush(&run->engine.tracer->writer);
        (void)fflush(run->engine.tracer->writer.stream);
        const csk_status traced = check_trace(run);
        status = status == CSK_OK ? traced : status;
    }
    return csk_recorder_close(&run->recorder, status);
}

__attribute__((cold)) static csk_status finish(csk_run *run) {
    if (run->engine.ender != CSK_NONE) {
        const csk_instance *instance = &run->system.instances[run->engine.ender];
        CSK_REMARK(run->system.context, CSK_NOWHERE, "%s ended the run at time %s", instance->name,
                   CSK_NUMBER(csk_round_off(instance->time, run->slack)));
    }
    return write_all(run, csk_system_move(&run->system, CSK_TERMINATE));
}

/* Ends the run if it has failed or has nothing left to do. */
static csk_status conclude(csk_run *run, csk_status status) {
    if (status != CSK_OK)
        return write_all(run, status);
    return run->engine.ender == CSK_NONE && run->engine.time < run->system.times.stop ? CSK_OK
                                                                                      : finish(run);
}

static csk_status prepare(csk_run *run, const csk_model *model, const csk_run_options *options) {
    if (!csk_model_has_algorithm(model))
        return CSK_ERROR(model->context, CSK_NOWHERE, "the model has no algorithm to run");
    if (options->verify)
        CSK_TRY(require_verified(model));
    CSK_TRY(csk_system_open(model, options, &run->system));
    CSK_TRY(csk_plan_schedule(&run->system, &run->schedule));
    CSK_TRY(csk_recorder_open(&run->system, &run->recorder));
    CSK_TRY(csk_engine_open(&run->system, run->recorder.columns.selected, &run->engine));
    if (options->trace)
        CSK_TRY(csk_tracer_new(model, options->trace, &run->system.arena, &run->engine.tracer));
    if (options->salvage)
        options->salvage->tracer = run->engine.tracer;
    const double step = run->system.times.step;
    run->engine.min_step = isnan(options->min_step) ? step / 1e9 : options->min_step;
    run->slack = csk_time_slack(&run->system.times);
    run->per_time = 1 / fmax(run->system.times.stop - run->system.times.start, DBL_MIN);
    return CSK_OK;
}

static csk_status begin(csk_run *run) {
    CSK_TRY(csk_system_load(&run->system));
    CSK_TRY(csk_engine_initialize(&run->engine));
    CSK_TRY(enter_stage(run, run->schedule.items));
    return record(run);
}

csk_status csk_run_start(const csk_model *model, const csk_run_options *options, csk_run **out) {
    csk_run *run = calloc(1, sizeof *run);
    *out = NULL;
    CSK_NEED(run);
    csk_status status = prepare(run, model, options);
    if (status == CSK_OK)
        status = conclude(run, begin(run));
    if (status == CSK_OK)
        *out = run;
    else
        csk_run_free(run);
    return status;
}

/* The size of a step that ends a stage. Rounding must not carry it past the stop time. */
static double last_size(const csk_run *run, double end) {
    const double time = run->engine.time;
    const double step = run->system.times.step;
    if (run->engine.fixed_step || (time + step <= end && time + step >= end - run->slack))
        return step;
    const double size = csk_round_off(end - time, run->slack);
    if (time + size <= end)
        return size;
    return time + (end - time) <= end ? end - time : nextafter(end - time, 0);
}

static void end_short(csk_run *run, double taken) {
    const double time = run->engine.time + taken;
    run->engine.time = time >= run->stage->end - run->slack
                           ? run->stage->end
                           : csk_round_off(time, csk_time_rounding(time, taken));
    restart_grid(run);
}

static csk_status take_step(csk_run *run) {
    csk_engine *engine = &run->engine;
    if (engine->time >= run->stage->end)
        CSK_TRY(enter_stage(run, run->stage + 1));
    double end = csk_grid_time(&run->grid, ++run->steps);
    double size = run->system.times.step;
    if (end >= run->stage->end - run->slack)
        size = last_size(run, end = run->stage->end);
    double taken = 0;
    engine->size = size * run->per_h;
    engine->scale = size * run->per_by;
    csk_trace_event(engine->tracer, "begin-step");
    CSK_TRY(csk_engine_step(engine, &taken));
    if (taken == 0)
        return CSK_OK;
    csk_trace_event(engine->tracer, "end-step");
    if (taken >= size * (1 - 1e-13))
        engine->time = end;
    else
        end_short(run, taken);
    return record(run);
}

/* csk_system_poll without its call and its division, which show beside the steps of small FMUs. */
static csk_status poll_progress(const csk_run *run) {
    const csk_run_options *options = run->system.options;
    const double time = run->engine.time;
    if (!options->progress || options->progress(options->progress_data, time,
                                                (time - run->system.times.start) * run->per_time))
        return CSK_OK;
    return csk_system_interrupt(&run->system, time);
}

/* One loop serves both callers, so that a long run pays for no call to each step. */
static csk_status take_steps(csk_run *run, bool all) {
    for (bool wanted = true; wanted && !run->over; wanted = all) {
        const csk_status polled = poll_progress(run);
        CSK_TRY(conclude(run, polled == CSK_OK ? take_step(run) : polled));
    }
    return CSK_OK;
}

csk_status csk_run_step(csk_run *run) {
    return take_steps(run, false);
}

csk_status csk_run_to_end(csk_run *run) {
    return take_steps(run, true);
}

bool csk_run_is_over(const csk_run *run) {
    return run->over;
}

void csk_run_free(csk_run *run) {
    if (!run)
        return;
    if (!run->over)
        (void)write_all(run, CSK_OK);
    csk_engine_close(&run->engine);
    csk_system_close(&run->system);
    free(run);
}

double csk_run_time(const csk_run *run) {
    return run->engine.time;
}

size_t csk_run_column_count(const csk_run *run) {
    return run->recorder.columns.list.count;
}

static const csk_column *column_at(const csk_run *run, size_t column) {
    return column < csk_run_column_count(run) ? &run->recorder.columns.list.items[column] : NULL;
}

const char *csk_run_column_name(const csk_run *run, size_t column) {
    const csk_column *found = column_at(run, column);
    return found ? found->name : NULL;
}

double csk_run_number(const csk_run *run, size_t column) {
    const csk_column *found = column_at(run, column);
    return found ? csk_value_number(found->channel->type,
                                    run->engine.slots[CSK_CURRENT][found->offset])
                 : NAN;
}

const char *csk_run_bytes(const csk_run *run, size_t column, size_t *size) {
    const csk_column *found = column_at(run, column);
    const csk_text bytes = found && csk_type_has_buffer(found->channel->type)
                               ? csk_value_bytes(run->engine.slots[CSK_CURRENT][found->offset])
                               : (csk_text){NULL, 0};
    if (size)
        *size = bytes.length;
    return bytes.bytes;
}
