/* What the parts of the compiler share. A lack of memory is remembered in `status`, and emitting
 * goes on harmlessly until the end.
 *
 * No register is reused, so the operands of each instruction, with the conditions that it runs
 * under, are also the edges of the graph from which the outputs' dependencies are read. */
#ifndef CSK_ADAPT_COMPILE_EMITTER_H
#define CSK_ADAPT_COMPILE_EMITTER_H

#include "adapt/compile/compile.h"
#include "adapt/reduce/order.h"

enum {
    CSK_SA_WHILE_INITIALIZING = 1U << CSK_INITIALIZING,
    CSK_SA_WHILE_EVALUATING = 1U << CSK_STEPPING
};

typedef enum csk_sa_routine {
    CSK_SA_IN,
    CSK_SA_MAP_IN,
    CSK_SA_MAP_OUT,
    CSK_SA_OUT,
    CSK_SA_ROUTINES
} csk_sa_routine;

typedef struct csk_sa_edge {
    csk_id from;
    csk_id to;
    unsigned phases;
} csk_sa_edge;

typedef struct csk_sa_emitter {
    csk_sa_tree *tree;
    csk_status status;
    CSK_VECTOR(double) registers;
    CSK_VECTOR(csk_sa_instruction) code;
    CSK_VECTOR(uint32_t) lines;
    CSK_VECTOR(csk_sa_variable) variables;
    CSK_VECTOR(csk_sa_unit) units;
    CSK_VECTOR(uint32_t) ports;
    CSK_VECTOR(uint32_t) port_names;
    CSK_VECTOR(char) strings;
    csk_names string_names;
    CSK_VECTOR(csk_sa_edge) edges;

    csk_id *slots; /* by symbol */
    /* By symbol, for an inner input that has a source and that the control rules assign too: the
     * register for the in rules' value. The next one says whether the control rules have won. */
    csk_id *staged;
    csk_id *hubs; /* by inner FMU: stands for all its inputs, and the next for all its parameters */
    csk_id routines[CSK_SA_ROUTINES]; /* CSK_NONE for one with nothing to do */

    unsigned phases; /* in which the code being emitted bears on dependencies */
    csk_id guard;    /* stands for the conditions that it runs under, or CSK_NONE */
    bool in_control;
    bool reads_late; /* the inner outputs are read once, after the control rules */
    csk_ids *breaks; /* of the innermost loop */
    csk_id loop_guard;
    csk_ids returns;
} csk_sa_emitter;

#define CSK_SA_KEEP(emitter, vector, ...)                                                          \
    csk_sa_note_status((emitter), CSK_PUSH((emitter)->tree->arena, (vector), __VA_ARGS__))

void csk_sa_note_status(csk_sa_emitter *emitter, csk_status status);

/* A new register, which starts with `value`. */
csk_id csk_sa_register(csk_sa_emitter *emitter, double value);
csk_id csk_sa_intern(csk_sa_emitter *emitter, csk_text string);
double csk_sa_literal_value(csk_sa_emitter *emitter, const csk_sa_expression *literal);

void csk_sa_depend(csk_sa_emitter *emitter, csk_id from, csk_id to);

/* Gives the instruction's address. */
csk_id csk_sa_emit(csk_sa_emitter *emitter, unsigned opcode, csk_id a, csk_id b, csk_id c);

/* Has the runtime's messages about an instruction name its line. */
void csk_sa_locate(csk_sa_emitter *emitter, csk_id address, csk_position position);

/* target := opcode(b, c), with its edges. Gives `target`, or a new register if that is CSK_NONE. */
csk_id csk_sa_compute(csk_sa_emitter *emitter, unsigned opcode, csk_id target, csk_id b, csk_id c);
void csk_sa_copy(csk_sa_emitter *emitter, csk_id target, csk_id source);
void csk_sa_set(csk_sa_emitter *emitter, csk_id target, double value);
void csk_sa_call(csk_sa_emitter *emitter, csk_sa_routine routine);

/* Makes the jump at `address` lead to the next instruction. */
void csk_sa_land(csk_sa_emitter *emitter, csk_id address);

/* Puts what follows under `condition` as well. Gives the old guard, for the caller to put back. */
csk_id csk_sa_guard(csk_sa_emitter *emitter, csk_id condition);

/* Gives the register that holds the value. That is `target` if this saves a move. */
csk_id csk_sa_emit_value(csk_sa_emitter *emitter, const csk_sa_expression *expression,
                         csk_id target);
void csk_sa_emit_assignment(csk_sa_emitter *emitter, csk_id target, const csk_sa_expression *value);
void csk_sa_emit_block(csk_sa_emitter *emitter, const csk_sa_block *block);

/* What a coupling gives its input now. */
csk_id csk_sa_emit_coupled(csk_sa_emitter *emitter, const csk_sa_link *link, csk_id target);

/* A built-in that takes an inner FMU. `ignored` says that it is a statement. */
csk_id csk_sa_emit_inner_call(csk_sa_emitter *emitter, const csk_sa_expression *call, bool ignored);

/* Runs the second blocks of the in rules, then brings every inner FMU up to date in `order`. */
csk_status csk_sa_emit_exchange(csk_sa_emitter *emitter, const csk_sa_order *order,
                                csk_phase phase);

/* The stages of compiling, in their order. */
csk_status csk_sa_lay_out(csk_sa_emitter *emitter, csk_sa_compiled *out);
csk_status csk_sa_emit_entries(csk_sa_emitter *emitter, uint32_t entries[CSK_SA_ENTRIES]);
csk_status csk_sa_find_dependencies(const csk_sa_emitter *emitter, csk_sa_compiled *out);

/* False only if every return is sure to give H. */
csk_status csk_sa_may_reject(const csk_sa_tree *tree, bool *out);

/* The parameter whose value an input has until it is set, or NULL. */
const csk_sa_symbol *csk_sa_default_of(const csk_sa_symbol *input);

/* Whether a parameter has a value of its own, and so is not calculated from others. */
bool csk_sa_is_settable(const csk_sa_symbol *parameter);

#endif
