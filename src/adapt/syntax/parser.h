/* What the parts of the parser share. Parsing stops at the first error. */
#ifndef CSK_ADAPT_SYNTAX_PARSER_H
#define CSK_ADAPT_SYNTAX_PARSER_H

#include "adapt/syntax/lexer.h"
#include "adapt/syntax/tree.h"

typedef struct csk_sa_parser {
    csk_sa_lexer lexer;
    csk_sa_tree *tree;
    unsigned depth;
} csk_sa_parser;

static inline bool csk_sa_at(const csk_sa_parser *parser, const char *token) {
    return csk_text_is(parser->lexer.text, token);
}

static inline csk_status csk_sa_next(csk_sa_parser *parser) {
    return csk_sa_advance(&parser->lexer);
}

/* Raises "expected `wanted`, found ...". */
void csk_sa_complain(const csk_sa_parser *parser, const char *wanted);
#define CSK_SA_EXPECTED(parser, wanted)                                                            \
    (csk_sa_complain((parser), (wanted)), (csk_status)CSK_BAD_INPUT)

csk_status csk_sa_expect(csk_sa_parser *parser, const char *token);

/* Goes past `token` if it is next. */
csk_status csk_sa_accept(csk_sa_parser *parser, const char *token, bool *found);

csk_status csk_sa_parse_word(csk_sa_parser *parser, const char *wanted, csk_text *out);
csk_status csk_sa_parse_string(csk_sa_parser *parser, const char *wanted, csk_text *out);
csk_status csk_sa_parse_name(csk_sa_parser *parser, const char *wanted, csk_sa_name *out);

/* An optional type, then a name. */
csk_status csk_sa_parse_symbol(csk_sa_parser *parser, csk_sa_kind kind, csk_sa_symbol **out);

/* The present token is one that statements and expressions keep for themselves. */
bool csk_sa_at_reserved(const csk_sa_parser *parser);

/* Counts a level of brackets or blocks against the limit. The caller lowers `depth` again. */
csk_status csk_sa_descend(csk_sa_parser *parser);

csk_status csk_sa_parse_expression(csk_sa_parser *parser, csk_sa_expression **out);

/* `a := 1, Real b := 2;` */
csk_status csk_sa_parse_declarations(csk_sa_parser *parser, csk_sa_kind kind, csk_sa_symbols *out);
csk_status csk_sa_parse_block(csk_sa_parser *parser, csk_sa_block *out);

#endif
