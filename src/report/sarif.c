#include "report/sarif.h"

#include "base/source.h"

csk_sarif csk_sarif_start(csk_json *json) {
    csk_json_string(json, json->root, "$schema",
                    "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
                    "sarif-schema-2.1.0.json");
    csk_json_string(json, json->root, "version", "2.1.0");
    cJSON *run = csk_json_object(json, csk_json_array(json, json->root, "runs"), NULL);
    cJSON *driver = csk_json_object(json, csk_json_object(json, run, "tool"), "driver");
    csk_json_string(json, driver, "name", "cosim-verify");
    csk_json_string(json, driver, "semanticVersion", csk_version());
    csk_json_string(json, run, "columnKind", "unicodeCodePoints");
    return (csk_sarif){json, run, csk_json_array(json, driver, "rules"),
                       csk_json_array(json, run, "results")};
}

/* In a message, brackets would make a link and braces a placeholder. */
static void add_message(const csk_sarif *sarif, cJSON *object, const char *key, const char *text) {
    csk_arena arena = {0};
    char *escaped = csk_arena_take(&arena, strlen(text) + 1, 2);
    char *end = escaped;
    for (; escaped && *text; *end++ = *text++)
        if (strchr("[]{}", *text))
            *end++ = (char)(strchr("[]", *text) ? '\\' : *text);
    if (escaped)
        *end = '\0';
    sarif->json->short_of_memory |= !escaped;
    csk_json_string(sarif->json, csk_json_object(sarif->json, object, key), "text", escaped);
    csk_arena_release(&arena);
}

static void add_uri(csk_json *json, cJSON *object, const char *path) {
    static const char unreserved[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-._~/";
    csk_arena arena = {0};
    char *uri = csk_arena_take(&arena, strlen(path) + sizeof "file://", strlen("%FF"));
    json->short_of_memory |= !uri;
    if (!uri)
        return;
    char *end = stpcpy(uri, *path == '/' ? "file://" : "");
    while (strncmp(path, "./", 2) == 0)
        path += 1 + strspn(path + 1, "/");
    for (; *path; path++)
        end += strchr(unreserved, *path) ? sprintf(end, "%c", *path)
                                         : sprintf(end, "%%%02X", (unsigned)(unsigned char)*path);
    csk_json_string(json, object, "uri", uri);
    csk_arena_release(&arena);
}

/* Code scanning drops a result without a place, so the model's own file stands in for none. */
static void add_place(const csk_sarif *sarif, cJSON *location, const csk_entry *entry,
                      csk_position position) {
    csk_json *json = sarif->json;
    const csk_location place = csk_locate(entry->context, position);
    cJSON *physical = csk_json_object(json, location, "physicalLocation");
    add_uri(json, csk_json_object(json, physical, "artifactLocation"),
            place.file ? place.file : entry->name);
    cJSON *region = csk_json_object(json, physical, "region");
    csk_json_count(json, region, "startLine", place.line ? place.line : 1);
    if (place.line)
        csk_json_count(json, region, "startColumn", place.column);
}

static size_t find_rule(const csk_sarif *sarif, const char *id, const char *summary) {
    size_t index = 0;
    for (const cJSON *rule = sarif->rules ? sarif->rules->child : NULL; rule;
         rule = rule->next, index++)
        if (rule->child && cJSON_IsString(rule->child) && strcmp(rule->child->valuestring, id) == 0)
            return index;
    cJSON *rule = csk_json_object(sarif->json, sarif->rules, NULL);
    csk_json_string(sarif->json, rule, "id", id);
    add_message(sarif, rule, "shortDescription", summary);
    return index;
}

static cJSON *add_result(const csk_sarif *sarif, const csk_entry *entry, const csk_message *message,
                         const char *summary) {
    csk_json *json = sarif->json;
    const bool error =
        message->severity == CSK_SEVERITY_ERROR || (entry->flags & CSK_REPORT_STRICT);
    cJSON *result = csk_json_object(json, sarif->results, NULL);
    csk_json_string(json, result, "ruleId", message->code);
    csk_json_count(json, result, "ruleIndex", find_rule(sarif, message->code, summary));
    csk_json_string(json, result, "level", error ? "error" : "warning");
    add_message(sarif, result, "message", message->text);
    add_place(sarif, csk_json_object(json, csk_json_array(json, result, "locations"), NULL), entry,
              message->position);
    return result;
}

/* Returns how many of the messages are notes, before one that is not. */
static size_t add_notes(const csk_sarif *sarif, cJSON *result, const csk_entry *entry,
                        const csk_message *messages, size_t most) {
    cJSON *related = NULL;
    size_t count = 0;
    for (; count < most && messages[count].severity == CSK_SEVERITY_NOTE; count++) {
        related = count ? related : csk_json_array(sarif->json, result, "relatedLocations");
        cJSON *location = csk_json_object(sarif->json, related, NULL);
        csk_json_count(sarif->json, location, "id", count + 1);
        add_place(sarif, location, entry, messages[count].position);
        add_message(sarif, location, "message", messages[count].text);
    }
    return count;
}

static const char *summary_of_failure(csk_outcome outcome) {
    return outcome == CSK_OUTCOME_LIMIT          ? "A stated limit was reached before a verdict."
           : outcome == CSK_OUTCOME_NO_ALGORITHM ? "No algorithm exists for the scenario."
                                                 : "The model could not be read.";
}

static const char *summary_of_warning(csk_wording *words, const char *code) {
    static const char *const summaries[][2] = {
        {"stale-input", "A step ends with an input that is not set for the new time."},
        {"read-after-set", "A unit is read after a set, and no feed-through forces that."},
        {"needless-loop", "A loop has no algebraic loop or rejection to deal with."},
        {"repeated-action", "An action is done again although nothing has changed."},
        {"unread-output", "A loop waits for an output that it never reads."}};
    for (size_t i = 0; i < CSK_COUNT(summaries); i++)
        if (strcmp(code, summaries[i][0]) == 0)
            return summaries[i][1];
    return csk_say(words, "A likely mistake in the model's files: %s.", code);
}

static void add_diagnostics(const csk_sarif *sarif, csk_entry *entry) {
    const csk_message *messages = entry->context->messages.items;
    const size_t count = entry->context->messages.count;
    const char *failure = csk_outcome_name(entry->result ? CSK_OUTCOME_BAD_INPUT : entry->outcome);
    for (size_t i = 0; i < count; i++) {
        csk_message message = messages[i];
        if (message.severity != CSK_SEVERITY_ERROR && message.severity != CSK_SEVERITY_WARNING)
            continue;
        const char *summary = message.code ? summary_of_warning(&entry->words, message.code)
                                           : summary_of_failure(entry->outcome);
        message.code = message.code ? message.code : failure;
        i += add_notes(sarif, add_result(sarif, entry, &message, summary), entry, &messages[i + 1],
                       count - i - 1);
    }
    if (!entry->result && csk_error_count(entry->context) == 0)
        (void)add_result(
            sarif, entry,
            &(csk_message){CSK_SEVERITY_ERROR, failure, csk_entry_error(entry), CSK_NOWHERE},
            summary_of_failure(entry->outcome));
}

typedef struct flow {
    const csk_sarif *sarif;
    csk_entry *entry;
    cJSON *locations;
    size_t step; /* of the latest row */
} flow;

static csk_status add_row(void *data, const csk_row *row, const double *times) {
    flow *state = data;
    csk_json *json = state->sarif->json;
    csk_entry *entry = state->entry;
    csk_wording *words = &entry->words;
    const bool essential =
        !row->event || entry->cut.kept[row->event - entry->story.trace->events.items];
    const char *outcome = row->failed ? "deadlock" : row->remark ? row->remark : row->time;
    const char *text = outcome ? csk_say(words, "%s: %s", row->text, outcome) : row->text;
    (void)times;
    if (row->step != state->step)
        text = csk_say(words, "(%s) %s", csk_say_step(&entry->story, row->step), text);
    state->step = row->step;
    cJSON *member = csk_json_object(json, state->locations, NULL);
    cJSON *location = csk_json_object(json, member, "location");
    add_place(state->sarif, location, entry, row->position);
    add_message(state->sarif, location, "message", text);
    csk_json_count(json, member, "nestingLevel", row->depth);
    csk_json_string(json, member, "importance", essential ? "essential" : "unimportant");
    csk_json_freeze(json, state->locations, member);
    return CSK_OK;
}

static const char *say_violation(csk_entry *entry) {
    csk_wording *words = &entry->words;
    const csk_cause *cause = &entry->result->cause;
    const char *text = csk_say(words, "%s.", cause->headline);
    for (size_t i = 0; i < cause->detail_count; i++)
        text = csk_say(words, "%s %s", text, cause->details[i]);
    text = csk_say(words, "%s Help: %s.", text, entry->remedy.help);
    return entry->remedy.alternative ? csk_say(words, "%s Or, %s.", text, entry->remedy.alternative)
                                     : text;
}

static csk_status add_violation(const csk_sarif *sarif, csk_entry *entry) {
    csk_json *json = sarif->json;
    const csk_rule_entry *rule = csk_rule_at(entry->scene.breach->rule);
    const csk_message message = {CSK_SEVERITY_ERROR, rule->name, say_violation(entry),
                                 entry->result->counterexample.position};
    cJSON *result = add_result(sarif, entry, &message, rule->summary);
    (void)add_notes(sarif, result, entry, entry->result->cause.notes,
                    entry->result->cause.note_count);
    cJSON *code_flow = csk_json_object(json, csk_json_array(json, result, "codeFlows"), NULL);
    cJSON *thread = csk_json_object(json, csk_json_array(json, code_flow, "threadFlows"), NULL);
    flow state = {sarif, entry, csk_json_array(json, thread, "locations"), SIZE_MAX};
    return csk_visit_rows(&entry->story, csk_entry_rows(entry), add_row, &state);
}

csk_status csk_sarif_add(const csk_sarif *sarif, csk_entry *entry) {
    add_diagnostics(sarif, entry);
    if (entry->outcome == CSK_OUTCOME_VIOLATED)
        CSK_TRY(add_violation(sarif, entry));
    return csk_wording_status(&entry->words);
}

void csk_sarif_finish(const csk_sarif *sarif, const csk_tally *tally) {
    csk_json *json = sarif->json;
    cJSON *invocation =
        csk_json_object(json, csk_json_array(json, sarif->run, "invocations"), NULL);
    csk_json_bool(json, invocation, "executionSuccessful", tally->worst < CSK_OUTCOME_BAD_INPUT);
    csk_json_count(json, invocation, "exitCode", (size_t)tally->exit_code);
}
