#include "fmi/value.h"

#include "base/number.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

csk_channel csk_channel_of(const csk_description *description, const csk_variable *variable,
                           uint32_t count) {
    const csk_variable_type carrier =
        description->version == CSK_FMI_2 ? CSK_TYPE_INT32 : CSK_TYPE_INT64;
    return (csk_channel){variable, variable->reference,
                         variable->type == CSK_TYPE_ENUMERATION ? carrier : variable->type, count,
                         0};
}

csk_status csk_value_set_bytes(csk_value *value, csk_text bytes) {
    if (!value->buffer || value->buffer->capacity < bytes.length) {
        csk_buffer *larger = bytes.length < SIZE_MAX / 2
                                 ? realloc(value->buffer, sizeof *larger + bytes.length + 1)
                                 : NULL;
        CSK_NEED(larger);
        larger->capacity = bytes.length;
        value->buffer = larger;
    }
    memmove(value->buffer->bytes, bytes.bytes, bytes.length);
    value->buffer->bytes[bytes.length] = '\0';
    value->buffer->size = bytes.length;
    return CSK_OK;
}

csk_text csk_value_bytes(csk_value value) {
    return value.buffer ? (csk_text){value.buffer->bytes, value.buffer->size} : csk_text_of("");
}

double csk_value_number(csk_variable_type type, csk_value value) {
    if (csk_type_is_float(type))
        return value.real;
    if (csk_type_has_buffer(type))
        return NAN;
    return type == CSK_TYPE_UINT64 ? (double)value.natural : (double)value.integer;
}

bool csk_value_fits(csk_variable_type from, csk_variable_type to, csk_value value) {
    static const struct {
        int64_t least;
        uint64_t most;
    } ranges[CSK_TYPES] = {[CSK_TYPE_INT8] = {INT8_MIN, INT8_MAX},
                           [CSK_TYPE_UINT8] = {0, UINT8_MAX},
                           [CSK_TYPE_INT16] = {INT16_MIN, INT16_MAX},
                           [CSK_TYPE_UINT16] = {0, UINT16_MAX},
                           [CSK_TYPE_INT32] = {INT32_MIN, INT32_MAX},
                           [CSK_TYPE_UINT32] = {0, UINT32_MAX},
                           [CSK_TYPE_INT64] = {INT64_MIN, INT64_MAX},
                           [CSK_TYPE_UINT64] = {0, UINT64_MAX},
                           [CSK_TYPE_BOOLEAN] = {0, 1}};
    if (to == CSK_TYPE_FLOAT32)
        return isinf(value.real) || !isinf((float)value.real);
    if (to == CSK_TYPE_FLOAT64 || csk_type_has_buffer(to))
        return true;
    return from != CSK_TYPE_UINT64 && value.integer < 0 ? value.integer >= ranges[to].least
                                                        : value.natural <= ranges[to].most;
}

static bool parse_real(csk_text text, double *out) {
    const bool negative = csk_text_is_any_case(text, "-inf");
    *out = negative ? -INFINITY : INFINITY;
    return negative || csk_text_is_any_case(text, "inf") || csk_number_parse(text, out);
}

/* Tools write whole numbers as 3.0 and 1e3 too, which is exact while a double holds every digit. */
static bool parse_integer(csk_variable_type type, csk_text text, csk_value *out) {
    double real = 0;
    if (csk_unsigned_parse(text, &out->natural))
        return csk_value_fits(CSK_TYPE_UINT64, type, *out);
    if (!csk_integer_parse(text, &out->integer)) {
        if (!csk_number_parse(text, &real) || real != floor(real) ||
            fabs(real) >= ldexp(1, DBL_MANT_DIG))
            return false;
        out->integer = (int64_t)real;
    }
    return csk_value_fits(CSK_TYPE_INT64, type, *out);
}

static csk_status parse_binary(csk_text text, csk_value *out) {
    CSK_TRY(csk_value_set_bytes(out, (csk_text){text.bytes, text.length / 2}));
    for (size_t i = 0; i < text.length / 2; i++) {
        const int high = csk_hexadecimal_digit(text.bytes[2 * i]);
        const int low = csk_hexadecimal_digit(text.bytes[2 * i + 1]);
        if (high < 0 || low < 0)
            return CSK_BAD_INPUT;
        out->buffer->bytes[i] = (char)(16 * high + low);
    }
    return text.length % 2 ? CSK_BAD_INPUT : CSK_OK;
}

static bool parse_scalar(const csk_description *description, const csk_channel *channel,
                         csk_text text, csk_value *out) {
    if (csk_type_is_float(channel->type))
        return parse_real(text, &out->real) &&
               csk_value_fits(CSK_TYPE_FLOAT64, channel->type, *out);
    out->integer = csk_text_is_any_case(text, "true");
    if (channel->type == CSK_TYPE_BOOLEAN && (out->integer || csk_text_is_any_case(text, "false")))
        return true;
    const csk_id items = channel->variable->items;
    const csk_id item =
        items == CSK_NONE ? CSK_NONE : csk_names_find(&description->items, items, text);
    return parse_integer(
        channel->type, item == CSK_NONE ? text : csk_text_of(description->starts.items[item]), out);
}

csk_status csk_value_parse(const csk_description *description, const csk_channel *channel,
                           csk_text text, csk_value *out) {
    if (channel->type == CSK_TYPE_STRING)
        return csk_value_set_bytes(out, text);
    if (channel->type == CSK_TYPE_BINARY)
        return parse_binary(csk_text_trim(text), out);
    return parse_scalar(description, channel, csk_text_trim(text), out) ? CSK_OK : CSK_BAD_INPUT;
}

csk_status csk_values_copy(const csk_channel *channel, csk_value *to, const csk_value *from) {
    for (size_t i = 0; i < channel->count; i++) {
        if (csk_type_has_buffer(channel->type))
            CSK_TRY(csk_value_set_bytes(&to[i], csk_value_bytes(from[i])));
        else
            to[i] = from[i];
    }
    return CSK_OK;
}

void csk_values_release(const csk_channel *channel, csk_value *values) {
    for (size_t i = 0; csk_type_has_buffer(channel->type) && i < channel->count; i++) {
        free(values[i].buffer);
        values[i].buffer = NULL;
    }
}
