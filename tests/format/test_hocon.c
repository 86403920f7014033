/* The rules of HOCON's specification, in its order. */
#include "support/support.h"

#include "base/source.h"
#include "format/hocon/print.h"
#include "format/tree.h"

static csk_context *context;

static const char *tree_of(const char *text) {
    csk_document document;
    test_write("main.conf", text);
    ck_assert_msg(test_parse_file(context, "main.conf", &document) == CSK_OK, "%s\n%s", text,
                  test_diagnostics(context));
    const char *tree = test_tree(&document.root);
    csk_document_release(&document);
    return tree;
}

static const char *const syntax[][2] = {
    {"", "{}"},
    {"[1, [], {}]", "[1,[],{}]"},
    {"{\"a\": [true, false, null, -1.5e+3, \"1\"]}", "{a:[true,false,null,-1.5e+3,'1']}"},
    {"a = \"\\\"\\\\\\/\\b\\f\\n\\r\\t\\u00E9\\ud83c\\udf0a\"", "{a:'\"\\/\b\f\n\r\té🌊'}"},
    {"# one\na = 1 // two\nb = \"# //\" # three – four", "{a:1,b:'# //'}"},
    {"a = x//y\nb = x/y", "{a:'x',b:'x/y'}"},
    {"# note\u2028a = 1", "{a:1}"},
    {"a : 1, b = 2, c { d\n=\n3 }", "{a:1,b:2,c:{d:3}}"},
    {"a = [1\n2,\n3\n,4,],", "{a:[1,2,3,4]}"},
    {"\ufeffa\u00a0=\u20031\u3000", "{a:1}"},
    {"a = truex, b = 10.0m, c = -x, d = TRUE", "{a:'truex',b:'10.0m',c:'-x',d:'TRUE'}"},
    {"a = \"\"\"x\\n\n\"y\"\"\"\"", "{a:'x\\n\n\"y\"'}"},
    {"a = \"${b}\"", "{a:'${b}'}"},
    /* Merging. */
    {"a = 1, a = 2", "{a:2}"},
    {"a {x = 1, y {p = 1}}, a {y {q = 2}}", "{a:{x:1,y:{p:1,q:2}}}"},
    {"a = [1], a = [2]", "{a:[2]}"},
    {"a {x = 1}, a = null, a {y = 2}", "{a:{y:2}}"},
    {"p {a {x = 1}}, p {a = null, a {y = 2}}", "{p:{a:{y:2}}}"},
    {"p {a {x = 1}}, p {a = 0, a {y = 2}}, p.a.z = 3", "{p:{a:{y:2,z:3}}}"},
    {"a=1, b=1, c=1, d=1, e=1, f=1, g=1, h=1, a=2", "{a:2,b:1,c:1,d:1,e:1,f:1,g:1,h:1}"},
    /* Concatenation. */
    {"a =  x  \"y\"\t1.50 null ", "{a:'x  y\t1.50 null'}"},
    {"a = [1 2, [3] [4]]", "{a:['1 2',[3,4]]}"},
    {"a = {x = 1, y = 1} {y = 2}", "{a:{x:1,y:2}}"},
    {"a = [[1]\n[2]]", "{a:[[1],[2]]}"},
    /* Paths. */
    {"a.b.c = 1, a.d = 2", "{a:{b:{c:1},d:2}}"},
    {"a.\"b.c\".\"\" = 1", "{a:{b.c:{:1}}}"},
    {"a b\" c\" = 1, true = 2", "{a b c:1,true:2}"},
    {"3.14 = 1, x10.0y = 2", "{3:{14:1},x10:{0y:2}}"},
    {"x include = include, \"include\" = 1, included = 2",
     "{include:1,included:2,x include:'include'}"},
    /* Substitution. */
    {"a = ${b.c}, b.c = 1, b.c = [true]", "{a:[true],b:{c:[true]}}"},
    {"n = 1e2, z = null, a = ${n} and ${z}\"!\"", "{a:'1e2 and null!',n:1e2,z:null}"},
    {"t {x = 1, y = 1}, a = ${t} {y = 2}", "{a:{x:1,y:2},t:{x:1,y:1}}"},
    {"t.l = [1], a = ${t} {l += 2}", "{a:{l:[1,2]},t:{l:[1]}}"},
    {"t.x.p = 1, a = ${t} {x = null, x.q = 2}", "{a:{x:{q:2}},t:{x:{p:1}}}"},
    {"t.x = 1, a = ${t}, a.y = 2, a.z = 3, a.y = 4", "{a:{x:1,y:4,z:3},t:{x:1}}"},
    {"l = [1], a = ${l} ${l}", "{a:[1,1],l:[1]}"},
    {"a {x = 1, y = ${a.x}}, a.x = 2", "{a:{x:2,y:2}}"},
    {"a {x = ${b.y}, y = 1}, b {x = ${a.y}, y = 2}", "{a:{x:2,y:1},b:{x:1,y:2}}"},
    {"a = ${none}, a = 1", "{a:1}"},
    /* Self-reference. */
    {"a = x, a = ${a}y, a = ${a}z", "{a:'xyz'}"},
    {"a = ${?a}x", "{a:'x'}"},
    {"a = ${?a}", "{}"},
    {"a.b.c = 1, a = ${a.b}, a {b = 2}", "{a:{b:2,c:1}}"},
    {"a += 1", "{a:[1]}"},
    {"a = [0], a += 1, a += [2], a = ${a} [3], a += {}, b = ${a}",
     "{a:[0,1,[2],3,{}],b:[0,1,[2],3,{}]}"},
    {"a {l += 1}, a {l += 2}, a.l += ${x}, x = 3, b = ${a}", "{a:{l:[1,2,3]},b:{l:[1,2,3]},x:3}"},
};

START_TEST(text_means_what_the_specification_says) {
    for (size_t row = 0; row < CSK_COUNT(syntax); row++) {
        const char *tree = tree_of(syntax[row][0]);
        ck_assert_str_eq(tree, syntax[row][1]);
        ck_assert_str_eq(test_diagnostics(context), "");
    }
}
END_TEST

static const char *const optional[][2] = {
    {"a = ${?none}", "{}"},
    {"a = 1, a = ${?none}", "{a:1}"},
    {"a = [1, ${?none}, 2]", "{a:[1,2]}"},
    {"a = x${?none}y", "{a:'xy'}"},
    {"a = [1] ${?none}, b = ${?none} {c = 1}", "{a:[1],b:{c:1}}"},
    {"a = ${?none}${?PATH}", "{}"},
};

START_TEST(an_optional_substitution_vanishes_with_a_warning) {
    const char *tree = tree_of(optional[_i][0]);
    ck_assert_str_eq(tree, optional[_i][1]);
    ASSERT_CONTAINS(test_diagnostics(context), "warning: ${?none} is not defined");
}
END_TEST

static const char *const includes[][2] = {
    {"x = 0, z = 0, include \"sub/a.conf\", y = 5", "{x:1,y:5,z:0}"},
    {"include required( file(\"sub/a.conf\") )", "{x:1,y:1}"},
    {"include\n\"sub/both\"", "{from:'conf',json:true}"},
    {"include \"sub/outer.conf\"", "{x:1,y:1}"},
    {"n {include \"sub/a.conf\"}, n.x = 2, x = 3", "{n:{x:2,y:2},x:3}"},
    {"n {include \"sub/uses.conf\"}, x = 3", "{n:{y:3},x:3}"},
    {"n.l = [0], n {include \"sub/adds.conf\"}", "{n:{l:[0,1]}}"},
    {"a {include \"sub/a\"}, b {include \"sub/a\"}", "{a:{x:1,y:1},b:{x:1,y:1}}"},
};

START_TEST(included_fields_stand_in_place_of_the_statement) {
    for (size_t row = 0; row < CSK_COUNT(includes); row++) {
        test_write("sub/a.conf", "x = 1, y = ${x}");
        test_write("sub/outer.conf", "include \"a.conf\"");
        test_write("sub/uses.conf", "y = ${x}");
        test_write("sub/adds.conf", "l += 1");
        test_write("sub/both.conf", "from = conf");
        test_write("sub/both.json", "{\"from\": \"json\", \"json\": true}");
        const char *tree = tree_of(includes[row][0]);
        ck_assert_str_eq(tree, includes[row][1]);
        ck_assert_str_eq(test_diagnostics(context), "");
    }
}
END_TEST

START_TEST(a_missing_include_is_a_warning) {
    const char *tree = tree_of("a = 1\ninclude \"none.conf\"");
    ck_assert_str_eq(tree, "{a:1}");
    ck_assert_str_eq(
        test_diagnostics(context),
        "2:1: warning: none.conf does not exist, so nothing is included [missing-include]\n");
}
END_TEST

static const char *place(csk_position position) {
    const csk_location location = csk_locate(context, position);
    return test_format("%s:%zu:%zu", location.file, location.line, location.column);
}

START_TEST(keys_and_values_know_where_they_were_written) {
    csk_document document;
    test_write("part.conf", "\n c = 3");
    test_write("main.conf", "é = [1,\r\n\t{k: \"v\"}]\nb = ${c}\ninclude \"part.conf\"\nd = x y");
    ck_assert_int_eq(test_parse_file(context, "main.conf", &document), CSK_OK);
    const csk_field *fields = document.root.fields;
    const csk_value *object = &fields[0].value.items[1];
    ck_assert_str_eq(place(fields[0].position), "main.conf:1:1");
    ck_assert_str_eq(place(fields[0].value.position), "main.conf:1:5");
    ck_assert_str_eq(place(object->position), "main.conf:2:2");
    ck_assert_str_eq(place(object->fields->value.position), "main.conf:2:6");
    ck_assert_str_eq(place(fields[1].position), "main.conf:3:1");
    ck_assert_str_eq(place(fields[1].value.position), "part.conf:2:6");
    ck_assert_str_eq(place(fields[3].value.position), "main.conf:5:5");
    csk_document_release(&document);
}
END_TEST

START_TEST(printed_text_reads_back_and_has_no_controls) {
    csk_document document;
    test_write(
        "in.conf",
        "\"a.b\" {\"true\" = \"\\u001b\\u009b水\\u2028\\u202e\\\"\", include = [1, \"1\", null]}");
    ck_assert_int_eq(test_parse_file(context, "in.conf", &document), CSK_OK);
    const char *printed = csk_field_to_text(document.root.fields, test_arena());
    ck_assert_str_eq(printed, "\"a.b\" = {\"true\" = \"\\u001b\\u009b水\\u2028\\u202e\\\"\", "
                              "\"include\" = [1, \"1\", null]}");
    const char *tree = tree_of(printed);
    ck_assert_str_eq(tree, test_tree(&document.root));
    csk_document_release(&document);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("hocon");
    tcase_add_test(tests, text_means_what_the_specification_says);
    TEST_EACH(tests, an_optional_substitution_vanishes_with_a_warning, optional);
    tcase_add_test(tests, included_fields_stand_in_place_of_the_statement);
    tcase_add_test(tests, a_missing_include_is_a_warning);
    tcase_add_test(tests, keys_and_values_know_where_they_were_written);
    tcase_add_test(tests, printed_text_reads_back_and_has_no_controls);
    context = csk_context_new();
    const int status = test_run(tests);
    csk_context_free(context);
    return status;
}
