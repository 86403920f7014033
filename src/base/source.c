#include "base/source.h"

enum {
    BLOCK = 256
};

csk_status csk_source_add(csk_context *context, const char *name, csk_text text,
                          const csk_source **out) {
    size_t whole = CSK_NOWHERE + 1;
    if (context->sources.count) {
        const csk_source *last = context->sources.items[context->sources.count - 1];
        whole = last->start + last->text.length + 1;
    }
    if (whole + text.length + 2 >= UINT32_MAX)
        return CSK_FAIL(context, CSK_LIMIT, CSK_NOWHERE,
                        "%s: the files together exceed the limit of 4 GiB", name);
    csk_source *source = CSK_NEW(&context->arena, csk_source, 1);
    CSK_NEED(source);
    *source = (csk_source){.name = csk_arena_string(&context->arena, name, strlen(name)),
                           .text = text,
                           .whole = (csk_position)whole,
                           .start = (csk_position)whole + 1};
    CSK_NEED(source->name);
    *out = source;
    return CSK_PUSH(&context->arena, &context->sources, source);
}

static csk_source *source_at(const csk_context *context, csk_position position) {
    size_t low = 0;
    for (size_t high = context->sources.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (context->sources.items[middle]->whole <= position)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? context->sources.items[low - 1] : NULL;
}

const char *csk_source_name(const csk_context *context, csk_position position) {
    const csk_source *source = source_at(context, position);
    return source ? source->name : "";
}

static bool index_lines(csk_context *context, csk_source *source) {
    if (source->lines.count)
        return true;
    const char *end = source->text.bytes + source->text.length;
    for (const char *line = source->text.bytes; line;) {
        if (CSK_PUSH(&context->arena, &source->lines, (csk_id)(line - source->text.bytes)) !=
            CSK_OK) {
            source->lines.count = 0;
            context->lost_messages = true;
            return false;
        }
        line = memchr(line, '\n', (size_t)(end - line));
        line = line ? line + 1 : NULL;
    }
    return true;
}

/* Counts from 1; 0 where the position has no line. */
static size_t line_number(csk_context *context, csk_source *source, csk_position position) {
    if (!source || position < source->start || !index_lines(context, source))
        return 0;
    size_t low = 0;
    for (size_t high = source->lines.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (source->lines.items[middle] <= position - source->start)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static bool index_characters(csk_context *context, csk_source *source) {
    if (source->characters)
        return true;
    const size_t blocks = source->text.length / BLOCK;
    source->characters = CSK_NEW(&context->arena, csk_id, blocks + 1);
    for (size_t i = 0; source->characters && i < blocks; i++)
        source->characters[i + 1] =
            source->characters[i] +
            (csk_id)csk_utf8_count((csk_text){source->text.bytes + i * BLOCK, BLOCK});
    return source->characters != NULL;
}

static size_t characters_before(const csk_source *source, size_t offset) {
    const size_t rest = offset % BLOCK;
    return source->characters[offset / BLOCK] +
           csk_utf8_count((csk_text){source->text.bytes + offset - rest, rest});
}

/* Takes constant time even where a whole file is one line. */
static size_t count_characters(csk_context *context, csk_source *source, size_t first, size_t end) {
    if (end - first > (size_t)2 * BLOCK && index_characters(context, source))
        return characters_before(source, end) - characters_before(source, first);
    return csk_utf8_count((csk_text){source->text.bytes + first, end - first});
}

csk_location csk_locate(csk_context *context, csk_position position) {
    csk_source *source = source_at(context, position);
    csk_location location = {source ? source->name : NULL, line_number(context, source, position),
                             0};
    if (!source || location.line == 0)
        return location;
    location.column = 1 + count_characters(context, source, source->lines.items[location.line - 1],
                                           position - source->start);
    return location;
}

csk_text csk_source_line(csk_context *context, csk_position position, size_t *offset) {
    csk_source *source = source_at(context, position);
    const size_t line = line_number(context, source, position);
    *offset = 0;
    if (line == 0)
        return (csk_text){NULL, 0};
    const size_t first = source->lines.items[line - 1];
    const size_t end =
        line < source->lines.count ? source->lines.items[line] - 1 : source->text.length;
    *offset = position - source->start - first;
    return (csk_text){source->text.bytes + first, end - first};
}

csk_position csk_source_line_position(csk_context *context, const csk_source *source, size_t line) {
    csk_source *indexed = source_at(context, source->whole);
    if (!indexed || !index_lines(context, indexed) || line == 0 || line > indexed->lines.count)
        return source->whole;
    const csk_id first = indexed->lines.items[line - 1];
    return source->start + first + (csk_position)strspn(source->text.bytes + first, " \t");
}
