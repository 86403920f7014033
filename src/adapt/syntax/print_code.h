/* Writing expressions and statements so that they parse back to the same tree. */
#ifndef CSK_ADAPT_SYNTAX_PRINT_CODE_H
#define CSK_ADAPT_SYNTAX_PRINT_CODE_H

#include "adapt/syntax/tree.h"
#include "base/writer.h"

typedef struct csk_sa_printer {
    const csk_sa_tree *tree;
    csk_writer writer;
} csk_sa_printer;

static inline void csk_sa_put(csk_sa_printer *printer, const char *string) {
    csk_write_string(&printer->writer, string);
}

void csk_sa_print_string(csk_sa_printer *printer, csk_text string);

/* A port is always written with its owner. */
void csk_sa_print_name(csk_sa_printer *printer, const csk_sa_symbol *symbol);

/* Its type and its name. */
void csk_sa_print_typed(csk_sa_printer *printer, const csk_sa_symbol *symbol);
void csk_sa_print_declaration(csk_sa_printer *printer, const csk_sa_symbol *symbol);
void csk_sa_print_expression(csk_sa_printer *printer, const csk_sa_expression *expression);

/* From `{` to `}`, for a line that is indented `depth` times. */
void csk_sa_print_block(csk_sa_printer *printer, const csk_sa_block *block, unsigned depth);

#endif
