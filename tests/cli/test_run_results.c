/* cosim-run: times, values and the files that it writes. */
#include "support/runs.h"

#include <libxml/parser.h>

static const struct {
    const char *arguments;
    const char *times;
} grids[] = {
    {"--stop 0.4 --step 0.1", "0 0.1 0.2 0.3 0.4"},
    {"--stop 1 --step 0.3", "0 0.3 0.6 0.9 1"},
    {"--stop 1 --step 1/3", "0 0.3333333333333333 0.6666666666666666 1"},
    {"--start -0.1 --stop 0.2 --step 0.1", "-0.1 0 0.1 0.2"},
    {"--start 1e9 --stop 1000000000.3 --step 0.1",
     "1000000000 1000000000.1 1000000000.2 1000000000.3"},
    {"--stop 0.5 --step 7", "0 0.5"},
    {"--stop 0", "0"},
    {"", "0 1 2"},
};

START_TEST(rows_end_exactly_at_the_stop_time) {
    test_scenario_of_fmus("m.path = moody2.fmu", "", "");
    ASSERT_EXITS(test_cosim_run(test_format("%s -o out.csv", grids[_i].arguments)), 0);
    ck_assert_str_eq(test_shell("cut -d, -f1 out.csv | xargs").out,
                     test_format("time %s\n", grids[_i].times));
}
END_TEST

START_TEST(times_come_from_the_scenario_unless_given) {
    test_scenario_of_fmus("m.path = moody3.fmu", "",
                          "scenario { start-time = 1, stop-time = 2, step-size = 0.5 }");
    ck_assert_str_eq(test_cosim_run("").out, "time,m.y\n1,0\n1.5,1.5\n2,2\n");
    ck_assert_str_eq(test_cosim_run("--step 1").out, "time,m.y\n1,0\n2,2\n");
}
END_TEST

START_TEST(a_long_run_does_not_drift) {
    test_scenario_of_fmus("m.path = rigid2.fmu", "", "");
    ASSERT_EXITS(test_cosim_run("--stop 100 --step 0.001 -o out.csv"), 0);
    ck_assert_str_eq(test_shell("wc -l <out.csv; grep -c '[0-9]\\{5\\}' out.csv").out,
                     "100002\n0\n");
}
END_TEST

START_TEST(a_start_value_is_seen_downstream_in_the_first_row) {
    test_scenario_of_fmus("c { path = linear2.fmu, parameters.d = 1 }, b { path = linear3.fmu, "
                          "parameters.d = 1 }, a { path = lag2.fmu, parameters.x0 = 1.0 }",
                          "a.y -> b.u, b.y -> c.u", "");
    ck_assert_str_eq(test_monitored_run("--stop 0 --step 1 --log '*.y'").out,
                     "time,c.y,b.y,a.y\n0,1,1,1\n");
}
END_TEST

static const struct {
    const char *port;
    const char *given;
    const char *written;
    bool in_both_versions;
} values[] = {
    {"real", "0.30000000000000004", "0.30000000000000004", true},
    {"real", "-inf", "-inf", true},
    {"int32", "-2147483648", "-2147483648", true},
    {"int32", "1e3", "1000", true},
    {"boolean", "true", "1", true},
    {"level", "high", "2", true},
    {"string", "a,\"b\"\nc", "\"a,\"\"b\"\"\nc\"", true},
    {"string", "=cmd()", "\"'=cmd()\"", true},
    {"string", " @x", "\"' @x\"", true},
    {"string", "\033[2J\xff\r\xc3\xa9", "\"\\x1b[2J\\xff\\x0d\xc3\xa9\"", true},
    {"single", "0.1", "0.1", false},
    {"int8", "-128", "-128", false},
    {"uint8", "255", "255", false},
    {"int16", "-32768", "-32768", false},
    {"uint16", "65535", "65535", false},
    {"uint32", "4294967295", "4294967295", false},
    {"int64", "-9223372036854775807", "-9223372036854775807", false},
    {"uint64", "18446744073709551615", "18446744073709551615", false},
    {"binary", "00fFa0", "00ffa0", false},
    {"reals", "[1, 2.5, -3]", "1,2.5,-3", false},
    {"pair", "7", "7,7", false},
    {"words", "one two", "\"one\",\"two\"", false},
};

START_TEST(every_type_passes_through) {
    const char *port = values[_i].port;
    test_scenario_of_fmus(
        test_format("a.path = types3.fmu, b.path = types%d.fmu, c.path = types3.fmu",
                    values[_i].in_both_versions ? 2 : 3),
        test_format("a.%s -> b.%s_in, b.%s -> c.%s_in", port, port, port, port), "");
    const test_outcome outcome = test_cosim_run(test_format(
        "--stop 1 --step 1 --set 'a.%s_in=%s' --log c.%s", port, values[_i].given, port));
    ASSERT_EXITS(outcome, 0);
    ck_assert_str_eq(strchr(outcome.out, '\n'),
                     test_format("\n0,%s\n1,%s\n", values[_i].written, values[_i].written));
}
END_TEST

START_TEST(a_structural_parameter_sizes_arrays) {
    test_scenario_of_fmus("a { path = types3.fmu, parameters { reals_in = [5, 6], length = 2 } }",
                          "", "");
    ck_assert_str_eq(test_cosim_run("--stop 0 --step 1 --log a.reals").out,
                     "time,a.reals[1],a.reals[2]\n0,5,6\n");
    ck_assert_str_eq(
        test_cosim_run("--stop 0 --step 1 --log a.reals --set a.reals_in=9 --set a.length=1").out,
        "time,a.reals[1]\n0,9\n");
}
END_TEST

/* An FMU sees only a flat list of values, so its description alone gives the array a shape. */
START_TEST(a_matrix_has_its_columns_in_row_major_order) {
    test_scenario_of_fmus("a.path = matrix.fmu, b.path = matrix.fmu", "a.reals -> b.reals_in", "");
    ASSERT_EXITS(test_shell("cp -r \"$BUILD/tests/fmus/unpacked/types3\" matrix && cd matrix && "
                            "sed -i 's|<Dimension valueReference[^>]*>|<Dimension start=\"2\"/>"
                            "<Dimension start=\"1\"/><Dimension start=\"2\"/>|' *.xml && "
                            "zip -qr ../matrix.fmu ."),
                 0);
    ck_assert_str_eq(test_cosim_run("--stop 1 --step 1 --log b.reals --set a.length=4 "
                                    "--set b.length=4 --set a.reals_in=[[5,6],[7,8]]")
                         .out,
                     "time,\"b.reals[1,1,1]\",\"b.reals[1,1,2]\",\"b.reals[2,1,1]\","
                     "\"b.reals[2,1,2]\"\n0,5,6,7,8\n1,5,6,7,8\n");
    test_scenario_of_fmus("a.path = matrix.fmu, b { path = types3.fmu, parameters.length = 4 }",
                          "a.reals -> b.reals_in", "");
    const test_outcome flattened = test_cosim_run("--stop 1 --step 1");
    ASSERT_EXITS(flattened, 2);
    ASSERT_CONTAINS(flattened.err, "a.reals and b.reals_in are arrays of different shapes");
}
END_TEST

START_TEST(standard_output_has_several_names) {
    test_scenario_of_fmus("m.path = moody2.fmu", "", "");
    ck_assert_str_eq(test_cosim_run("--stop 1 -o /dev/stdout").out, "time,m.y\n0,0\n1,1\n");
    ck_assert_str_eq(test_cosim_run("--stop 1 -o /dev/fd/1").out, "time,m.y\n0,0\n1,1\n");
    ASSERT_CONTAINS(test_cosim_run("--stop 1 >>s.conf").err, "goes to an input file");
}
END_TEST

START_TEST(a_process_that_an_fmu_forks_leaves_the_results_alone) {
    test_scenario_of_fmus("m.path = moody2.fmu", "", "");
    const test_outcome outcome = test_cosim_run("--stop 9000 --set m.fork_at=8000");
    ASSERT_EXITS(outcome, 0);
    ASSERT_LACKS(outcome.err, "called exit");
    ck_assert_uint_eq(test_table_of(outcome.out).rows, 9001);
}
END_TEST

START_TEST(connections_transform_and_convert) {
    test_scenario_of_fmus("a { path = types3.fmu, parameters { real_in = 3, boolean_in = true, "
                          "uint64_in = 200 } }, b.path = types3.fmu",
                          "{srcPort = a.real, trgPort = b.single_in, factor = 2, offset = -0.5}, "
                          "a.boolean -> b.real_in, a.uint64 -> b.uint8_in",
                          "");
    const char *arguments = "--stop 1 --step 1 --log b.single --log b.real --log b.uint8";
    ASSERT_CONTAINS(test_cosim_run(arguments).out, "\n0,5.5,1,200\n1,5.5,1,200\n");
    const test_outcome outcome = test_cosim_run(test_format("%s --set a.uint64_in=256", arguments));
    ASSERT_EXITS(outcome, 1);
    ASSERT_CONTAINS(outcome.err, "b.uint8_in has the type UInt8, which cannot hold 256");
}
END_TEST

START_TEST(a_system_file_gives_times_parameters_and_transformations) {
    test_scenario_of_fmus("", "", "");
    test_write(
        "SystemStructure.ssd",
        "<SystemStructureDescription version='1.0' name='s'><System name='s'><Elements>\n"
        "<Component name='a' source='lag2.fmu'><Connectors><Connector name='y' kind='output'/>\n"
        "</Connectors><ParameterBindings><ParameterBinding><ParameterValues>\n"
        "<ParameterSet version='1.0' name='p'><Parameters><Parameter name='x0'><Real value='3'/>\n"
        "</Parameter></Parameters></ParameterSet>\n"
        "</ParameterValues></ParameterBinding></ParameterBindings></Component>\n"
        "<Component name='b' source='linear3.fmu'><Connectors><Connector name='u' kind='input'/>\n"
        "</Connectors></Component></Elements><Connections>\n"
        "<Connection startElement='a' startConnector='y' endElement='b' endConnector='u'>\n"
        "<LinearTransformation factor='2' offset='1'/></Connection></Connections></System>\n"
        "<DefaultExperiment startTime='1' stopTime='2'/></SystemStructureDescription>\n");
    const test_outcome outcome =
        test_shell("zip -q s.ssp SystemStructure.ssd lag2.fmu linear3.fmu && rm lag2.fmu && "
                   "cosim-run s.ssp --step 1 --set b.d=1 --log b.y");
    ASSERT_EXITS(outcome, 0);
    ck_assert_str_eq(outcome.out, "time,b.y\n1,7\n2,7\n");
}
END_TEST

START_TEST(a_multi_model_gives_parameters_and_the_step) {
    test_scenario_of_fmus("", "", "");
    test_write(
        "mm.json",
        "{\"fmus\": {\"{f}\": \"linear2.fmu\"}, \"connections\": {\"{f}.a.y\": [\"{f}.b.u\"]},\n"
        " \"parameters\": {\"{f}.a.x0\": 3, \"{f}.b.d\": 2}, \"algorithm\": {\"size\": 0.5}}");
    const test_outcome outcome = test_shell("cosim-run mm.json --stop 1 --log '*b.y'");
    ASSERT_EXITS(outcome, 0);
    ASSERT_CONTAINS(outcome.out, "b.y\n0,6\n0.5,6\n1,6\n");
}
END_TEST

START_TEST(names_stay_text) {
    test_scenario_of_fmus("\"=a\".path = moody2.fmu, \"b,\\\"<c>&\".path = moody2.fmu", "",
                          "name = \"</title><script>\"");
    ck_assert_str_eq(test_monitored_run("--stop 0 --step 1 --plot p.svg").out,
                     "time,'=a.y,\"b,\"\"<c>&.y\"\n0,0,0\n");
    xmlDoc *picture = xmlReadFile("p.svg", NULL, XML_PARSE_NONET);
    ck_assert_ptr_nonnull(picture);
    xmlChar *text = xmlNodeGetContent(xmlDocGetRootElement(picture));
    ASSERT_CONTAINS((const char *)text, "</title><script>");
    ASSERT_CONTAINS((const char *)text, "b,\"<c>&.y");
    xmlFree(text);
    xmlFreeDoc(picture);
}
END_TEST

START_TEST(log_selects_and_orders_columns) {
    test_scenario_of_fmus("a.path = lag2.fmu, b.path = lag3.fmu", "",
                          "scenario { stop-time = 0, step-size = 1 }");
    ASSERT_CONTAINS(test_cosim_run("").out, "time,a.x,a.y,b.x,b.y\n");
    ASSERT_CONTAINS(test_cosim_run("--log b --log '*y'").out, "time,b.x,b.y,a.y\n");
    ck_assert_str_eq(test_cosim_run("--no-record").out, "");
}
END_TEST

START_TEST(a_plot_of_a_long_run_is_small_and_keeps_both_extremes) {
    test_scenario_of_fmus("a { path = lag2.fmu, parameters { a = -2, x0 = 1 } }", "", "");
    const test_outcome outcome =
        test_cosim_run("--stop 100000 --step 1 --log a.x --no-record --plot -");
    ASSERT_EXITS(outcome, 0);
    ck_assert_uint_lt(strlen(outcome.out), 40000);
    ck_assert_uint_gt(test_occurrences(outcome.out, " 59.5L"), 500);
    ck_assert_uint_gt(test_occurrences(outcome.out, " 368.5L"), 500);
}
END_TEST

START_TEST(a_plot_survives_extreme_values) {
    test_scenario_of_fmus("a { path = types3.fmu, parameters { real_in = inf, reals_in = [1e308, "
                          "-1e308, 5e-324], uint64_in = 18446744073709551615 } }",
                          "", "");
    const test_outcome outcome = test_cosim_run("--stop 1e-9 --step 1e-10 --no-record --plot -");
    ASSERT_EXITS(outcome, 0);
    ASSERT_CONTAINS(outcome.out, "</svg>");
    ASSERT_LACKS(outcome.out, "nan");
    ASSERT_LACKS(outcome.out, "inf");
}
END_TEST

START_TEST(what_fmus_say_goes_to_standard_error) {
    test_scenario_of_fmus("m { path = moody2.fmu, parameters.talk_at = 1 }", "", "");
    const test_outcome outcome = test_cosim_run("");
    ck_assert_str_eq(outcome.out, "time,m.y\n0,0\n1,1\n2,2\n");
    ASSERT_CONTAINS(outcome.err, "[m] warning: y is 100% #1\n");
    ASSERT_CONTAINS(outcome.err, "a stray line");
    ASSERT_LACKS(outcome.err, "\033");
    ASSERT_LACKS(outcome.err, "resources");
}
END_TEST

START_TEST(each_version_gets_its_form_of_the_resource_location) {
    test_scenario_of_fmus("a { path = moody2.fmu, parameters.talk_at = 1 }, b { path = moody3.fmu, "
                          "parameters.talk_at = 1 }",
                          "", "");
    const test_outcome outcome =
        test_shell("mkdir 'a 100%%' && TMPDIR='a 100%%' cosim-run s.conf -v --stop 1 --step 1 2>&1 "
                   "| sed -n 's|at \\(file://\\)*/.*/\\(a.*\\)/cosimkit-[^/]*|\\1\\2|p'");
    ck_assert_str_eq(outcome.out, "[a] my resources are file://a%20100%25/resources\n[b] my "
                                  "resources are a 100%/resources/\n");
}
END_TEST

START_TEST(an_unpacked_fmu_runs_where_it_lies) {
    test_scenario_of_fmus(
        test_format("m.path = \"%s\"", test_build_path("tests/fmus/unpacked/moody3")), "", "");
    const test_outcome outcome = test_cosim_run("-v --set m.talk_at=1");
    ASSERT_EXITS(outcome, 0);
    ASSERT_CONTAINS(outcome.err, "tests/fmus/unpacked/moody3/resources/");
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("run_results");
    TEST_EACH(tests, rows_end_exactly_at_the_stop_time, grids);
    tcase_add_test(tests, times_come_from_the_scenario_unless_given);
    tcase_add_test(tests, a_long_run_does_not_drift);
    tcase_add_test(tests, a_start_value_is_seen_downstream_in_the_first_row);
    TEST_EACH(tests, every_type_passes_through, values);
    tcase_add_test(tests, a_structural_parameter_sizes_arrays);
    tcase_add_test(tests, a_matrix_has_its_columns_in_row_major_order);
    tcase_add_test(tests, standard_output_has_several_names);
    tcase_add_test(tests, a_process_that_an_fmu_forks_leaves_the_results_alone);
    tcase_add_test(tests, connections_transform_and_convert);
    tcase_add_test(tests, a_system_file_gives_times_parameters_and_transformations);
    tcase_add_test(tests, a_multi_model_gives_parameters_and_the_step);
    tcase_add_test(tests, names_stay_text);
    tcase_add_test(tests, log_selects_and_orders_columns);
    tcase_add_test(tests, a_plot_of_a_long_run_is_small_and_keeps_both_extremes);
    tcase_add_test(tests, a_plot_survives_extreme_values);
    tcase_add_test(tests, what_fmus_say_goes_to_standard_error);
    tcase_add_test(tests, each_version_gets_its_form_of_the_resource_location);
    tcase_add_test(tests, an_unpacked_fmu_runs_where_it_lies);
    return test_run(tests);
}
