/* A baseSA description as a tree. The parser builds it, the checks fill in what its names mean,
 * and the reduction rewrites it in place into explicit form. All of it lives in one arena. */
#ifndef CSK_ADAPT_SYNTAX_TREE_H
#define CSK_ADAPT_SYNTAX_TREE_H

#include "adapt/syntax/operations.h"
#include "fmi/description.h"

#include <cosimkit/adapt.h>

/* The stated limits, which bound every recursion over the tree. */
enum {
    CSK_SA_MAX_HEIGHT = 1000, /* of an expression, in operators */
    CSK_SA_MAX_DEPTH = 16     /* of adaptations within adaptations */
};

typedef struct csk_sa_tree csk_sa_tree;
typedef struct csk_sa_inner csk_sa_inner;
typedef struct csk_sa_symbol csk_sa_symbol;
typedef struct csk_sa_expression csk_sa_expression;
typedef struct csk_sa_statement csk_sa_statement;
typedef struct csk_sa_link csk_sa_link;

typedef CSK_VECTOR(csk_sa_symbol *) csk_sa_symbols;
typedef CSK_VECTOR(csk_sa_expression *) csk_sa_expressions;
typedef CSK_VECTOR(csk_sa_statement *) csk_sa_block;
typedef CSK_VECTOR(csk_sa_link *) csk_sa_links;

/* `name` or `owner.name`, as it was written. What is absent has length 0. */
typedef struct csk_sa_name {
    csk_text owner;
    csk_text name;
    csk_position position;
} csk_sa_name;

typedef enum csk_sa_kind {
    CSK_SA_INPUT = CSK_INPUT,
    CSK_SA_OUTPUT = CSK_OUTPUT,
    CSK_SA_PARAMETER,
    CSK_SA_CONTROL_VARIABLE,
    CSK_SA_IN_VARIABLE,
    CSK_SA_OUT_VARIABLE,
    CSK_SA_GLOBAL_KINDS,
    CSK_SA_INNER_INPUT = CSK_SA_GLOBAL_KINDS,
    CSK_SA_INNER_OUTPUT,
    CSK_SA_LOCAL,
    CSK_SA_COUNTER,
    CSK_SA_CLOCK
} csk_sa_kind;

/* A port, a parameter or a variable. */
struct csk_sa_symbol {
    csk_text name;
    csk_sa_kind kind;
    csk_position position;
    csk_sa_expression *value; /* the initial one; an inner port's start value */
    csk_id index;             /* among the tree's symbols */

    csk_sa_type type;
    bool widens;              /* an integer until it is assigned a real */
    csk_sa_symbol *same_type; /* while its type is unknown */

    csk_text alias; /* a port's name in its FMU, where that differs */
    csk_text unit;
    csk_position unit_position;
    csk_sa_name binding;
    csk_sa_inner *inner;
    csk_id variable;                        /* in that FMU's description, or CSK_NONE */
    csk_sa_symbols feedthrough[CSK_PHASES]; /* an inner output's; all is the FMU's own list */
    csk_id port;                            /* its place in that FMU's list of inputs or outputs */
    csk_sa_link *link;                      /* what drives an inner input or an output */
    csk_sa_symbol *storage;                 /* keeps an input, or an inner output, between rules */
    csk_sa_symbol *namesake; /* the input that an inner input is bound to by default */

    bool reactive;      /* an inner input's contract */
    bool feeds;         /* an inner input that feeds through while stepping */
    bool implied;       /* an input that a convention offers */
    bool used;          /* a rule or a binding names it */
    bool assigned;      /* by a statement */
    bool mapped;        /* an inner input that the in rules assign */
    bool mapped_always; /* and do so unconditionally */
    bool controlled;    /* an inner input that the control rules assign */
    bool claimed;       /* it is some port's storage or initial value */
};

typedef enum csk_sa_form {
    CSK_SA_LITERAL,
    CSK_SA_NAME,
    CSK_SA_OPERATION
} csk_sa_form;

struct csk_sa_expression {
    csk_sa_form form;
    csk_position position;
    csk_sa_type type; /* a literal's */
    double number;
    csk_text string;
    csk_sa_name name; /* also the inner FMU that an operation takes */
    csk_sa_symbol *symbol;
    csk_sa_inner *inner;
    const csk_sa_operation *operation;
    csk_sa_expressions operands; /* without the inner FMU */
    unsigned height;
    size_t steps; /* calls of do_step within it */
};

typedef enum csk_sa_verb {
    CSK_SA_DECLARE,
    CSK_SA_ASSIGN,
    CSK_SA_PERFORM,
    CSK_SA_IF,
    CSK_SA_FOR,
    CSK_SA_BREAK,
    CSK_SA_RETURN
} csk_sa_verb;

struct csk_sa_statement {
    csk_sa_verb verb;
    csk_position position;
    csk_sa_symbol *symbol; /* declared, with its value; a loop's counter starts from that value */
    csk_sa_expression *target;
    csk_sa_expression *value; /* also a condition, a call, or the end of a loop's range */
    csk_sa_block body;
    csk_sa_block otherwise;
};

/* condition -> { store } --> { map } */
typedef struct csk_sa_rule {
    csk_sa_expression *condition;
    csk_sa_block store;
    csk_sa_block map;
} csk_sa_rule;

typedef CSK_VECTOR(csk_sa_rule) csk_sa_rules;

/* A coupling or a binding: target := source * scale + offset. */
struct csk_sa_link {
    csk_sa_name ends[CSK_DIRECTIONS]; /* a coupling's, as they were written */
    csk_sa_symbol *source;
    csk_sa_symbol *target;
    csk_position position;
    double scale;
    double offset;
};

typedef enum csk_sa_choice {
    CSK_SA_UNSAID,
    CSK_SA_YES,
    CSK_SA_NO
} csk_sa_choice;

struct csk_sa_inner {
    csk_text type_name;
    csk_text name;
    csk_text written_path;
    csk_position position;
    csk_position path_position;
    csk_sa_choice reactive;
    csk_sa_choice mealy;
    bool listed[CSK_DIRECTIONS];
    csk_sa_symbols ports[CSK_DIRECTIONS];
    csk_id index;

    const char *path;                   /* from the working folder */
    const csk_description *description; /* NULL if the FMU is missing */
    const csk_adaptation *nested;       /* where it is built from its source */
    bool types_guessed;                 /* the description is of one with a missing FMU */
    csk_id *port_of_variable;           /* by the description's variables, or CSK_NONE */
    bool feeds_through;
    bool rejects;
    bool saved;
    csk_position rollback_position;
};

struct csk_sa_tree {
    csk_context *context;
    csk_arena *arena;
    csk_position position;
    bool reactive;
    bool mealy;
    csk_text module;
    csk_text type_name;
    csk_text name;
    csk_text target;
    CSK_VECTOR(csk_sa_name) imports;
    CSK_VECTOR(csk_sa_inner *) inners;
    csk_sa_links couplings;
    csk_sa_links bindings;
    csk_sa_symbols globals[CSK_SA_GLOBAL_KINDS];
    csk_sa_rules rules[CSK_DIRECTIONS];
    csk_sa_block control;
    csk_position control_position; /* CSK_NOWHERE if it has no control rules */
    csk_position control_end;

    csk_sa_symbols symbols;          /* all of them; the clocks are first */
    csk_names names;                 /* see check/scope.h */
    csk_sa_expressions stored_names; /* names of ports that stand for their storage */
    bool outputs_watched; /* the in or control rules can tell when an inner output is read */
    bool steps_together;  /* some statement calls do_step more than once */
};

csk_status csk_sa_tree_start(csk_sa_tree *tree, csk_context *context, csk_arena *arena);

/* These give NULL if memory is short or an argument is NULL, so that calls can be nested. */
csk_sa_symbol *csk_sa_new_symbol(csk_sa_tree *tree, csk_sa_kind kind, csk_text name,
                                 csk_position position);
csk_sa_expression *csk_sa_new_expression(csk_sa_tree *tree, csk_sa_form form,
                                         csk_position position);
csk_sa_expression *csk_sa_new_literal(csk_sa_tree *tree, csk_sa_type type, double number);
csk_sa_expression *csk_sa_new_name(csk_sa_tree *tree, csk_sa_symbol *symbol);
csk_sa_expression *csk_sa_new_operation(csk_sa_tree *tree, unsigned opcode,
                                        csk_sa_expression *first, csk_sa_expression *second);
csk_sa_expression *csk_sa_new_call(csk_sa_tree *tree, unsigned opcode, csk_sa_inner *inner);
csk_sa_statement *csk_sa_new_statement(csk_sa_tree *tree, csk_sa_verb verb, csk_position position);

csk_status csk_sa_add_operand(csk_sa_tree *tree, csk_sa_expression *operation,
                              csk_sa_expression *operand);
csk_status csk_sa_add_assignment(csk_sa_tree *tree, csk_sa_block *block, csk_sa_symbol *target,
                                 csk_sa_expression *value);

/* What `link` gives its target when its source's value is in `holder`. */
csk_sa_expression *csk_sa_link_value(csk_sa_tree *tree, const csk_sa_link *link,
                                     csk_sa_symbol *holder);

/* False unless it is made of literals and pure functions, and gives a number or a Boolean. */
bool csk_sa_constant(const csk_sa_expression *expression, double *out);

/* The name that the adapted FMU, or an inner one, has for a port. */
csk_text csk_sa_public_name(const csk_sa_symbol *symbol);

/* `name` or `inner.name`, for messages. Never NULL. */
const char *csk_sa_describe(const csk_sa_tree *tree, const csk_sa_symbol *symbol);

/* As the language spells it. */
const char *csk_sa_type_name(csk_sa_type type);

static inline bool csk_sa_is_true(const csk_sa_expression *condition) {
    return condition->form == CSK_SA_LITERAL && condition->number != 0;
}

static inline bool csk_sa_is_call(const csk_sa_expression *expression, unsigned opcode) {
    return expression->form == CSK_SA_OPERATION && expression->operation->opcode == opcode;
}

static inline bool csk_sa_feeds_from_all(const csk_sa_symbol *output, csk_phase phase) {
    return output->feedthrough[phase].items == output->inner->ports[CSK_INPUT].items;
}

/* A missing FMU is given the benefit of the doubt. */
static inline bool csk_sa_can_save(const csk_sa_inner *inner) {
    return !inner->description || inner->description->capabilities.can_save;
}

static inline bool csk_sa_is_coupled(const csk_sa_symbol *input) {
    return input->link && input->link->source->inner;
}

#endif
