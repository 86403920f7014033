#include "format/hocon/print.h"

#include "base/memory_stream.h"
#include "format/hocon/scan.h"

#include <stdlib.h>

static size_t escaped_length(csk_text text, size_t i, uint32_t *point) {
    const unsigned char byte = (unsigned char)text.bytes[i];
    *point = byte;
    if (byte < 0x80)
        return byte < ' ' || byte == '"' || byte == '\\' || byte == 0x7f;
    const size_t length = csk_utf8_read((csk_text){text.bytes + i, text.length - i}, point);
    return length && csk_is_unsafe(*point) ? length : 0;
}

void csk_write_escaped(csk_writer *writer, csk_text text) {
    size_t first = 0;
    for (size_t i = 0; i < text.length; i++) {
        uint32_t point = 0;
        const size_t length = escaped_length(text, i, &point);
        if (length == 0)
            continue;
        csk_write(writer, (csk_text){text.bytes + first, i - first});
        i += length - 1;
        first = i + 1;
        char escape[sizeof "\\u0000"] = {'\\', (char)point};
        if (point != '"' && point != '\\')
            (void)snprintf(escape, sizeof escape, "\\u%04x", point & 0xffffU);
        csk_write_string(writer, escape);
    }
    csk_write(writer, (csk_text){text.bytes + first, text.length - first});
}

void csk_write_quoted(csk_writer *writer, csk_text text) {
    csk_write_string(writer, "\"");
    csk_write_escaped(writer, text);
    csk_write_string(writer, "\"");
}

bool csk_is_plain(csk_text text) {
    for (size_t i = 0; i < text.length; i++) {
        const char byte = text.bytes[i];
        const bool letter =
            (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') || byte == '_';
        if (!letter && (i == 0 || !((byte >= '0' && byte <= '9') || byte == '-')))
            return false;
    }
    return text.length && csk_unquoted_kind(text) == CSK_VALUE_STRING &&
           !csk_text_is(text, "include");
}

void csk_write_name(csk_writer *writer, csk_text text) {
    if (csk_is_plain(text))
        csk_write(writer, text);
    else
        csk_write_quoted(writer, text);
}

static void write_field(csk_writer *writer, const csk_field *field);

static void write_value(csk_writer *writer, const csk_value *value) {
    if (value->kind == CSK_VALUE_STRING) {
        csk_write_quoted(writer, csk_value_text(value));
    } else if (csk_value_is_scalar(value)) {
        csk_write(writer, csk_value_text(value));
    } else {
        const bool list = value->kind == CSK_VALUE_LIST;
        csk_write_string(writer, list ? "[" : "{");
        for (size_t i = 0; i < value->size; i++) {
            csk_write_string(writer, i ? ", " : "");
            if (list)
                write_value(writer, &value->items[i]);
            else
                write_field(writer, &value->fields[i]);
        }
        csk_write_string(writer, list ? "]" : "}");
    }
}

static void write_field(csk_writer *writer, const csk_field *field) {
    csk_write_name(writer, csk_field_key(field));
    csk_write_string(writer, " = ");
    write_value(writer, &field->value);
}

const char *csk_field_to_text(const csk_field *field, csk_arena *arena) {
    csk_memory_stream memory;
    if (csk_memory_open(&memory) != CSK_OK)
        return NULL;
    csk_writer writer;
    csk_writer_start(&writer, memory.stream);
    write_field(&writer, field);
    csk_writer_flush(&writer);
    if (csk_memory_close(&memory, CSK_OK) != CSK_OK)
        return NULL;
    const char *text = csk_arena_string(arena, memory.text, memory.size);
    free(memory.text);
    return text;
}
