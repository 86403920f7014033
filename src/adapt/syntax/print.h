/* Writing a description that has been reduced to explicit form. */
#ifndef CSK_ADAPT_SYNTAX_PRINT_H
#define CSK_ADAPT_SYNTAX_PRINT_H

#include "adapt/syntax/tree.h"

#include <stdio.h>

/* `paths` is what to write as the path of each inner FMU. */
void csk_sa_print(const csk_sa_tree *tree, const char *const *paths, FILE *stream);

#endif
