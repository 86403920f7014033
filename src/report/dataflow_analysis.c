/* The analysis of a dataflow graph, as text. */
#include "report/columns.h"
#include "report/dataflow.h"

#include <inttypes.h>

enum {
    MOST_BURSTS_SHOWN = 40
};

static void print_unit(const csk_terminal *terminal, const csk_rates *rates, csk_id unit) {
    (void)csk_print_text(terminal, rates->model->scenario.units.items[unit].name);
}

static csk_status print_units(const csk_terminal *terminal, const csk_rates *rates,
                              csk_arena *arena) {
    csk_columns table = {.arena = arena};
    csk_columns_head(&table, "unit\tstep size\trepetitions\texecution time");
    for (size_t i = 0; i < rates->actor_count; i++) {
        const csk_unit *unit = &rates->model->scenario.units.items[i];
        csk_columns_add(&table, "%s", unit->name.bytes);
        csk_columns_add(&table, "%s", CSK_RATIONAL(rates->actors[i].step));
        csk_columns_add(&table, "%" PRId64, rates->actors[i].repetitions);
        csk_columns_add(&table, "%s",
                        unit->execution_time.denominator ? CSK_RATIONAL(unit->execution_time)
                                                         : "unknown");
    }
    return csk_columns_print(&table, terminal);
}

static csk_status print_arcs(const csk_terminal *terminal, const csk_dataflow *dataflow,
                             csk_arena *arena) {
    const csk_rates *rates = &dataflow->rates;
    csk_columns table = {.arena = arena};
    csk_columns_head(&table, csk_dataflow_deadlocks(dataflow)
                                 ? "connection\tconverter\tinitial tokens\tneeded"
                                 : "connection\tconverter\tinitial tokens");
    for (size_t i = 0; i < rates->arc_count; i++) {
        const csk_arc *arc = &rates->arcs[i];
        csk_columns_add(&table, "%s.%s -> %s.%s", CSK_ARC_NAME(&rates->model->scenario, arc));
        csk_columns_add(&table, "%" PRId64 " to %" PRId64, arc->consumes, arc->produces);
        csk_columns_add(&table, "%" PRId64 "%s", arc->tokens, arc->declared ? "" : " (default)");
        if (dataflow->schedule.sufficient[i] > arc->tokens)
            csk_columns_add(&table, "%" PRId64, dataflow->schedule.sufficient[i]);
        else if (csk_dataflow_deadlocks(dataflow))
            csk_columns_add(&table, "%s", "");
    }
    return csk_columns_print(&table, terminal);
}

static void print_cycle(const csk_terminal *terminal, const csk_dataflow *dataflow) {
    const csk_rates *rates = &dataflow->rates;
    const csk_ids *cycle = &dataflow->schedule.starved;
    (void)fputs("deadlock:  ", terminal->stream);
    print_unit(terminal, rates, rates->arcs[cycle->items[0]].source);
    for (size_t i = 0; i < cycle->count; i++) {
        (void)fputs(" -> ", terminal->stream);
        print_unit(terminal, rates, rates->arcs[cycle->items[i]].target);
    }
    (void)fputs(" starves\n", terminal->stream);
}

static void print_schedule(const csk_terminal *terminal, const csk_dataflow *dataflow) {
    const csk_schedule *schedule = &dataflow->schedule;
    for (size_t i = 0; i < schedule->bursts.count && i < MOST_BURSTS_SHOWN; i++) {
        (void)fputs(i ? ", " : "schedule:  ", terminal->stream);
        print_unit(terminal, &dataflow->rates, schedule->bursts.items[i].unit);
        if (schedule->bursts.items[i].steps > 1)
            (void)fprintf(terminal->stream, " (%" PRIu32 " steps)",
                          schedule->bursts.items[i].steps);
    }
    if (schedule->bursts.count > MOST_BURSTS_SHOWN)
        (void)fprintf(terminal->stream, ", and %zu more that --format json lists",
                      schedule->bursts.count - MOST_BURSTS_SHOWN);
    (void)fputc('\n', terminal->stream);
}

static void print_realtime(const csk_terminal *terminal, const csk_dataflow *dataflow) {
    const csk_timing *timing = &dataflow->timing;
    const csk_realtime answer = csk_dataflow_realtime(dataflow);
    if (answer == CSK_REALTIME_UNKNOWN) {
        (void)fprintf(terminal->stream, "real time: unknown, since %zu %s no execution-time\n",
                      timing->untimed, timing->untimed == 1 ? "unit has" : "units have");
    } else if (answer == CSK_REALTIME_NO) {
        (void)fputs("real time: no, ", terminal->stream);
        print_unit(terminal, &dataflow->rates, timing->last);
        (void)fputs(" ends after the iteration does\n", terminal->stream);
    } else {
        (void)fputs(csk_rational_compare(timing->sequential, dataflow->rates.iteration) <= 0
                        ? "real time: yes, even on one processor\n"
                        : "real time: yes, but not on one processor\n",
                    terminal->stream);
    }
}

static void print_timing(const csk_terminal *terminal, const csk_dataflow *dataflow) {
    const csk_timing *timing = &dataflow->timing;
    if (timing->untimed < dataflow->rates.actor_count)
        (void)fprintf(terminal->stream,
                      "makespan:  %s%s with a processor for each unit, %s with one\n",
                      timing->untimed ? "at least " : "", CSK_RATIONAL(timing->makespan),
                      CSK_RATIONAL(timing->sequential));
    print_realtime(terminal, dataflow);
}

csk_status csk_print_analysis(const csk_terminal *terminal, const csk_dataflow *dataflow) {
    const csk_rates *rates = &dataflow->rates;
    csk_arena arena = {0};
    csk_status status = print_units(terminal, rates, &arena);
    status = status == CSK_OK ? print_arcs(terminal, dataflow, &arena) : status;
    csk_arena_release(&arena);
    CSK_TRY(status);
    (void)fprintf(terminal->stream, "iteration: %s, in %" PRId64 " step%s\n",
                  CSK_RATIONAL(rates->iteration), rates->iteration_steps,
                  rates->iteration_steps == 1 ? "" : "s");
    if (csk_dataflow_deadlocks(dataflow)) {
        print_cycle(terminal, dataflow);
    } else {
        print_schedule(terminal, dataflow);
        print_timing(terminal, dataflow);
    }
    return CSK_OK;
}
