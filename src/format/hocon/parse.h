/* HOCON's grammar. Recursion is bounded by CSK_MAX_NESTING. */
#ifndef CSK_FORMAT_HOCON_PARSE_H
#define CSK_FORMAT_HOCON_PARSE_H

#include "format/hocon/scan.h"

typedef struct csk_open_file {
    const char *real_path; /* NULL if it has none */
    const struct csk_open_file *includer;
} csk_open_file;

typedef struct csk_parser {
    csk_document *document;
    csk_scanner scanner;
    csk_arena scratch;
    CSK_VECTOR(csk_field) fields; /* of the objects still open */
    CSK_VECTOR(csk_value) values; /* of the lists and concatenations still open */
    CSK_VECTOR(csk_text) path;    /* the keys that lead here from the root */
    size_t include_prefix;        /* how many of those lead to the present file */
    size_t depth;
    size_t open_lists;
    size_t include_depth;
    size_t include_count;
    const csk_open_file *file;
    bool has_substitutions;
    bool refused_include;
} csk_parser;

csk_status csk_parse_root(csk_parser *parser, const csk_source *source, csk_value *out);

/* Adds the fields of a whole file to the object that is open. */
csk_status csk_parse_file_fields(csk_parser *parser, const csk_source *source);

#endif
