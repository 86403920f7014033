/* Each way for a line to be malformed, and what is said about it. */
#include "monitor/conversation.h"

#define PAIR TEST_PAIR("delayed", TEST_PLAIN, "delayed", TEST_PLAIN, "")

static const test_conversation conversations[] = {
    {PAIR, "get A.y; {'get' 'A.y'} !error; set B.u", "\"line\":2}"},
    {PAIR, "{'get':'A.y'}, !error", "this is not JSON, near column 14"},
    {PAIR, "{'get':'A.y'}{'set':'B.u'} !error; set B.u !set-value", NULL},
    {PAIR, "[{'get':'A.y'}] !error", "a line must be an object"},
    {PAIR, "'accept' !error", "such as {\\\"event\\\":"},
    {PAIR, "{} !error", "a line needs one of get"},
    {PAIR, "{'gte':'A.y'} !error", "did you mean \\\"get\\\"?"},
    {PAIR, "{'step':'A','acepted':1} !error", "did you mean \\\"accepted\\\"?"},
    {PAIR, "{'get':'A.y','timestamp':1} !error", "data of your own goes under"},
    {PAIR, "{'loop':{}} !error", "a trace has no loop objects"},
    {PAIR, "{'get':'A.y','get':'B.y'} !error", "is given twice"},
    {PAIR, "{'get':'A.y','set':'B.u'} !error", "\\\"set\\\" does not go with \\\"get\\\""},
    {PAIR, "{'get':'A.y','by':1} !error", NULL},
    {PAIR, "{'get':1} !error", "must be a string"},
    {PAIR, "{'step':'A','by':null} !error; {'step':'A','by':'0,1'} !error", "or a fraction"},
    {PAIR, "{'step':'A','by':1,'by-same-as':'B'} !error", "but not both"},
    {PAIR, "{'step':'A','by-same-as':'C'} !error", "there is no unit \\\"C\\\""},
    {PAIR, "get A.u !error", "A.u is an input, and an output is needed here"},
    {PAIR, "get A !error", "written unit.port"},
    {PAIR, "initialised !error", "did you mean \\\"initialized\\\"?"},
    {PAIR, "{'query':'accept'} !error; {'query':'may'} !error", "\\\"may\\\" needs \\\"action\\\""},
    {PAIR, "{'query':'may','action':{'event':'retry'}} !error", "must be an action"},
    {PAIR, "{'event':'attempt','until-converged':'A.y'} !error", "must be a list of names"},
    {PAIR, "{'event':'attempt','until-converged':['A.x']} !error; accept !event-order", NULL},
    {PAIR, "{'get':'A.y\\u0000z'} !error; {'get':'A.y','note':'\\\\u0000'}", "null character"},
    {PAIR, "{'get':'A.\xff'} !error", "the text at column 11 is not UTF-8"},
    {PAIR, "{'get':'\\u001b\\u009b\\u202e'} !error", "\\u001b\\u009b\\u202e"},
    /* These are not malformed. */
    {PAIR, "; {'note':[1,{}],'get':' A.y '}; set B.u", NULL},
};

START_TEST(a_malformed_line_is_explained) {
    test_expect_conversation(&conversations[_i]);
}
END_TEST

int main(void) {
    TCase *tests = tcase_create("malformed");
    TEST_EACH(tests, a_malformed_line_is_explained, conversations);
    return test_run(tests);
}
