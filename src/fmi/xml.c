#include "fmi/xml.h"

#include "base/number.h"
#include "base/suggest.h"

#include <inttypes.h>

static const csk_element *first_named(const csk_element *element, const char *name) {
    while (element && !csk_xml_is(element, name))
        element = element->next;
    return element;
}

const csk_element *csk_xml_child(const csk_element *parent, const char *name) {
    return parent ? first_named(parent->first, name) : NULL;
}

const csk_element *csk_xml_next(const csk_element *element) {
    return element ? first_named(element->next, element->name) : NULL;
}

const char *csk_xml_get(const csk_element *element, const char *attribute) {
    for (size_t i = 0; element && i < element->attribute_count; i++)
        if (strcmp(element->attributes[i].name, attribute) == 0)
            return element->attributes[i].value;
    return NULL;
}

csk_status csk_xml_need(csk_context *context, const csk_element *element, const char *attribute,
                        const char **out) {
    *out = csk_xml_get(element, attribute);
    return *out && **out ? CSK_OK
                         : CSK_ERROR(context, element->position, "<%s> needs the attribute %s",
                                     element->name, attribute);
}

static bool trimmed(const csk_element *element, const char *attribute, csk_text *out) {
    const char *value = csk_xml_get(element, attribute);
    if (value)
        *out = csk_text_trim(csk_text_of(value));
    return value != NULL;
}

csk_status csk_xml_boolean(csk_context *context, const csk_element *element, const char *attribute,
                           bool *out) {
    csk_text value;
    if (!trimmed(element, attribute, &value) || value.length == 0)
        return CSK_OK;
    *out = csk_text_is_any_case(value, "true") || csk_text_is(value, "1");
    if (*out || csk_text_is_any_case(value, "false") || csk_text_is(value, "0"))
        return CSK_OK;
    return CSK_ERROR(context, element->position, "%s must be true or false, not \"%.*s\"",
                     attribute, CSK_SHOW(value));
}

csk_status csk_xml_unsigned(csk_context *context, const csk_element *element, const char *attribute,
                            uint64_t most, uint64_t *out) {
    csk_text value;
    if (!trimmed(element, attribute, &value) || (csk_unsigned_parse(value, out) && *out <= most))
        return CSK_OK;
    return CSK_ERROR(context, element->position,
                     "%s must be a whole number from 0 to %" PRIu64 ", not \"%.*s\"", attribute,
                     most, CSK_SHOW(value));
}

csk_status csk_xml_number(csk_context *context, const csk_element *element, const char *attribute,
                          double *out) {
    csk_text value;
    if (!trimmed(element, attribute, &value) || csk_number_parse(value, out))
        return CSK_OK;
    return CSK_ERROR(context, element->position, "%s must be a number, not \"%.*s\"", attribute,
                     CSK_SHOW(value));
}

csk_status csk_xml_choice(csk_context *context, const csk_element *element, const char *attribute,
                          const char *const *words, size_t count, size_t *out) {
    csk_text value;
    if (!trimmed(element, attribute, &value) || value.length == 0)
        return CSK_OK;
    for (*out = 0; *out < count; ++*out)
        if (csk_text_is_any_case(value, words[*out]))
            return CSK_OK;
    csk_suggestion suggestion = csk_suggest_for(value);
    for (size_t i = 0; i < count; i++)
        csk_suggest_offer(&suggestion, csk_text_of(words[i]));
    return CSK_ERROR(context, element->position, "unknown %s \"%.*s\"%s", attribute,
                     CSK_SHOW(value), csk_suggest_hint(&suggestion, &context->arena));
}

bool csk_xml_word(const char **list, csk_text *out) {
    static const char blanks[] = " \t\r\n";
    const char *first = *list + strspn(*list, blanks);
    *out = (csk_text){first, strcspn(first, blanks)};
    *list = first + out->length;
    return out->length > 0;
}
