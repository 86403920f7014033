#include "monitor/conversation.h"

#include "base/memory_stream.h"
#include "monitor/protocol/session.h"

#include <stdlib.h>

static char *copy_of(const char *text) {
    return csk_arena_string(test_arena(), text, strlen(text));
}

static const char *json_of(char *line) {
    line += strspn(line, " ");
    line[strcspn(line, "!")] = '\0';
    for (char *quote = line; (quote = strchr(quote, '\'')) != NULL;)
        *quote = '"';
    if (*line < 'a' || *line > 'z')
        return line;
    const char *words[4] = {"", "", "", ""};
    for (size_t i = 0; line && i < CSK_COUNT(words); i++)
        words[i] = strsep(&line, " ");
    if (!*words[1])
        return test_format("{\"event\":\"%s\"}", words[0]);
    return test_format("{\"%s\":\"%s\"%s%s%s%s}", words[0], words[1], *words[2] ? ",\"by\":" : "",
                       words[2], *words[3] ? ",\"accepted\":" : "", words[3]);
}

static const char *converse(const char *scenario, const char *script, bool apply_refused) {
    const char *trace = "";
    char *rest = copy_of(script);
    while (rest)
        trace = test_format("%s%s\n", trace, json_of(strsep(&rest, ";")));
    test_write("trace.jsonl", trace);
    test_write("scenario.conf", scenario);
    csk_context *context = csk_context_new();
    csk_model *model = test_model(context, scenario);
    csk_memory_stream answers;
    ck_assert_int_eq(csk_memory_open(&answers), CSK_OK);
    const csk_trace_options options = {.apply_refused = apply_refused};
    ck_assert_int_le(csk_monitor_trace(model, "trace.jsonl", answers.stream, options), CSK_LIMIT);
    ck_assert_int_eq(csk_memory_close(&answers, CSK_OK), CSK_OK);
    const char *text = copy_of(answers.text);
    free(answers.text);
    csk_model_free(model);
    csk_context_free(context);
    return text;
}

const char *test_converse(const char *scenario, const char *script) {
    return converse(scenario, script, false);
}

static void expect(const test_conversation *expected, bool apply_refused) {
    const char *all = converse(expected->scenario, expected->script, apply_refused);
    char *answers = copy_of(all);
    char *lines = copy_of(expected->script);
    for (size_t number = 1; lines; number++) {
        const char *line = strsep(&lines, ";");
        const char *answer = strsep(&answers, "\n");
        const char *rule = strchr(line, '!');
        const char *start = !rule ? "{\"ok\":true"
                            : strcmp(rule, "!error") == 0
                                ? "{\"ok\":false,\"error\":"
                                : test_format("{\"ok\":false,\"rule\":\"%s\"", rule + 1);
        ck_assert_msg(answer && strncmp(answer, start, strlen(start)) == 0,
                      "line %zu, `%s`, is answered %s", number, line,
                      answer ? answer : "with nothing");
    }
    ck_assert_str_eq(answers, "");
    if (expected->part)
        ASSERT_CONTAINS(all, expected->part);
}

void test_expect_conversation(const test_conversation *expected) {
    expect(expected, false);
}

void test_expect_log(const test_conversation *expected) {
    expect(expected, true);
}
