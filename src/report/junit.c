#include "report/junit.h"

#include "base/memory_stream.h"
#include "report/verdict_text.h"

#include <libxml/xmlwriter.h>
#include <stdlib.h>

typedef csk_status printer(const csk_terminal *terminal, csk_entry *entry);

static csk_status print_diagnostics(const csk_terminal *terminal, csk_entry *entry) {
    csk_print_diagnostics(terminal, entry->context, entry->name, 0);
    return CSK_OK;
}

/* Text that is safe on a terminal has no character that XML forbids. */
static csk_status capture(csk_junit *junit, csk_entry *entry, printer *print, const char **out) {
    csk_memory_stream memory;
    CSK_TRY(csk_memory_open(&memory));
    CSK_TRY(csk_memory_close(&memory, print(&(csk_terminal){memory.stream, false}, entry)));
    *out = memory.size ? csk_arena_string(&junit->arena, memory.text, memory.size) : NULL;
    free(memory.text);
    return *out || !memory.size ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status describe_problem(csk_junit *junit, csk_entry *entry, csk_junit_case *out) {
    const char *message = csk_entry_error(entry);
    out->problem = entry->outcome < CSK_OUTCOME_BAD_INPUT ? "failure" : "error";
    out->type = csk_outcome_name(entry->outcome);
    if (entry->outcome == CSK_OUTCOME_VIOLATED) {
        out->type = csk_result_rule(entry->result);
        message = csk_result_message(entry->result);
        CSK_TRY(capture(junit, entry, csk_print_violation, &out->explanation));
    } else {
        out->explanation = out->diagnostics;
        out->diagnostics = NULL;
    }
    if (entry->outcome == CSK_OUTCOME_VERIFIED) {
        out->type = "strict";
        message =
            csk_say_count(&entry->words, csk_warning_count(entry->context), "warning", "warnings");
    }
    CSK_NEED(out->message = csk_visible_text(&junit->arena, message));
    return csk_wording_status(&entry->words);
}

csk_status csk_junit_add(csk_junit *junit, csk_entry *entry) {
    csk_junit_case added = {.name = csk_visible_text(&junit->arena, entry->name)};
    CSK_NEED(added.name);
    CSK_TRY(capture(junit, entry, print_diagnostics, &added.diagnostics));
    if (entry->outcome == CSK_OUTCOME_VERIFIED)
        CSK_TRY(capture(junit, entry, csk_print_entry, &added.output));
    if (entry->exit_code)
        CSK_TRY(describe_problem(junit, entry, &added));
    return CSK_PUSH(&junit->arena, &junit->cases, added);
}

static const xmlChar *xml(const char *text) {
    return (const xmlChar *)text;
}

static bool open_element(xmlTextWriter *writer, const char *name) {
    return xmlTextWriterStartElement(writer, xml(name)) >= 0;
}

static bool put_attribute(xmlTextWriter *writer, const char *name, const char *value) {
    return xmlTextWriterWriteAttribute(writer, xml(name), xml(value)) >= 0;
}

static bool put_count(xmlTextWriter *writer, const char *name, size_t count) {
    return xmlTextWriterWriteFormatAttribute(writer, xml(name), "%zu", count) >= 0;
}

static bool close_element(xmlTextWriter *writer, const char *text) {
    return (!text || xmlTextWriterWriteString(writer, xml(text)) >= 0) &&
           xmlTextWriterEndElement(writer) >= 0;
}

static bool put_text(xmlTextWriter *writer, const char *name, const char *text) {
    return !text || (open_element(writer, name) && close_element(writer, text));
}

static bool put_case(xmlTextWriter *writer, const csk_junit_case *one) {
    return open_element(writer, "testcase") && put_attribute(writer, "name", one->name) &&
           put_attribute(writer, "classname", "cosim-verify") &&
           put_attribute(writer, "file", one->name) &&
           (!one->problem ||
            (open_element(writer, one->problem) && put_attribute(writer, "type", one->type) &&
             put_attribute(writer, "message", one->message) &&
             close_element(writer, one->explanation))) &&
           put_text(writer, "system-out", one->output) &&
           put_text(writer, "system-err", one->diagnostics) && close_element(writer, NULL);
}

static bool open_suite(xmlTextWriter *writer, const char *element, const csk_tally *tally) {
    const size_t *outcomes = tally->outcomes;
    return open_element(writer, element) && put_attribute(writer, "name", "cosim-verify") &&
           put_count(writer, "tests", tally->models) &&
           put_count(writer, "failures",
                     outcomes[CSK_OUTCOME_VIOLATED] + outcomes[CSK_OUTCOME_NO_ALGORITHM] +
                         tally->warned) &&
           put_count(writer, "errors",
                     outcomes[CSK_OUTCOME_BAD_INPUT] + outcomes[CSK_OUTCOME_LIMIT]);
}

/* A failed write stays in the stream's error flag; libxml2 would print a message of its own. */
static int write_bytes(void *stream, const char *bytes, int size) {
    (void)fwrite(bytes, 1, (size_t)size, stream);
    return size;
}

csk_status csk_junit_write(const csk_junit *junit, const csk_tally *tally, FILE *stream) {
    xmlOutputBuffer *output = xmlOutputBufferCreateIO(write_bytes, NULL, stream, NULL);
    CSK_NEED(output);
    xmlTextWriter *writer = xmlNewTextWriter(output);
    if (!writer) {
        (void)xmlOutputBufferClose(output);
        return CSK_NO_MEMORY;
    }
    bool written = xmlTextWriterSetIndent(writer, 1) >= 0 &&
                   xmlTextWriterStartDocument(writer, NULL, "UTF-8", NULL) >= 0 &&
                   open_suite(writer, "testsuites", tally) &&
                   open_suite(writer, "testsuite", tally);
    for (size_t i = 0; written && i < junit->cases.count; i++)
        written = put_case(writer, &junit->cases.items[i]);
    written = written && xmlTextWriterEndDocument(writer) >= 0;
    xmlFreeTextWriter(writer);
    return written ? CSK_OK : CSK_NO_MEMORY;
}
