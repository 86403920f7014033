/* What the readers of a model file share: typed access to the tree, and errors that do not stop
 * the reading, so that one run reports several. */
#ifndef CSK_FORMAT_READER_H
#define CSK_FORMAT_READER_H

#include "base/limits.h"
#include "format/hocon/document.h"
#include "model/model.h"
#include "model/resolve.h"

typedef struct csk_reader {
    csk_context *context;
    const csk_document *document;
    csk_model *model;
    csk_arena scratch;
    bool failed;
} csk_reader;

/* A key of our files, and its spelling in Scenario-Verifier's JSON where that differs. */
typedef struct csk_key {
    csk_text name;
    csk_text alias;
} csk_key;

#define CSK_KEY(literal)                                                                           \
    { .name = CSK_LITERAL(literal) }
#define CSK_KEY_OR(literal, other)                                                                 \
    { .name = CSK_LITERAL(literal), .alias = CSK_LITERAL(other) }

/* One kind of object. */
typedef struct csk_keys {
    const char *what; /* such as "a unit" */
    const csk_key *keys;
    size_t count;
    bool keeps_extras; /* unknown keys are stored in the scenario, under `owner` */
    csk_owner owner;
    bool repeats_are_errors; /* the object is part of an action or a connection */
} csk_keys;

/* Sets `found[i]` to the field for key i, or to NULL where it is absent or null. An unknown key is
 * a warning, unless format/stray_keys.h refuses it. */
csk_status csk_read_keys(csk_reader *reader, const csk_value *object, const csk_keys *keys,
                         csk_id owner, const csk_field **found);

/* Warns if `field`, which defines `what`, is merged from two definitions or hides an older one. */
void csk_warn_if_redefined(csk_reader *reader, const csk_field *field, const char *what);

/* Turns bad input into CSK_OK with `failed` set, until too many errors have been raised. */
static inline csk_status csk_go_on(csk_reader *reader, csk_status status) {
    if (status != CSK_BAD_INPUT)
        return status;
    reader->failed = true;
    return reader->context->error_count > CSK_MAX_ERRORS ? status : CSK_OK;
}

#define CSK_GO_ON(reader, call) CSK_TRY(csk_go_on((reader), (call)))

/* Raises "expected `what`, but found ...". */
void csk_complain(csk_reader *reader, const csk_value *value, const char *what);
#define CSK_EXPECTED(reader, value, what)                                                          \
    (csk_complain((reader), (value), (what)), (csk_status)CSK_BAD_INPUT)

/* The members of an optional field. An empty list and an empty object stand for each other. */
csk_status csk_read_members(csk_reader *reader, const csk_field *field, csk_value_kind kind,
                            const csk_value **out);

/* Any scalar that is not null or empty. */
csk_status csk_read_text(csk_reader *reader, const csk_value *value, const char *what,
                         csk_text *out);

/* One of two words, in any case. */
csk_status csk_read_choice(csk_reader *reader, const csk_value *value, const char *no,
                           const char *yes, bool *out);

/* Also takes HOCON's yes, no, on and off. */
csk_status csk_read_boolean(csk_reader *reader, const csk_value *value, bool *out);

/* A decimal or a fraction that is positive, or zero where that is allowed. */
csk_status csk_read_duration(csk_reader *reader, const csk_field *field, bool zero_allowed,
                             csk_rational *out);

/* `unit.port`, or `{fmu, port}`. */
csk_status csk_read_reference(csk_reader *reader, const csk_value *value, csk_port_reference *out);

csk_status csk_read_unit_name(csk_reader *reader, const csk_value *value, csk_id *out);
csk_status csk_read_port_name(csk_reader *reader, const csk_value *value, csk_direction direction,
                              csk_id *out);

/* Refuses a clock field that is not empty. */
csk_status csk_refuse_clocks(csk_reader *reader, const csk_field *field);

#endif
