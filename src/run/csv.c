#include "run/csv.h"

#include "base/number.h"
#include "run/visible.h"

static bool looks_like_formula(csk_text text) {
    const csk_text trimmed = csk_text_trim(text);
    return (trimmed.length > 0 && strchr("=+-@", *trimmed.bytes)) ||
           (text.length > 0 && *text.bytes == '\t');
}

/* Some spreadsheets split at semicolons or tabs, which could begin a formula in mid-text. */
static bool needs_quotes(csk_text text) {
    return strpbrk(text.bytes, ",;\"\n\t") || csk_text_trim(text).length != text.length;
}

static void write_text(csk_writer *writer, csk_text text, bool quoted) {
    char buffer[CSK_VISIBLE_SIZE];
    csk_write_string(writer, quoted ? "\"" : "");
    csk_write_string(writer, looks_like_formula(text) ? "'" : "");
    while (text.length > 0) {
        const csk_text character = csk_take_visible(&text, buffer);
        csk_write(writer, *character.bytes == '"' ? csk_text_of("\"\"") : character);
    }
    csk_write_string(writer, quoted ? "\"" : "");
}

static void write_hexadecimal(csk_writer *writer, csk_text bytes) {
    static const char digits[] = "0123456789abcdef";
    for (size_t i = 0; i < bytes.length; i++) {
        const unsigned char byte = (unsigned char)bytes.bytes[i];
        csk_write(writer, (csk_text){(const char[]){digits[byte / 16], digits[byte % 16]}, 2});
    }
}

static void write_value(csk_writer *writer, csk_variable_type type, csk_value value) {
    char text[CSK_NUMBER_TEXT_SIZE];
    if (type == CSK_TYPE_FLOAT64)
        csk_write(writer, csk_number_format(value.real, text));
    else if (type == CSK_TYPE_FLOAT32)
        csk_write(writer, csk_float_format((float)value.real, text));
    else if (type == CSK_TYPE_UINT64)
        csk_write(writer, csk_unsigned_format(value.natural, text));
    else if (type == CSK_TYPE_STRING)
        write_text(writer, csk_value_bytes(value), true);
    else if (type == CSK_TYPE_BINARY)
        write_hexadecimal(writer, csk_value_bytes(value));
    else
        csk_write(writer, csk_integer_format(value.integer, text));
}

void csk_csv_header(csk_writer *writer, const csk_columns *columns) {
    csk_write_string(writer, "time");
    for (size_t i = 0; i < columns->list.count; i++) {
        const csk_text name = csk_text_of(columns->list.items[i].name);
        csk_write_string(writer, ",");
        write_text(writer, name, needs_quotes(name));
    }
    csk_write_string(writer, "\n");
}

void csk_csv_row(csk_writer *writer, const csk_columns *columns, double time,
                 const csk_value *outputs) {
    write_value(writer, CSK_TYPE_FLOAT64, (csk_value){.real = time});
    for (size_t i = 0; i < columns->list.count; i++) {
        const csk_column *column = &columns->list.items[i];
        csk_write_string(writer, ",");
        write_value(writer, column->channel->type, outputs[column->offset]);
    }
    csk_write_string(writer, "\n");
}
