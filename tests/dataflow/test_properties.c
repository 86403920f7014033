/* Random graphs against the reference, and under random schedules. */
#include "base/memory_stream.h"
#include "dataflow/harness.h"
#include "dataflow/reference.h"
#include "dataflow/tokens.h"

#include <math.h>
#include <stdlib.h>

enum {
    GRAPHS = 1000,
    RUNS = 60
};

static void assert_agrees(const harness *subject, const network *net, const history *expected) {
    ck_assert_msg(csk_dataflow_deadlocks(subject->result) == expected->deadlocks, "%s",
                  network_text(net, false));
    for (int unit = 0; unit < net->size; unit++)
        ck_assert_int_eq((int)csk_dataflow_repetitions(subject->result, (size_t)unit),
                         expected->repetitions[unit]);
    if (!expected->deadlocks)
        ck_assert_double_eq(csk_dataflow_makespan(subject->result), expected->makespan);
}

START_TEST(default_tokens_never_deadlock) {
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        csk_random random = {seed};
        const network net = random_network(&random, true);
        history expected;
        interpret(&net, &random, false, &expected);
        harness subject = harness_of(network_text(&net, false));
        ck_assert_int_eq(harness_analyze(&subject), CSK_OK);
        assert_agrees(&subject, &net, &expected);
        harness_free(&subject);
    }
}

static void assert_is_cycle(const csk_dataflow *result) {
    const csk_ids *cycle = &result->schedule.starved;
    for (size_t i = 0; i < cycle->count; i++)
        ck_assert_uint_eq(result->rates.arcs[cycle->items[i]].target,
                          result->rates.arcs[cycle->items[(i + 1) % cycle->count]].source);
}

static void apply_remedy(const csk_dataflow *result, network *net) {
    for (size_t i = 0; i < result->rates.arc_count; i++) {
        const csk_arc *arc = &result->rates.arcs[i];
        const csk_port *input = csk_port_at(&result->rates.model->scenario, CSK_INPUT, arc->input);
        net->units[arc->target].inputs[input->name.bytes[0] == 'v'].tokens =
            (int)result->schedule.sufficient[i];
    }
}

START_TEST(deadlocks_are_found_and_their_remedy_frees_them) {
    size_t deadlocks = 0;
    for (uint64_t seed = 0; seed < GRAPHS; seed++) {
        csk_random random = {seed};
        network net = random_network(&random, false);
        history expected;
        interpret(&net, &random, false, &expected);
        harness subject = harness_of(network_text(&net, false));
        ck_assert_int_eq(harness_analyze(&subject), expected.deadlocks ? CSK_FAILED : CSK_OK);
        assert_agrees(&subject, &net, &expected);
        assert_is_cycle(subject.result);
        deadlocks += expected.deadlocks;
        apply_remedy(subject.result, &net);
        interpret(&net, &random, false, &expected);
        ck_assert(!expected.deadlocks);
        harness_free(&subject);
    }
    ck_assert(deadlocks > GRAPHS / 10 && deadlocks < GRAPHS * 9 / 10);
}

static bool ends_a_step(const network *net, int tick) {
    bool found = false;
    for (int unit = 0; unit < net->size; unit++)
        found |= tick % net->units[unit].ticks == 0;
    return found;
}

static void assert_rows(const char *csv, const network *net, const history *expected) {
    const numbers table = numbers_of(csv);
    size_t row = 0;
    double error = 0;
    for (int tick = 0; tick <= MOST_STEPS && row < table.rows; tick++) {
        if (!ends_a_step(net, tick))
            continue;
        error += fabs(number_at(&table, row, 0) - (double)tick / TICKS_PER_SECOND);
        for (int unit = 0; unit < net->size; unit++)
            error += fabs(number_at(&table, row, 1 + (size_t)unit) -
                          expected->states[unit][tick / net->units[unit].ticks]);
        row++;
    }
    ck_assert_uint_eq(row, table.rows);
    ck_assert_double_eq(number_at(&table, row - 1, 0), SECONDS);
    ck_assert_msg(error < 1e-9, "%s", network_text(net, true));
}

/* Takes any unit that is ready, and lets the observer lag as far as the flow allows. */
static void drive_at_random(csk_flow *flow, csk_recorder *recorder, csk_random *random) {
    csk_firing firing;
    csk_observer observer;
    ck_assert_int_eq(csk_firing_new(flow->rates, test_arena(), &firing), CSK_OK);
    ck_assert_int_eq(csk_observer_open(flow, recorder, NULL, test_arena(), &observer), CSK_OK);
    for (csk_id unit = 0; unit < flow->rates->actor_count; unit++)
        firing.actors[unit].last = csk_flow_last(flow, unit);
    csk_status status = CSK_OK;
    while (status == CSK_OK && !observer.finished) {
        csk_firing_release(&firing, observer.tick / flow->rates->iteration_ticks + flow->lead);
        if (csk_observer_awaits(&observer, &firing) == CSK_NONE &&
            (!firing.ready || csk_random_chance(random, 5))) {
            status = csk_observer_advance(&observer);
            continue;
        }
        const csk_id unit = csk_firing_take(&firing, csk_random_below(random, firing.ready));
        status = csk_flow_step(flow, unit, firing.actors[unit].done + 1);
        csk_firing_complete(&firing, unit);
    }
    ck_assert_int_eq(status, CSK_OK);
    csk_observer_close(&observer);
}

static void assert_same_at_random(const harness *subject, csk_random *random) {
    csk_memory_stream memory;
    csk_rig rig;
    csk_recorder recorder;
    csk_flow flow;
    ck_assert_int_eq(csk_memory_open(&memory), CSK_OK);
    csk_run_options_set_csv(subject->run, memory.stream);
    ck_assert(csk_rig_open(subject->model, subject->run, NULL, &rig) == CSK_OK &&
              csk_recorder_open(&rig.system, &recorder) == CSK_OK &&
              csk_system_load(&rig.system) == CSK_OK &&
              csk_flow_open(&rig, &subject->result->rates, recorder.columns.selected, &flow) ==
                  CSK_OK &&
              csk_read_tokens(&flow) == CSK_OK && csk_flow_restart(&flow, INT64_MAX) == CSK_OK);
    drive_at_random(&flow, &recorder, random);
    ck_assert_int_eq(csk_memory_close(&memory, csk_recorder_close(&recorder, CSK_OK)), CSK_OK);
    ck_assert(strcmp(memory.text, subject->csv) == 0);
    free(memory.text);
    csk_flow_close(&flow);
    csk_rig_close(&rig);
}

static void check_run(const network *net, const history *expected, csk_random *random) {
    harness subject = harness_of(network_text(net, true));
    csk_dataflow_options_set_token_values(subject.options, CSK_TOKENS_ZERO);
    ck_assert_int_eq(csk_run_options_add_output(subject.run, "*.x"), CSK_OK);
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    const char *sequential = subject.csv;
    assert_rows(sequential, net, expected);
    csk_dataflow_options_set_jobs(subject.options, csk_random_between(random, 2, MOST_UNITS));
    ck_assert_int_eq(harness_run(&subject), CSK_OK);
    ck_assert(strcmp(subject.csv, sequential) == 0);
    assert_same_at_random(&subject, random);
    assert_same_at_random(&subject, random);
    harness_free(&subject);
}

START_TEST(every_schedule_gives_the_same_results) {
    size_t runs = 0;
    for (uint64_t seed = 0; runs < RUNS; seed++) {
        csk_random random = {seed};
        const network net = random_network(&random, seed % 3 == 0);
        history expected;
        interpret(&net, &random, true, &expected);
        if (expected.deadlocks)
            continue;
        check_run(&net, &expected, &random);
        runs++;
    }
}

int main(void) {
    TCase *tests = tcase_create("properties");
    tcase_add_test(tests, default_tokens_never_deadlock);
    tcase_add_test(tests, deadlocks_are_found_and_their_remedy_frees_them);
    tcase_add_test(tests, every_schedule_gives_the_same_results);
    return test_run(tests);
}
