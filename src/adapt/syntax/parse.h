/* From the text of a .sa file to its tree. */
#ifndef CSK_ADAPT_SYNTAX_PARSE_H
#define CSK_ADAPT_SYNTAX_PARSE_H

#include "adapt/syntax/tree.h"

/* Fills a tree that has been started. Linear in the text. */
csk_status csk_sa_parse(const csk_source *source, csk_sa_tree *tree);

#endif
