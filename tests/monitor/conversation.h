/* Traces in a short notation, sent through the line protocol. */
#ifndef TEST_MONITOR_CONVERSATION_H
#define TEST_MONITOR_CONVERSATION_H

#include "support/support.h"

/* A and B feed each other through their ports `u` and `y`. `a` and `b` are the insides of the two
 * units after their inputs, and `more` goes into the scenario. */
#define TEST_PAIR(a_input, a, b_input, b, more)                                                    \
    "scenario { fmus {\n A { inputs.u.reactivity = " a_input "\n" a "}\n"                          \
    " B { inputs.u.reactivity = " b_input "\n" b "} }\n"                                           \
    " connections = [A.y -> B.u, B.y -> A.u]\n" more "}\n"
#define TEST_PLAIN "outputs.y { dependencies-init = [], dependencies = [] }\n"
#define TEST_THROUGH "outputs.y { dependencies-init = [u], dependencies = [u] }\n"
#define TEST_REJECTS "can-reject-step = true\n"

#define TEST_EXCHANGE "get A.y; set B.u; get B.y; set A.u; "
#define TEST_START TEST_EXCHANGE "initialized; "

/* The script's lines are separated by `;`. A line is JSON with single quotes, `EVENT`, `VERB NAME`,
 * or `step UNIT BY [ACCEPTED]`. Gives the answers. */
const char *test_converse(const char *scenario, const char *script);

/* Demands that each line is accepted, unless it ends in ` !RULE`, or in ` !error` for a malformed
 * one. `part`, unless it is NULL, must occur in the answers. */
typedef struct test_conversation {
    const char *scenario;
    const char *script;
    const char *part;
} test_conversation;

void test_expect_conversation(const test_conversation *expected);

/* The same where refused lines take effect. */
void test_expect_log(const test_conversation *expected);

#endif
