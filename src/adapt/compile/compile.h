/* From an explicit description to the rules that its FMU stores, and what the FMU says of itself.
 */
#ifndef CSK_ADAPT_COMPILE_COMPILE_H
#define CSK_ADAPT_COMPILE_COMPILE_H

#include "adapt/syntax/tree.h"

/* A variable of the adapted FMU, as its model description has it. */
typedef struct csk_sa_exposed {
    csk_text name;
    csk_text unit;
    csk_sa_type type;
    csk_sa_role role;
    const char *start;                /* NULL where it is calculated */
    csk_ids dependencies[CSK_PHASES]; /* ascending indices of other variables */
} csk_sa_exposed;

typedef struct csk_sa_compiled {
    csk_text rules;
    char guid[CSK_SA_GUID_SIZE];
    CSK_VECTOR(csk_sa_exposed) variables;
    csk_id *folders; /* by inner FMU: the first that has the same files */
    csk_capabilities capabilities;
} csk_sa_compiled;

/* The result lives in the tree's arena. */
csk_status csk_sa_compile(csk_sa_tree *tree, csk_sa_compiled *out);

#endif
