/* The checks on a description, in the order in which they run. Each reports all that it finds, and
 * needs those before it to have passed. They are linear in the description. */
#ifndef CSK_ADAPT_CHECK_CHECK_H
#define CSK_ADAPT_CHECK_CHECK_H

#include "adapt/check/scope.h"
#include "adapt/check/units.h"

/* Matches an inner FMU's ports with its description, which supplies those that are not listed. */
csk_status csk_sa_check_ports(csk_sa_tree *tree, csk_sa_units *units, csk_sa_inner *inner);

/* Resolves the couplings and the written bindings, and offers the ports that conventions add. */
csk_status csk_sa_wire(csk_sa_tree *tree, csk_sa_units *units);

/* Resolves the names in the rules, and checks that each thing is done where it may be. */
csk_status csk_sa_resolve(csk_sa_tree *tree);

/* Binds the inner inputs that the rules leave alone, drops the offered ports that nothing needs,
 * and demands that every output gets a value. */
csk_status csk_sa_finish_wiring(csk_sa_tree *tree, csk_sa_units *units);

/* Gives every symbol its type. It may run again on a tree that has grown. */
csk_status csk_sa_check_types(csk_sa_tree *tree);

/* What the passes share. */

/* A port's declared unit must be one that we know. */
csk_status csk_sa_check_unit(const csk_sa_tree *tree, csk_sa_units *units,
                             const csk_sa_symbol *port);

/* A link between two ports, with the conversion between their units. */
csk_status csk_sa_convert(const csk_sa_tree *tree, csk_sa_units *units, csk_sa_link *link);

csk_sa_type csk_sa_type_of_variable(const csk_variable *variable);

#endif
