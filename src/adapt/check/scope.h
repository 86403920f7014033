/* The scopes of a tree's name table. Each maps a name to a symbol's index, unless it says so. */
#ifndef CSK_ADAPT_CHECK_SCOPE_H
#define CSK_ADAPT_CHECK_SCOPE_H

#include "adapt/syntax/tree.h"

enum {
    CSK_SA_SCOPE_INNERS,    /* to an inner FMU's index */
    CSK_SA_SCOPE_VARIABLES, /* clocks, parameters, and control, in and out variables */
    CSK_SA_SCOPE_PORTS,     /* the adaptation's own */
    CSK_SA_SCOPE_PUBLIC,    /* the adapted FMU's variables */
    CSK_SA_SCOPE_LOCALS,    /* every name that some local has, to the first with that name */
    CSK_SA_SCOPE_BARE,      /* plus a direction: inner ports, to the first with that name */
    CSK_SA_SCOPE_SHARED = CSK_SA_SCOPE_BARE + CSK_DIRECTIONS, /* the same, to the second */
    CSK_SA_SCOPE_FIRST_INNER = CSK_SA_SCOPE_SHARED + CSK_DIRECTIONS
};

static inline csk_id csk_sa_port_scope(const csk_sa_inner *inner, csk_direction direction) {
    return CSK_SA_SCOPE_FIRST_INNER + inner->index * CSK_DIRECTIONS + direction;
}

/* NULL if there is none. */
csk_sa_symbol *csk_sa_find(const csk_sa_tree *tree, csk_id scope, csk_text name);

/* `*earlier` is the symbol that has the name already, or NULL. */
csk_status csk_sa_enter(csk_sa_tree *tree, csk_id scope, csk_text name, const csk_sa_symbol *symbol,
                        csk_sa_symbol **earlier);

/* Raises the error for a name that `earlier` has. */
csk_status csk_sa_declared_twice(const csk_sa_tree *tree, csk_text name,
                                 const csk_sa_symbol *symbol, const csk_sa_symbol *earlier);

/* Enters a port, parameter or variable of the adaptation, whose name must be new. */
csk_status csk_sa_declare(csk_sa_tree *tree, const csk_sa_symbol *symbol);

/* Declares what the parser found outside the rules, except for the inner FMUs' ports. */
csk_status csk_sa_declare_all(csk_sa_tree *tree);

/* These raise an error where the name means nothing. */
csk_status csk_sa_need_inner(const csk_sa_tree *tree, csk_text name, csk_position position,
                             csk_sa_inner **out);
csk_status csk_sa_need_inner_port(const csk_sa_tree *tree, csk_sa_name name,
                                  csk_direction direction, csk_sa_symbol **out);

/* Offers the names in a scope, unless the message would be one too many to be shown. */
void csk_sa_offer_scope(const csk_sa_tree *tree, csk_id scope, csk_suggestion *suggestion);

/* Lets a pass go on after bad input: keeps that in `*overall`, and gives any other status. */
static inline csk_status csk_sa_go_on(csk_status *overall, csk_status status) {
    if (status != CSK_BAD_INPUT)
        return status;
    *overall = status;
    return CSK_OK;
}

#endif
