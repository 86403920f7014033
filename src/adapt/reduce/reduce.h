/* The conventions that reduce a checked description to explicit form. None adds what is there
 * already, so the explicit form reduces to itself. */
#ifndef CSK_ADAPT_REDUCE_REDUCE_H
#define CSK_ADAPT_REDUCE_REDUCE_H

#include "adapt/syntax/tree.h"

/* Gives each input and inner output a variable, with a parameter for its initial value, turns the
 * bindings into rules, and lets the rules read those variables in place of the ports. */
csk_status csk_sa_add_storage(csk_sa_tree *tree);

/* Where there are no control rules, adds those that step each inner FMU once, in the synthesizer's
 * order. */
csk_status csk_sa_add_control(csk_sa_tree *tree);

/* Puts the assignment that each coupling stands for before the steps of its inner FMU. */
csk_status csk_sa_add_couplings(csk_sa_tree *tree);

/* `prefix`, `owner` and `name`, joined by underscores. NULL if memory is short. */
char *csk_sa_join_names(csk_sa_tree *tree, const char *prefix, csk_text owner, csk_text name);

/* Whether a new variable or local may have this name. */
bool csk_sa_name_is_free(const csk_sa_tree *tree, csk_text name);

/* Appends the control rules' assignment for a coupling. */
csk_status csk_sa_assign_coupled(csk_sa_tree *tree, csk_sa_block *block, const csk_sa_link *link);

#endif
