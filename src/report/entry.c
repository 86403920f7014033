#include "report/entry.h"

static csk_outcome outcome_of(const csk_entry *entry) {
    switch (entry->status) {
    case CSK_OK:
        return entry->result->verdict == CSK_VERIFIED ? CSK_OUTCOME_VERIFIED : CSK_OUTCOME_VIOLATED;
    case CSK_FAILED:
        return CSK_OUTCOME_NO_ALGORITHM;
    case CSK_LIMIT:
    case CSK_NO_MEMORY:
        return CSK_OUTCOME_LIMIT;
    default:
        return CSK_OUTCOME_BAD_INPUT;
    }
}

csk_status csk_entry_open(csk_entry *entry) {
    const csk_result *result = entry->result;
    const bool warned = (entry->flags & CSK_REPORT_STRICT) && csk_warning_count(entry->context);
    entry->outcome = outcome_of(entry);
    entry->exit_code = result ? entry->outcome == CSK_OUTCOME_VIOLATED || warned
                              : csk_status_exit_code(entry->status);
    entry->words =
        result ? csk_result_wording(result, &entry->arena) : (csk_wording){.arena = &entry->arena};
    if (!result || entry->outcome != CSK_OUTCOME_VIOLATED)
        return CSK_OK;
    entry->scene = csk_scene_of(&result->machine, &result->counterexample);
    CSK_TRY(csk_find_remedy(&entry->scene, &result->cause, &entry->words, &entry->remedy));
    CSK_TRY(
        csk_story_new(&result->counterexample.trace, &entry->scene, &entry->words, &entry->story));
    return csk_cut_story(&entry->story, &entry->cut);
}

const char *csk_outcome_name(csk_outcome outcome) {
    static const char *const names[CSK_OUTCOMES] = {"verified", "violated", "no-algorithm",
                                                    "bad-input", "limit"};
    return names[outcome];
}

const char *csk_entry_error(const csk_entry *entry) {
    for (size_t i = 0; i < entry->context->messages.count; i++)
        if (entry->context->messages.items[i].severity == CSK_SEVERITY_ERROR)
            return entry->context->messages.items[i].text;
    return csk_status_message(entry->status);
}

const char *csk_say_coverage(csk_entry *entry) {
    csk_wording *words = &entry->words;
    return csk_say(
        words, "%s, %s, %s",
        csk_say_count(words, csk_result_boundaries(entry->result), "boundary", "boundaries"),
        csk_say_count(words, csk_result_behaviours(entry->result), "behaviour", "behaviours"),
        csk_say_count(words, csk_result_states(entry->result), "state", "states"));
}

const bool *csk_entry_rows(const csk_entry *entry) {
    const bool whole = (entry->flags & CSK_REPORT_WHOLE_TRACE) ||
                       csk_story_length(&entry->story) <= CSK_MOST_LISTED;
    return whole ? NULL : entry->cut.kept;
}
