#include "report/verdict_text.h"

#include "report/trace_table.h"

enum {
    ENABLED_SHOWN = 5
};

static void put(const csk_terminal *terminal, csk_style style, const char *text) {
    if (style != CSK_STYLE_PLAIN)
        csk_print_style(terminal, style);
    (void)csk_print_abridged(terminal, text, CSK_LONGEST_MESSAGE);
    if (style != CSK_STYLE_PLAIN)
        csk_print_style(terminal, CSK_STYLE_PLAIN);
}

static void put_line(const csk_terminal *terminal, csk_style style, const char *label,
                     const char *text) {
    (void)fputs("  ", terminal->stream);
    put(terminal, style, label);
    put(terminal, CSK_STYLE_PLAIN, text);
    (void)fputc('\n', terminal->stream);
}

static const char *say_enabled(csk_entry *entry) {
    csk_wording *words = &entry->words;
    const csk_action *chosen[ENABLED_SHOWN];
    const size_t count = csk_choose_enabled(&entry->scene, ENABLED_SHOWN, chosen);
    const size_t more = entry->result->counterexample.enabled.count - count;
    const char *list = count ? "" : "nothing";
    for (size_t i = 0; i < count; i++)
        list = csk_say(words, "%s%s%s", list, i ? ", " : "", csk_say_action(words, chosen[i]));
    return more ? csk_say(words, "%s, and %zu more", list, more) : list;
}

const char *csk_say_effect(csk_effect effect) {
    return effect == CSK_EFFECT_ADVANCES || effect == CSK_EFFECT_MOVES_ON
               ? "That mends this violation, but another follows it: verify again afterwards."
               : NULL;
}

csk_status csk_print_violation(const csk_terminal *terminal, csk_entry *entry) {
    const csk_cause *cause = &entry->result->cause;
    const csk_remedy *remedy = &entry->remedy;
    const csk_message heading = {CSK_SEVERITY_ERROR, csk_result_rule(entry->result),
                                 cause->headline, entry->result->counterexample.position};
    csk_print_heading(terminal, entry->context, entry->name, &heading);
    csk_print_excerpt(terminal, entry->context, heading.position);
    for (size_t i = 0; i < cause->detail_count; i++)
        put_line(terminal, CSK_STYLE_PLAIN, "", cause->details[i]);
    for (size_t i = 0; i < cause->note_count; i++)
        csk_print_heading(terminal, entry->context, entry->name, &cause->notes[i]);
    CSK_TRY(csk_print_trace(terminal, entry));
    (void)fputc('\n', terminal->stream);
    put_line(terminal, CSK_STYLE_BOLD, "enabled here: ", say_enabled(entry));
    put_line(terminal, CSK_STYLE_GOOD, "help: ", remedy->help);
    if (csk_say_effect(remedy->effect))
        put_line(terminal, CSK_STYLE_PLAIN, "      ", csk_say_effect(remedy->effect));
    if (remedy->alternative)
        put_line(terminal, CSK_STYLE_GOOD,
                 "help: ", csk_say(&entry->words, "or, %s", remedy->alternative));
    return csk_wording_status(&entry->words);
}

static const char *const phrases[CSK_OUTCOMES] = {"verified", "violated", "without an algorithm",
                                                  "bad input", "past a limit"};

static void put_verified(const csk_terminal *terminal, csk_entry *entry) {
    csk_wording *words = &entry->words;
    put(terminal, CSK_STYLE_GOOD, phrases[entry->outcome]);
    put(terminal, CSK_STYLE_PLAIN, csk_say(words, ": %s", csk_say_coverage(entry)));
    if (entry->exit_code)
        put(terminal, CSK_STYLE_ERROR,
            csk_say(
                words, "; but --strict fails it for %s",
                csk_say_count(words, csk_warning_count(entry->context), "warning", "warnings")));
}

csk_status csk_print_entry(const csk_terminal *terminal, csk_entry *entry) {
    const bool each = entry->flags & CSK_REPORT_EACH;
    if (each)
        put(terminal, CSK_STYLE_BOLD, csk_say(&entry->words, "%s: ", entry->name));
    if (entry->outcome == CSK_OUTCOME_VERIFIED)
        put_verified(terminal, entry);
    else if (each)
        put(terminal, CSK_STYLE_ERROR, phrases[entry->outcome]);
    if (each || entry->outcome == CSK_OUTCOME_VERIFIED)
        (void)fputc('\n', terminal->stream);
    if (entry->outcome == CSK_OUTCOME_VIOLATED)
        CSK_TRY(csk_print_violation(terminal, entry));
    if (each && entry->outcome == CSK_OUTCOME_VIOLATED)
        (void)fputc('\n', terminal->stream);
    return csk_wording_status(&entry->words);
}

void csk_print_tally(const csk_terminal *terminal, const csk_tally *tally) {
    csk_print_style(terminal, tally->exit_code ? CSK_STYLE_ERROR : CSK_STYLE_GOOD);
    (void)fprintf(terminal->stream, "%zu %s: %zu verified", tally->models,
                  tally->models == 1 ? "model" : "models", tally->outcomes[CSK_OUTCOME_VERIFIED]);
    if (tally->warned)
        (void)fprintf(terminal->stream, " (%zu failed by --strict)", tally->warned);
    for (csk_outcome outcome = CSK_OUTCOME_VIOLATED; outcome < CSK_OUTCOMES; outcome++)
        if (tally->outcomes[outcome])
            (void)fprintf(terminal->stream, ", %zu %s", tally->outcomes[outcome], phrases[outcome]);
    csk_print_style(terminal, CSK_STYLE_PLAIN);
    (void)fputc('\n', terminal->stream);
}
