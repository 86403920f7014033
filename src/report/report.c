/* The public report: it keeps the count, and hands each model to its format. */
#include "report/junit.h"
#include "report/sarif.h"
#include "report/verdict_json.h"
#include "report/verdict_text.h"

#include <stdlib.h>

struct csk_report {
    csk_terminal terminal;
    csk_report_format format;
    unsigned flags;
    csk_tally tally;
    csk_status status; /* a report that has lost a model is never finished */
    csk_json json;
    cJSON *models; /* in the JSON of a report on each of many */
    csk_sarif sarif;
    csk_junit junit;
};

csk_report *csk_report_new(FILE *stream, csk_report_format format, unsigned flags) {
    csk_report *report = (unsigned)format <= CSK_REPORT_JUNIT ? calloc(1, sizeof *report) : NULL;
    if (!report)
        return NULL;
    report->terminal = (csk_terminal){stream, (flags & CSK_REPORT_COLOUR) != 0};
    report->format = format;
    report->flags = flags;
    if (format == CSK_REPORT_JSON || format == CSK_REPORT_SARIF)
        report->json = csk_json_new();
    if (format == CSK_REPORT_JSON && (flags & CSK_REPORT_EACH))
        report->models = csk_json_array(&report->json, report->json.root, "models");
    if (format == CSK_REPORT_SARIF)
        report->sarif = csk_sarif_start(&report->json);
    return report;
}

void csk_report_free(csk_report *report) {
    if (!report)
        return;
    csk_json_release(&report->json);
    csk_arena_release(&report->junit.arena);
    free(report);
}

static void count(csk_tally *tally, const csk_entry *entry) {
    tally->models++;
    tally->outcomes[entry->outcome]++;
    tally->warned += entry->outcome == CSK_OUTCOME_VERIFIED && entry->exit_code;
    tally->worst = entry->outcome > tally->worst ? entry->outcome : tally->worst;
    tally->exit_code = entry->exit_code > tally->exit_code ? entry->exit_code : tally->exit_code;
}

static csk_status add_json(csk_report *report, csk_entry *entry) {
    csk_json *json = &report->json;
    if (!(report->flags & CSK_REPORT_EACH))
        return csk_json_entry(json, json->root, entry);
    cJSON *object = csk_json_object(json, report->models, NULL);
    CSK_TRY(csk_json_entry(json, object, entry));
    csk_json_freeze(json, report->models, object);
    return CSK_OK;
}

static csk_status add(csk_report *report, csk_entry *entry) {
    const csk_status opened = csk_entry_open(entry);
    count(&report->tally, entry);
    CSK_TRY(opened);
    switch (report->format) {
    case CSK_REPORT_JSON:
        return add_json(report, entry);
    case CSK_REPORT_SARIF:
        return csk_sarif_add(&report->sarif, entry);
    case CSK_REPORT_JUNIT:
        return csk_junit_add(&report->junit, entry);
    default:
        return csk_print_entry(&report->terminal, entry);
    }
}

csk_status csk_report_add(csk_report *report, const char *name, csk_context *context,
                          csk_status status, const csk_result *result) {
    if (report->tally.models && !(report->flags & CSK_REPORT_EACH))
        return CSK_ERROR(context, CSK_NOWHERE, "a report on several models needs CSK_REPORT_EACH");
    if (status == CSK_OK && !result)
        return CSK_ERROR(context, CSK_NOWHERE,
                         "a report needs a result, or the status of a failure");
    csk_entry entry = {.name = name,
                       .context = context,
                       .status = status,
                       .result = status == CSK_OK ? result : NULL,
                       .flags = report->flags};
    const bool lost_before = context->lost_messages;
    csk_status added = add(report, &entry);
    csk_arena_release(&entry.arena);
    if (report->json.short_of_memory || context->lost_messages != lost_before)
        added = CSK_NO_MEMORY;
    report->status = added == CSK_OK ? report->status : added;
    return added;
}

csk_status csk_report_finish(csk_report *report) {
    FILE *stream = report->terminal.stream;
    const bool each = report->flags & CSK_REPORT_EACH;
    CSK_TRY(report->status);
    if (report->format == CSK_REPORT_TEXT && each)
        csk_print_tally(&report->terminal, &report->tally);
    if (report->format == CSK_REPORT_JSON && each)
        csk_json_tally(&report->json, report->json.root, &report->tally);
    if (report->format == CSK_REPORT_SARIF)
        csk_sarif_finish(&report->sarif, &report->tally);
    if (report->format == CSK_REPORT_JUNIT)
        CSK_TRY(csk_junit_write(&report->junit, &report->tally, stream));
    else if (report->format != CSK_REPORT_TEXT)
        CSK_TRY(csk_json_write(&report->json, stream, false));
    return fflush(stream) == 0 && !ferror(stream) ? CSK_OK : CSK_IO_ERROR;
}

int csk_report_exit_code(const csk_report *report) {
    return report->tally.exit_code;
}

void csk_write_diagnostics(csk_context *context, FILE *stream, unsigned flags) {
    csk_print_diagnostics(&(csk_terminal){stream, (flags & CSK_REPORT_COLOUR) != 0}, context,
                          "cosimkit", 0);
}
