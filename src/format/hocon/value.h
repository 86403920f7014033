/* The tree of a HOCON or JSON file. Text without escapes points into the source. */
#ifndef CSK_FORMAT_HOCON_VALUE_H
#define CSK_FORMAT_HOCON_VALUE_H

#include "base/context.h"

typedef enum csk_value_kind {
    CSK_VALUE_STRING,
    CSK_VALUE_NUMBER,
    CSK_VALUE_BOOLEAN,
    CSK_VALUE_NULL,
    CSK_VALUE_OBJECT,
    CSK_VALUE_LIST,
    /* The rest exist only until the document is resolved. */
    CSK_VALUE_SPACE,   /* between the pieces of a concatenation */
    CSK_VALUE_MISSING, /* an optional substitution that found nothing */
    CSK_VALUE_SUBSTITUTION,
    CSK_VALUE_CONCATENATION,
    CSK_VALUE_MERGE /* the values given to one key, oldest first */
} csk_value_kind;

typedef struct csk_field csk_field;

typedef struct csk_substitution {
    const csk_text *path;
    size_t length;
    size_t prefix; /* the leading keys that say where its file was included */
    size_t shared; /* the leading keys that also lead to the substitution itself */
    bool optional;
    bool appends; /* it stands for the older value in `+=` */
} csk_substitution;

enum {
    CSK_VALUE_SIZE_BITS = 26,
    CSK_MAX_VALUE_SIZE = (1 << CSK_VALUE_SIZE_BITS) - 1
};

/* Sixteen bytes, since a large model has tens of millions. */
typedef struct csk_value {
    union {
        const char *bytes; /* every scalar keeps its text */
        struct csk_value *items;
        csk_field *fields;
        const csk_substitution *substitution;
    };
    csk_position position;
    unsigned size : CSK_VALUE_SIZE_BITS; /* bytes, items or fields */
    unsigned kind : 4;
    bool busy : 1;    /* being resolved */
    bool settled : 1; /* resolved, with everything inside it */
} csk_value;

struct csk_field {
    const char *key;
    csk_position position;
    unsigned key_length : CSK_VALUE_SIZE_BITS;
    bool dotted : 1;     /* only the leading part of a dotted key */
    bool repeated : 1;   /* written again; see csk_document_repeat */
    bool referenced : 1; /* a substitution outside it uses it */
    bool replaces : 1;   /* it began again after a value that hides all older ones */
    csk_value value;
};

typedef struct csk_repeat {
    csk_position first;
    csk_position again;
} csk_repeat;

typedef struct csk_document {
    csk_context *context;
    csk_arena arena;
    const csk_source *source;
    csk_value root; /* an object, or a list */
    CSK_VECTOR(csk_repeat) repeats;
    size_t merged_fields; /* how many have been copied to merge objects */
    bool resolving;       /* substitutions are under way, and they override keys on purpose */
} csk_document;

static inline csk_text csk_value_text(const csk_value *value) {
    return (csk_text){value->bytes, value->size};
}

static inline csk_text csk_field_key(const csk_field *field) {
    return (csk_text){field->key, field->key_length};
}

/* A string, a number, a Boolean or null. */
static inline bool csk_value_is_scalar(const csk_value *value) {
    return value->kind <= CSK_VALUE_NULL;
}

static inline bool csk_value_is_pending(const csk_value *value) {
    return value->kind >= CSK_VALUE_SUBSTITUTION;
}

/* Raises the error for a string, a list or an object with more than CSK_MAX_VALUE_SIZE parts. */
void csk_value_too_large(csk_document *document, csk_position position);

/* Sets everything but the value's pointer. */
static inline csk_status csk_value_make(csk_document *document, csk_value_kind kind, size_t size,
                                        csk_position position, csk_value *out) {
    if (size > CSK_MAX_VALUE_SIZE) {
        csk_value_too_large(document, position);
        return CSK_LIMIT;
    }
    *out = (csk_value){.position = position, .size = size & CSK_MAX_VALUE_SIZE, .kind = kind & 15U};
    return CSK_OK;
}

/* A list, a concatenation or a merge of a copy of these items. */
csk_status csk_make_sequence(csk_document *document, csk_value_kind kind, const csk_value *items,
                             size_t count, csk_position position, csk_value *out);

/* NULL if `object` is not an object, or lacks the key. O(fields). */
const csk_field *csk_value_field(const csk_value *object, const char *key);

/* "a string", "an object" and so on. */
const char *csk_value_description(const csk_value *value);

#endif
