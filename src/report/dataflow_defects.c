/* The defects of a dataflow run and the rounds of its tuning, as text. */
#include "dataflow/options.h"
#include "report/columns.h"
#include "report/dataflow.h"

#include <inttypes.h>

typedef void table_filler(csk_columns *table, const csk_dataflow *dataflow);

static void list_rounds(csk_columns *table, const csk_dataflow *dataflow) {
    csk_columns_head(table, "round\tstep sizes\ttoken values\tdefect\tunit steps");
    for (size_t i = 0; i < dataflow->rounds.count; i++) {
        const csk_round *round = &dataflow->rounds.items[i];
        csk_columns_add(table, "%zu", i + 1);
        if (csk_rational_compare(round->shortest_step, round->longest_step) == 0)
            csk_columns_add(table, "%s", CSK_RATIONAL(round->shortest_step));
        else
            csk_columns_add(table, "%s to %s", CSK_RATIONAL(round->shortest_step),
                            CSK_RATIONAL(round->longest_step));
        csk_columns_add(table, "%s", csk_token_origin(round->token_values));
        csk_columns_add(table, "%s", CSK_ROUNDED(round->defect));
        csk_columns_add(table, "%" PRIu64, round->unit_steps);
    }
}

static void list_units(csk_columns *table, const csk_dataflow *dataflow) {
    const csk_rates *rates = &dataflow->rates;
    csk_columns_head(table, "unit\tstep size\tdefect\tlimited by");
    for (csk_id unit = 0; unit < rates->actor_count; unit++) {
        const csk_blame *blame = &dataflow->defects.units[unit];
        csk_columns_add(table, "%s", csk_unit_name(&rates->model->scenario, unit));
        csk_columns_add(table, "%s", CSK_RATIONAL(rates->actors[unit].step));
        csk_columns_add(table, "%s", CSK_ROUNDED(blame->peak.size));
        if (blame->peak.size == 0)
            csk_columns_add(table, "%s", "");
        else
            csk_columns_add(table, "%s %s.%s", csk_direction_name(blame->direction),
                            CSK_BLAMED_NAME(rates, blame));
    }
}

static void add_peak(csk_columns *table, csk_peak peak) {
    csk_columns_add(table, "%s%s", CSK_ROUNDED(peak.size), peak.ignored ? " (ignored)" : "");
    csk_columns_add(table, "%s", peak.size > 0 ? CSK_NUMBER(peak.time) : "");
}

static void list_connections(csk_columns *table, const csk_dataflow *dataflow) {
    const csk_rates *rates = &dataflow->rates;
    csk_columns_head(table, "connection\tinitial tokens\tdefect\tat time");
    for (size_t i = 0; i < rates->arc_count; i++) {
        csk_columns_add(table, "%s.%s -> %s.%s",
                        CSK_ARC_NAME(&rates->model->scenario, &rates->arcs[i]));
        csk_columns_add(table, "%" PRId64, rates->arcs[i].tokens);
        add_peak(table, dataflow->defects.connections[i]);
    }
}

static void list_outputs(csk_columns *table, const csk_dataflow *dataflow) {
    const csk_scenario *scenario = &dataflow->rates.model->scenario;
    csk_columns_head(table, "output\tdefect\tat time");
    for (csk_id i = 0; i < scenario->outputs.count; i++) {
        csk_columns_add(table, "%s.%s", CSK_PORT_NAME(scenario, CSK_OUTPUT, i));
        add_peak(table, dataflow->defects.outputs[i]);
    }
}

static void print_criterion(const csk_terminal *terminal, const csk_dataflow *dataflow) {
    const csk_blame *worst = &dataflow->defects.worst;
    (void)fprintf(terminal->stream, "defect J = %s", CSK_ROUNDED(worst->peak.size));
    if (worst->peak.size > 0) {
        (void)fprintf(terminal->stream, " at the %s ", csk_direction_name(worst->direction));
        (void)csk_print_text(terminal, csk_text_of(dataflow->worst_port));
    }
    if (dataflow->rounds.count)
        (void)fprintf(terminal->stream, ": tolerance %s %s after %" PRIu64 " unit steps",
                      CSK_NUMBER(dataflow->tolerance),
                      csk_dataflow_meets_tolerance(dataflow) ? "met" : "not met",
                      dataflow->unit_steps);
    (void)fputc('\n', terminal->stream);
}

csk_status csk_print_defects(const csk_terminal *terminal, const csk_dataflow *dataflow) {
    static table_filler *const fillers[] = {list_rounds, list_units, list_connections,
                                            list_outputs};
    for (size_t i = 0; i < CSK_COUNT(fillers); i++) {
        csk_arena arena = {0};
        csk_columns table = {.arena = &arena};
        fillers[i](&table, dataflow);
        const csk_status status = csk_columns_print(&table, terminal);
        csk_arena_release(&arena);
        CSK_TRY(status);
    }
    print_criterion(terminal, dataflow);
    return CSK_OK;
}
