/* The commands on other tools' files. */
#include "support/descriptions.h"

static const char ssd[] =
    "<SystemStructureDescription><System><Elements>"
    "<Component name='a' source='resources/a.fmu'/><Component name='b' source='resources/a.fmu'/>"
    "</Elements><Connections>"
    "<Connection startElement='a' startConnector='y' endElement='b' endConnector='u'/>"
    "</Connections></System></SystemStructureDescription>";

static void write_systems(void) {
    test_write("in/folder/SystemStructure.ssd", ssd);
    test_write_fmu("in/folder/resources/a.fmu", test_plain_description());
    test_write("in/mm.json", "{\"fmus\": {\"{k}\": \"folder/resources/a.fmu\"},"
                             "\"connections\": {\"{k}.a.y\": [\"{k}.b.u\"]}}");
    ASSERT_EXITS(
        test_shell("mkdir out && cd in/folder && zip -qr ../s.ssp . && cp ../s.ssp ../s.conf"), 0);
}

static const struct {
    const char *path;
    const char *prefix; /* of its units' names */
    const char *fmu;
} systems[] = {{"in/mm.json", "k_", "../in/folder/resources/a.fmu"},
               {"in/s.ssp", "", "../in/s.ssp/resources/a.fmu"},
               {"in/s.conf", "", "../in/s.conf/resources/a.fmu"},
               {"in/folder", "", "../in/folder/resources/a.fmu"},
               {"$PWD/in/folder/SystemStructure.ssd", "", "../in/folder/resources/a.fmu"}};

START_TEST(options_declare_what_the_file_cannot) {
    const char *path = systems[_i].path;
    const char *prefix = systems[_i].prefix;
    write_systems();
    ASSERT_EXITS(test_shell("cosim-synth %s -o plain.json && cosim-verify %s plain.json --strict",
                            path, path),
                 0);
    ASSERT_EXITS(test_shell("cosim-verify %s plain.json --reactive %sb.u", path, prefix), 1);
    ASSERT_EXITS(test_shell("cosim-verify %s plain.json --can-reject %sa", path, prefix), 1);
    const char *options = test_format("--reactive %sb.u --can-reject %sb", prefix, prefix);
    ASSERT_EXITS(
        test_shell("cosim-synth %s %s | cosim-verify %s - %s", path, options, path, options), 0);
    ASSERT_EXITS(test_shell("cosim-synth %s --reactive %sb.y", path, prefix), 2);
}
END_TEST

START_TEST(a_converted_scenario_still_finds_its_fmus) {
    write_systems();
    ASSERT_EXITS(test_shell("cosim-synth %s --reactive %sb.u --format conf -o out/s.conf",
                            systems[_i].path, systems[_i].prefix),
                 0);
    ASSERT_CONTAINS(test_read("out/s.conf"), test_format("path = \"%s\"", systems[_i].fmu));
    ASSERT_CONTAINS(test_read("out/s.conf"), "u = {reactivity = reactive}");
    ASSERT_EXITS(test_shell("cosim-verify --strict out/s.conf && cd out && "
                            "cosim-synth s.conf --format conf | cmp - s.conf"),
                 0);
}
END_TEST

static const struct {
    const char *line;
    int status;
    const char *part;
} uses[] = {
    {"cosim-synth in/folder/resources/a.fmu --format conf", 0, "model = {"},
    {"cosim-synth in/s.ssp/resources/a.fmu --format conf", 0,
     "path = \"in/s.ssp/resources/a.fmu\""},
    {"cosim-synth in/folder/resources/a.fmu/modelDescription.xml", 0, "{\"step\": \"model\"}"},
    {"cd in/folder && cosim-synth - < SystemStructure.ssd", 0, "{\"set\": \"b.u\"}"},
    {"cosim-synth - < in/s.ssp", 2, "<stdin> is a zip file, which must be given by its path"},
    {"cosim-synth in/mm.json --reactive {k}.b.u", 2, "note: the units are k_a, k_b\n"},
    {"cosim-synth in/mm.json --can-reject b", 2, "note: the units are k_a, k_b\n"},
    {"cosim-synth in/s.ssp --format scenario | tail -n 3 | tr '\\n' @", 0, "a.y -> b.u@  ]@}@"},
    {"cosim-synth in", 2, "in is a folder with neither SystemStructure.ssd nor"},
    {"echo '<svg/>' | cosim-synth -", 2, "this XML is <svg>, which is no scenario"},
    {"cosim-verify in/s.ssp", 2, "algorithm"},
    {"cosim-verify in/mm.json in/s.ssp", 2, "in/s.ssp is not an algorithm"},
    {"cosim-synth in/s.ssp -o in/s.ssp", 2, "is an input"},
    {"cosim-synth in/mm.json -o in/folder/resources/a.fmu/modelDescription.xml", 2, "is an input"},
};

START_TEST(a_file_is_known_by_its_content) {
    write_systems();
    const test_outcome outcome = test_shell("%s", uses[_i].line);
    ASSERT_EXITS(outcome, uses[_i].status);
    ASSERT_CONTAINS(uses[_i].status ? outcome.err : outcome.out, uses[_i].part);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("import");
    tcase_add_loop_test(tests, options_declare_what_the_file_cannot, 0, 2);
    TEST_EACH(tests, a_converted_scenario_still_finds_its_fmus, systems);
    TEST_EACH(tests, a_file_is_known_by_its_content, uses);
    return test_run(tests);
}
