/* Encodings, positions, and what XML may and may not do. */
#include "support/descriptions.h"

#include "base/limits.h"
#include "base/source.h"
#include "fmi/xml.h"

typedef struct parsed {
    csk_status status;
    const csk_element *root;
    const char *messages;
    csk_location last; /* of the root's last child */
} parsed;

static parsed parse_bytes(const char *bytes, size_t size) {
    csk_context *context = csk_context_new();
    const csk_source *source = NULL;
    parsed result = {0};
    result.status =
        csk_xml_source(context, "a.xml",
                       (csk_bytes){csk_arena_string(&context->arena, bytes, size), size}, &source);
    if (result.status == CSK_OK)
        result.status = csk_xml_parse(context, source, test_arena(), &result.root);
    for (const csk_element *at = result.status ? NULL : result.root->first; at; at = at->next)
        result.last = csk_locate(context, at->position);
    result.messages = test_diagnostics(context);
    csk_context_free(context);
    return result;
}

static parsed parse(const char *text) {
    return parse_bytes(text, strlen(text));
}

static const struct {
    csk_text bytes;
    const char *value;
} spellings[] = {
    {CSK_LITERAL("<?xml version='1.0' encoding='ISO-8859-1'?><a n='h\xf6he \xb0'/>"), "höhe °"},
    {CSK_LITERAL("<?xml version='1.0' encoding = \"latin1\"?><a n='\xc3\xb6'/>"), "Ã¶"},
    {CSK_LITERAL("<?xml version='1.0' encoding='windows-1251'?><a n='\xe6'/>"), "ж"},
    {CSK_LITERAL("\xef\xbb\xbf<?xml version='1.0' encoding='ISO-8859-1'?><a n='ö'/>"), "ö"},
    {CSK_LITERAL("<?xml version='1.0' encoding='utf-16'?><a n='世界'/>"), "世界"},
    {CSK_LITERAL("\xff\xfe<\0a\0 \0n\0=\0'\0\xf6\0'\0/\0>\0"), "ö"},
    {CSK_LITERAL("<a n='&amp;&lt;&#228;&quot;'/>"), "&<ä\""},
    {CSK_LITERAL("<!DOCTYPE a SYSTEM 'absent.dtd'><a n='x'/>"), "x"},
    {CSK_LITERAL("<p:a xmlns:p='not a URI' p:n='other' n='x'/>"), "x"},
};

static void check_spelling(size_t row) {
    const parsed result = parse_bytes(spellings[row].bytes.bytes, spellings[row].bytes.length);
    ck_assert_str_eq(result.messages, "");
    ck_assert_str_eq(result.root->name, "a");
    ck_assert_str_eq(csk_xml_get(result.root, "n"), spellings[row].value);
}

START_TEST(text_is_decoded_as_the_file_declares) {
    for (size_t row = 0; row < CSK_COUNT(spellings); row++)
        check_spelling(row);
}
END_TEST

static const struct {
    const char *text;
    const char *message;
} faults[] = {
    {"", "1:1: error: malformed XML: the file is empty"},
    {"<a>\n<b>\n</a>", "3:1: error: malformed XML: Opening and ending tag mismatch"},
    {"<a>\n<b n=1/></a>", "2:1: error: malformed XML"},
    {"<a>\n<b n='1' n='2'/></a>", "2:1: error: malformed XML: Attribute n redefined"},
    {"<a>\n<b/>", "2:1: error: malformed XML"},
    {"<a/>\n<b/>", "2:1: error: malformed XML"},
    {"<a>\n<b n='x & y'/></a>", "2:1: error: malformed XML"},
    {"<a>\n<b n='h\xf6he'/></a>", "2:8: error: the text is not valid UTF-8 here"},
    {"<?xml version='1.0' encoding='US-ASCII'?>\n<a n='\xf6'/>",
     "2:7: error: the text is not valid US-ASCII"},
    {"<?xml version='1.0' encoding='klingon'?><a/>", "the encoding \"klingon\" is unknown"},
    {"<!DOCTYPE a [\n<!ENTITY e SYSTEM 'secret.txt'>]><a>&e;</a>",
     "2:1: error: XML entities are not supported, and this file declares \"e\""},
    {"<!DOCTYPE a [<!ENTITY % e SYSTEM 'secret.txt'>%e;]><a/>", "entities are not supported"},
    {"<!DOCTYPE a [<!ENTITY e 'x'><!ENTITY f '&e;&e;'>]><a n='&f;'/>",
     "entities are not supported"},
    {"<!DOCTYPE a SYSTEM 'secret.txt'>\n<a n='&s;'/>", "2:1: error: malformed XML: Entity 's'"},
};

static void check_fault(size_t row) {
    test_write("secret.txt", "<!ENTITY s 'leaked'>");
    const parsed result = parse(faults[row].text);
    ck_assert_int_eq(result.status, CSK_BAD_INPUT);
    ASSERT_CONTAINS(result.messages, faults[row].message);
    ck_assert_str_eq(strchr(result.messages, '\n'), "\n");
}

START_TEST(a_fault_is_one_error_with_its_line) {
    for (size_t row = 0; row < CSK_COUNT(faults); row++)
        check_fault(row);
}
END_TEST

START_TEST(an_undeclared_prefix_is_one_warning) {
    const parsed result = parse("<a>\n<p:b/><p:c q:n='1'/></a>");
    ck_assert_int_eq(result.status, CSK_OK);
    ck_assert_str_eq(result.messages, "2:1: warning: the namespace prefix \"p\" is not declared "
                                      "[undeclared-prefix]\n");
    ck_assert_ptr_nonnull(csk_xml_child(result.root, "c"));
}
END_TEST

START_TEST(an_element_lies_where_its_tag_begins) {
    const parsed result = parse(test_format("<a n='ä'>%70000s\r\n  <b\n n='>'\n/></a>", ""));
    ck_assert_uint_eq(result.last.line, 2);
    ck_assert_uint_eq(result.last.column, 3);
}
END_TEST

START_TEST(nesting_has_a_limit) {
    const char *text = "";
    for (size_t i = 0; i < CSK_MAX_NESTING; i++)
        text = test_format("<a>%s</a>", text);
    ck_assert_int_eq(parse(text).status, CSK_OK);
    ck_assert_int_eq(parse(test_format("<a>%s</a>", text)).status, CSK_LIMIT);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("xml");
    tcase_add_test(tests, text_is_decoded_as_the_file_declares);
    tcase_add_test(tests, a_fault_is_one_error_with_its_line);
    tcase_add_test(tests, an_undeclared_prefix_is_one_warning);
    tcase_add_test(tests, an_element_lies_where_its_tag_begins);
    tcase_add_test(tests, nesting_has_a_limit);
    return test_run(tests);
}
