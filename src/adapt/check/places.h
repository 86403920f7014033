/* Where in a description each thing may be read, assigned and called. */
#ifndef CSK_ADAPT_CHECK_PLACES_H
#define CSK_ADAPT_CHECK_PLACES_H

#include "adapt/syntax/tree.h"

typedef enum csk_sa_place {
    CSK_SA_PLACE_IN,      /* an in rule's condition and first block */
    CSK_SA_PLACE_MAP_IN,  /* its second block */
    CSK_SA_PLACE_MAP_OUT, /* an out rule's condition and first block */
    CSK_SA_PLACE_OUT,     /* its second block */
    CSK_SA_PLACE_CONTROL,
    CSK_SA_PLACE_INITIAL /* the value of a parameter, or of a control, in or out variable */
} csk_sa_place;

/* Each takes an expression whose names are resolved. */
csk_status csk_sa_check_reading(const csk_sa_tree *tree, csk_sa_place place,
                                const csk_sa_expression *name);
csk_status csk_sa_check_assigning(const csk_sa_tree *tree, csk_sa_place place,
                                  const csk_sa_expression *name);
csk_status csk_sa_check_calling(const csk_sa_tree *tree, csk_sa_place place,
                                const csk_sa_expression *call);

/* For a name within the initial value of `declared`. */
csk_status csk_sa_check_initial(const csk_sa_tree *tree, const csk_sa_symbol *declared,
                                const csk_sa_expression *name);

/* A bound of a loop may use only literals, parameters and the counters of enclosing loops. */
csk_status csk_sa_check_static(const csk_sa_tree *tree, const csk_sa_expression *bound);

/* Whether a port that is read here stands for the variable that stores it. */
bool csk_sa_reads_storage(csk_sa_place place, const csk_sa_symbol *port);

#endif
