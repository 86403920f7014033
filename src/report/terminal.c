#include "report/terminal.h"

#include "base/memory_stream.h"
#include "base/source.h"
#include "report/width.h"

#include <stdlib.h>

enum {
    SHOWN_BEFORE = 60,
    SHOWN_IN_ALL = 100
};

void csk_print_style(const csk_terminal *terminal, csk_style style) {
    static const char *const codes[] = {
        [CSK_STYLE_PLAIN] = "0",      [CSK_STYLE_BOLD] = "0;1",  [CSK_STYLE_ERROR] = "1;31",
        [CSK_STYLE_WARNING] = "1;35", [CSK_STYLE_NOTE] = "1;36", [CSK_STYLE_GOOD] = "1;32"};
    if (terminal->colour)
        (void)fprintf(terminal->stream, "\033[%sm", codes[style]);
}

size_t csk_print_text(const csk_terminal *terminal, csk_text text) {
    size_t width = 0;
    for (size_t i = 0; i < text.length;) {
        uint32_t code_point = 0;
        const size_t length =
            csk_utf8_read((csk_text){text.bytes + i, text.length - i}, &code_point);
        char escape[sizeof "\\U00000000"];
        csk_text shown = {text.bytes + i, length};
        if (length && code_point == '\t') {
            shown = csk_text_of(" ");
        } else if (!length || csk_is_unsafe(code_point)) {
            (void)snprintf(escape, sizeof escape, length ? "\\u%04x" : "\\x%02x",
                           (unsigned)code_point);
            shown = csk_text_of(escape);
        }
        if (terminal)
            (void)fwrite(shown.bytes, 1, shown.length, terminal->stream);
        width += shown.bytes == text.bytes + i ? csk_width_of(code_point) : shown.length;
        i += length ? length : 1;
    }
    return width;
}

/* The offset of the character that follows the first `count`. */
static size_t skip_characters(const char *text, size_t count) {
    size_t offset = 0;
    while (text[offset] && (csk_utf8_continues(text[offset]) || count-- > 0))
        offset++;
    return offset;
}

size_t csk_print_abridged(const csk_terminal *terminal, const char *text, size_t most) {
    const csk_text whole = csk_text_of(text);
    const csk_text dots = CSK_LITERAL("...");
    const size_t count = csk_utf8_count(whole);
    if (count <= most)
        return csk_print_text(terminal, whole);
    const size_t kept = (most - dots.length) / 2;
    size_t width = csk_print_text(terminal, (csk_text){text, skip_characters(text, kept)});
    width += csk_print_text(terminal, dots);
    return width +
           csk_print_text(terminal, csk_text_of(text + skip_characters(text, count - kept)));
}

const char *csk_visible_text(csk_arena *arena, const char *text) {
    csk_memory_stream memory;
    if (csk_memory_open(&memory) != CSK_OK)
        return NULL;
    (void)csk_print_text(&(csk_terminal){memory.stream, false}, csk_text_of(text));
    if (csk_memory_close(&memory, CSK_OK) != CSK_OK)
        return NULL;
    const char *visible = csk_arena_string(arena, memory.text, memory.size);
    free(memory.text);
    return visible;
}

void csk_print_heading(const csk_terminal *terminal, csk_context *context, const char *program,
                       const csk_message *message) {
    static const struct {
        const char *word;
        csk_style style;
    } severities[] = {[CSK_SEVERITY_ERROR] = {"error", CSK_STYLE_ERROR},
                      [CSK_SEVERITY_WARNING] = {"warning", CSK_STYLE_WARNING},
                      [CSK_SEVERITY_REMARK] = {"note", CSK_STYLE_NOTE},
                      [CSK_SEVERITY_NOTE] = {"note", CSK_STYLE_NOTE}};
    const csk_location location = csk_locate(context, message->position);
    csk_print_style(terminal, CSK_STYLE_BOLD);
    (void)csk_print_text(terminal, csk_text_of(location.file ? location.file : program));
    if (location.line)
        (void)fprintf(terminal->stream, ":%zu:%zu", location.line, location.column);
    (void)fputs(": ", terminal->stream);
    csk_print_style(terminal, severities[message->severity].style);
    (void)fprintf(terminal->stream, "%s: ", severities[message->severity].word);
    csk_print_style(terminal, CSK_STYLE_PLAIN);
    (void)csk_print_abridged(terminal, message->text, CSK_LONGEST_MESSAGE);
    if (message->code)
        (void)fprintf(terminal->stream, " [%s]", message->code);
    (void)fputc('\n', terminal->stream);
}

static size_t character_start(csk_text line, size_t offset) {
    if (offset >= line.length)
        return line.length;
    while (offset && csk_utf8_continues(line.bytes[offset]))
        offset--;
    return offset;
}

void csk_print_excerpt(const csk_terminal *terminal, csk_context *context, csk_position position) {
    size_t offset = 0;
    const csk_text line = csk_source_line(context, position, &offset);
    if (!line.bytes)
        return;
    const bool cut = line.length > SHOWN_IN_ALL && offset > SHOWN_BEFORE;
    const size_t first = character_start(line, cut ? offset - SHOWN_BEFORE / 2 : 0);
    const size_t end = character_start(line, first + SHOWN_IN_ALL);
    const int margin = fprintf(terminal->stream, "%5zu ", csk_locate(context, position).line);
    (void)fputs(cut ? "| ..." : "| ", terminal->stream);
    (void)csk_print_text(terminal, (csk_text){line.bytes + first, end - first});
    const size_t lead =
        (cut ? 3 : 0) + csk_print_text(NULL, (csk_text){line.bytes + first, offset - first});
    (void)fprintf(terminal->stream, "%s\n%*s| %*s", end < line.length ? "..." : "", margin, "",
                  (int)lead, "");
    csk_print_style(terminal, CSK_STYLE_GOOD);
    (void)fputc('^', terminal->stream);
    csk_print_style(terminal, CSK_STYLE_PLAIN);
    (void)fputc('\n', terminal->stream);
}

void csk_print_diagnostics(const csk_terminal *terminal, csk_context *context, const char *program,
                           size_t first) {
    for (size_t i = first; i < context->messages.count; i++) {
        csk_print_heading(terminal, context, program, &context->messages.items[i]);
        csk_print_excerpt(terminal, context, context->messages.items[i].position);
    }
}
