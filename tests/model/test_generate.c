#include "model/model.h"
#include "support/support.h"

#include <cosimkit/generate.h>
#include <cosimkit/synth.h>

typedef struct choice {
    csk_generator_setting setting;
    uint64_t value;
} choice;

static csk_context *context;

static void open_context(void) {
    context = csk_context_new();
}

static void close_context(void) {
    csk_context_free(context);
}

static csk_status try_choices(csk_topology topology, const choice *choices, size_t count,
                              csk_model **out) {
    csk_generator *generator = csk_generator_new(topology);
    for (size_t i = 0; i < count; i++)
        csk_generator_set(generator, choices[i].setting, choices[i].value);
    const csk_status status = csk_generate(context, generator, out);
    csk_generator_free(generator);
    return status;
}

#define GENERATE(model, topology, ...)                                                             \
    csk_model *model = NULL; /* NOLINT(bugprone-macro-parentheses): a declaration */               \
    const choice choices[] = {__VA_ARGS__};                                                        \
    ck_assert_int_eq(try_choices((topology), choices, CSK_COUNT(choices), &(model)), CSK_OK)

START_TEST(the_ring_is_reactive_and_fed_through_except_at_its_first_unit) {
    GENERATE(model, CSK_TOPOLOGY_RING, {CSK_GENERATE_UNITS, 4});
    const csk_scenario *ring = &model->scenario;
    ck_assert(ring->inputs.count == 20 && ring->outputs.count == 20 && ring->couplings.count == 20);
    for (csk_id port = 0; port < 20; port++) {
        ck_assert_uint_eq(ring->couplings.items[port].input, port);
        ck_assert_uint_eq((ring->couplings.items[port].output + 5) % 20, port);
        ck_assert_int_eq(ring->inputs.items[port].reactive, port >= 5);
        for (csk_phase phase = CSK_INITIALIZING; phase < CSK_PHASES; phase++) {
            ck_assert_uint_eq(csk_feedthrough_count(ring, port, phase), port >= 5);
            ck_assert(port < 5 || csk_feedthrough_input(ring, port, phase, 0) == port);
        }
    }
    csk_model_free(model);
}
END_TEST

START_TEST(a_ring_with_loops_steps_in_one_loop) {
    GENERATE(model, CSK_TOPOLOGY_RING, {CSK_GENERATE_UNITS, 10}, {CSK_GENERATE_LOOPS, 1});
    ck_assert_int_eq(csk_synthesize(model, NULL), CSK_OK);
    const csk_algorithm *algorithm = &model->algorithm;
    const csk_loop *last = &algorithm->loops.items[algorithm->loops.count - 1];
    ck_assert_uint_eq(csk_span_size(last->body), 10 + 50 + 50);
    csk_model_free(model);
}
END_TEST

START_TEST(a_dense_scenario_joins_every_pair_of_units) {
    GENERATE(model, CSK_TOPOLOGY_DENSE, {CSK_GENERATE_UNITS, 4}, {CSK_GENERATE_PORTS, 2});
    const csk_scenario *dense = &model->scenario;
    size_t joined[4][4] = {{0}};
    for (size_t i = 0; i < dense->couplings.count; i++)
        joined[csk_port_at(dense, CSK_OUTPUT, dense->couplings.items[i].output)->unit]
              [csk_port_at(dense, CSK_INPUT, dense->couplings.items[i].input)->unit]++;
    for (size_t pair = 0; pair < 16; pair++)
        ck_assert_uint_eq(joined[pair / 4][pair % 4], pair / 4 == pair % 4 ? 0 : 2);
    csk_model_free(model);
}
END_TEST

START_TEST(a_chain_leaves_its_first_unit_unfed) {
    GENERATE(model, CSK_TOPOLOGY_CHAIN, {CSK_GENERATE_UNITS, 4});
    ck_assert_uint_eq(csk_model_connection_count(model), 15);
    ck_assert_uint_eq(model->scenario.couplings.items[0].input, 5);
    csk_model_free(model);
}
END_TEST

START_TEST(counts_of_units_are_exact) {
    GENERATE(model, CSK_TOPOLOGY_RING, {CSK_GENERATE_UNITS, 9},
             {CSK_GENERATE_REJECTING, (uint64_t)_i}, {CSK_GENERATE_CANNOT_SAVE, CSK_EVERY_UNIT});
    int rejecting = 0;
    for (size_t unit = 0; unit < 9; unit++) {
        rejecting += model->scenario.units.items[unit].can_reject;
        ck_assert(!model->scenario.units.items[unit].can_save);
    }
    ck_assert_int_eq(rejecting, _i);
    csk_model_free(model);
}
END_TEST

START_TEST(there_is_no_loop_unless_one_is_allowed) {
    for (uint64_t seed = 0; seed < 50; seed++) {
        GENERATE(model, (csk_topology)_i, {CSK_GENERATE_SEED, seed},
                 {CSK_GENERATE_UNITS, 1 + seed % 6}, {CSK_GENERATE_CONNECTED, 80},
                 {CSK_GENERATE_FULL_FEEDTHROUGH, 50}, {CSK_GENERATE_CONFIGURATIONS, 3},
                 {CSK_GENERATE_CONFIGURABLE, 100}, {CSK_GENERATE_REWIRED, 50});
        ck_assert_int_eq(csk_synthesize(model, NULL), CSK_OK);
        ck_assert_uint_eq(model->algorithm.procedures.count, 3);
        ck_assert_uint_eq(model->algorithm.loops.count, 0);
        csk_model_free(model);
    }
}
END_TEST

START_TEST(unknown_enumerators_are_refused) {
    const choice unknown = {(csk_generator_setting)99, 1};
    csk_model *model = NULL;
    ck_assert_int_eq(try_choices(CSK_TOPOLOGY_RING, &unknown, 1, &model), CSK_BAD_INPUT);
    ck_assert_int_eq(try_choices((csk_topology)4, NULL, 0, &model), CSK_BAD_INPUT);
    ck_assert_ptr_null(model);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("generate");
    tcase_add_checked_fixture(tests, open_context, close_context);
    tcase_add_test(tests, the_ring_is_reactive_and_fed_through_except_at_its_first_unit);
    tcase_add_test(tests, a_ring_with_loops_steps_in_one_loop);
    tcase_add_test(tests, a_dense_scenario_joins_every_pair_of_units);
    tcase_add_test(tests, a_chain_leaves_its_first_unit_unfed);
    tcase_add_loop_test(tests, counts_of_units_are_exact, 0, 10);
    tcase_add_loop_test(tests, there_is_no_loop_unless_one_is_allowed, 0, CSK_TOPOLOGY_DENSE + 1);
    tcase_add_test(tests, unknown_enumerators_are_refused);
    return test_run(tests);
}
