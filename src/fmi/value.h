/* The values of FMU variables, in one form for both versions of the standard. */
#ifndef CSK_FMI_VALUE_H
#define CSK_FMI_VALUE_H

#include "fmi/description.h"

/* A string or a binary value. A null byte follows its `size` bytes. */
typedef struct csk_buffer {
    size_t size;
    size_t capacity;
    char bytes[];
} csk_buffer;

/* One element. Zeroed, it is 0, false or empty. It owns its buffer, so copy and release values
 * through the functions below. */
typedef union csk_value {
    double real;      /* both widths */
    int64_t integer;  /* Booleans, and every integer type but one */
    uint64_t natural; /* UInt64 */
    csk_buffer *buffer;
} csk_value;

/* A variable as one instance has it. */
typedef struct csk_channel {
    const csk_variable *variable;
    uint32_t reference;
    csk_variable_type type; /* an enumeration has the integer type that carries it */
    uint32_t count;         /* of its elements; 0 if it has no value that we can reach */
    uint32_t offset;        /* of the first, in an array that has every port of its direction */
} csk_channel;

csk_channel csk_channel_of(const csk_description *description, const csk_variable *variable,
                           uint32_t count);

static inline bool csk_type_has_buffer(csk_variable_type type) {
    return type == CSK_TYPE_STRING || type == CSK_TYPE_BINARY;
}

/* Reuses the value's buffer where it is large enough. */
csk_status csk_value_set_bytes(csk_value *value, csk_text bytes);
csk_text csk_value_bytes(csk_value value);

/* NaN for a string or a binary value. */
double csk_value_number(csk_variable_type type, csk_value value);

/* Whether a variable of the type `to` can hold it. Its bits are then the same in both types. */
bool csk_value_fits(csk_variable_type from, csk_variable_type to, csk_value value);

/* Reads a number, `true` or `false`, an enumeration's item, a string, or a binary value in
 * hexadecimal. Gives CSK_BAD_INPUT, with no diagnostic, if the channel cannot hold it. */
csk_status csk_value_parse(const csk_description *description, const csk_channel *channel,
                           csk_text text, csk_value *out);

/* Each acts on the channel's `count` elements. */
csk_status csk_values_copy(const csk_channel *channel, csk_value *to, const csk_value *from);
void csk_values_release(const csk_channel *channel, csk_value *values);

#endif
