/* XML as a small tree with positions. Nothing is fetched and no entity is expanded. Elements go by
 * their local names, since real files get their namespaces wrong. */
#ifndef CSK_FMI_XML_H
#define CSK_FMI_XML_H

#include "base/decode.h"

typedef struct csk_attribute {
    const char *name;
    const char *value;
} csk_attribute;

typedef struct csk_element {
    const char *name;
    const csk_attribute *attributes; /* those without a prefix */
    const struct csk_element *first; /* child */
    const struct csk_element *next;  /* sibling */
    uint32_t attribute_count;
    csk_position position;
} csk_element;

/* Whether the bytes begin as XML does, in any encoding. */
bool csk_is_xml(csk_bytes bytes);

/* Like csk_decode_source, but obeys the encoding that the file declares, and guesses none. */
csk_status csk_xml_source(csk_context *context, const char *name, csk_bytes bytes,
                          const csk_source **out);

/* Gives the root, in `arena`. Elements nest at most CSK_MAX_NESTING deep. Text is left out. */
csk_status csk_xml_parse(csk_context *context, const csk_source *source, csk_arena *arena,
                         const csk_element **out);

static inline bool csk_xml_is(const csk_element *element, const char *name) {
    return strcmp(element->name, name) == 0;
}

/* Each of these takes a NULL element, and gives NULL where there is nothing. */
const csk_element *csk_xml_child(const csk_element *parent, const char *name);
const csk_element *csk_xml_next(const csk_element *element); /* of the same name */
const char *csk_xml_get(const csk_element *element, const char *attribute);

#define CSK_XML_EACH(child, parent, name)                                                          \
    for (const csk_element *(child) = csk_xml_child((parent), (name)); (child);                    \
         (child) = csk_xml_next(child))

/* An attribute that must be there and not be empty. */
csk_status csk_xml_need(csk_context *context, const csk_element *element, const char *attribute,
                        const char **out);

/* These leave `*out` as it is where the attribute is absent. An empty Boolean or choice counts
 * as absent, since some exporters write those. */
csk_status csk_xml_boolean(csk_context *context, const csk_element *element, const char *attribute,
                           bool *out);
csk_status csk_xml_unsigned(csk_context *context, const csk_element *element, const char *attribute,
                            uint64_t most, uint64_t *out);
csk_status csk_xml_number(csk_context *context, const csk_element *element, const char *attribute,
                          double *out);
csk_status csk_xml_choice(csk_context *context, const csk_element *element, const char *attribute,
                          const char *const *words, size_t count, size_t *out);

/* Takes the next word of a list that blanks separate. False at its end. */
bool csk_xml_word(const char **list, csk_text *out);

#endif
