/* The meaning of each action, for spin. The including file defines UNITS, INPUTS, OUTPUTS, DEPTH
 * (of its loops) and FULL_STEP (in ticks), and spells out the algorithm with the inlines below. */

#define GET_FEEDTHROUGH  1
#define SET_VALUE        2
#define STEP_SIZE        3
#define STEP_INPUT       4
#define SAVE_UNSUPPORTED 5
#define RESTORE_UNSAVED  6
#define LOOP_RETRY       7
#define LOOP_GUESS       8
#define INIT_INCOMPLETE  9
#define LOCKSTEP         10

/* The whole state is one array, so that a loop can keep a copy of its head. Times count from the
 * last boundary. Zero means "none" everywhere but in time() and h. */
#define VALUES          (2 * OUTPUTS + 2 * INPUTS)
#define committed(y)    cell[y]
#define tentative(y)    cell[OUTPUTS + y]
#define input(u)        cell[2 * OUTPUTS + u]
#define saved_input(u)  cell[2 * OUTPUTS + INPUTS + u]
#define TIMES           (VALUES)
#define time(c)         cell[TIMES + c]
#define saved_time(c)   cell[TIMES + UNITS + c] /* plus one */
#define h               cell[TIMES + 2 * UNITS]
#define TAKEN           (TIMES + 2 * UNITS + 1)
#define accepted(c)     cell[TAKEN + c]
#define shortest(d)     cell[TAKEN + UNITS + d] /* rejected step in this pass of a negotiation */
#define CELLS           (TAKEN + UNITS + DEPTH + 1)
#define head(d, k)      heads[(d - 1) * CELLS + k]

/* A value is the time that it stands for, plus one, above two bits for each depth of loop. Those
 * are 0 unless the fixed-point loop at that depth read it. They start at 3 for a listed output and
 * 2 for another, and each retry takes one off, down to 1: a left-over that must not be used. */
#define stamp(t)        ((t + 1) << (2 * DEPTH))
#define stands_for(v)   ((v >> (2 * DEPTH)) - 1)
#define life(v, d)      ((v >> (2 * (d - 1))) & 3)
#define LOW_BITS        (((1 << (2 * DEPTH)) - 1) / 3)
#define left_over(v)    (v & ~(v >> 1) & LOW_BITS)

int cell[CELLS];
int heads[DEPTH * CELLS + 1];
short limit[UNITS];
bool settled[DEPTH + 1];
int asked, k;

/* The first rule broken in this pass of the loop at each depth. At depth 0 it is final. */
byte fault[DEPTH + 1];

#define require(d, condition, rule) \
    fault[d] = (fault[d] == 0 && !(condition) -> rule : fault[d])
#define each(first, end, statement) \
    k = first; do :: k < end -> statement; k++ :: else -> break od; k = 0

inline use_input(d, u, when, rule) {
    require(d, stands_for(input(u)) == when, rule);
    require(d, !left_over(input(u)), LOOP_GUESS)
}

inline get_tentative(c, y, lives) {
    tentative(y) = stamp(time(c)) + lives
}

inline get(c, y, lives) {
    get_tentative(c, y, lives);
    committed(y) = tentative(y)
}

inline set(d, c, u, slot, reactive) {
    require(d, (reactive -> stands_for(slot) > time(c) : stands_for(slot) == time(c)), SET_VALUE);
    require(d, !left_over(slot), LOOP_GUESS);
    input(u) = slot
}

#define same_as(c) (accepted(c) -> accepted(c) : h)
#define ask(size)  asked = size; require(0, asked != 0, STEP_SIZE)

inline step(c) {
    accepted(c) = (limit[c] && limit[c] < asked -> limit[c] : asked);
    time(c) = time(c) + accepted(c)
}

/* After the step of a unit that the negotiation at depth d lists. */
inline negotiate(d, c) {
    shortest(d) = (accepted(c) < asked && (shortest(d) == 0 || accepted(c) < shortest(d))
                   -> accepted(c) : shortest(d))
}

inline save(c, can_save, first, end) {
    require(0, can_save, SAVE_UNSUPPORTED);
    saved_time(c) = time(c) + 1;
    each(first, end, saved_input(k) = input(k))
}

inline restore(c, first, end) {
    require(0, saved_time(c) != 0, RESTORE_UNSAVED);
    time(c) = saved_time(c) - 1;
    each(first, end, input(k) = saved_input(k))
}

inline begin_pass(d) {
    fault[d] = 0;
    each(0, CELLS, head(d, k) = cell[k])
}

inline shrink_step(d) {
    require(0, shortest(d) < h, LOOP_RETRY);
    h = shortest(d)
}

/* Follows the actions of if-retry-needed. */
inline end_retry(d) {
    each(0, UNITS, require(0, time(k) == head(d, TIMES + k), LOOP_RETRY));
    each(TAKEN, CELLS, cell[k] = head(d, k));
    each(0, VALUES, cell[k] = cell[k] - (life(cell[k], d) > 1 -> 1 << (2 * (d - 1)) : 0))
}

inline compare_heads(d) {
    settled[d] = true;
    each(0, CELLS, settled[d] = settled[d] && cell[k] == head(d, k))
}

/* A left-over counts as no value once its loop has ended. This is stricter than loop-guess alone,
 * which speaks only of uses within the loop. */
inline leave_loop(d) {
    require(d - 1, fault[d] == 0, fault[d]);
    fault[d] = 0;
    settled[d] = false;
    each(0, VALUES, cell[k] = (life(cell[k], d) == 1 -> 0 : cell[k] & ~(3 << (2 * (d - 1)))));
    each(0, CELLS, head(d, k) = 0)
}

inline end_step() {
    each(0, UNITS, require(0, time(k) == time(0) && time(k) > 0, LOCKSTEP))
}

inline boundary() {
    each(0, VALUES, cell[k] = (k < VALUES - INPUTS && stands_for(cell[k]) == time(0) -> stamp(0) : 0));
    each(VALUES, CELLS, cell[k] = 0);
    each(0, UNITS, limit[k] = 0);
    h = FULL_STEP;
    asked = 0
}

/* A limit of a full step is the same as any greater one. */
inline choose_limit(c) {
    limit[c] = FULL_STEP;
    do
    :: break
    :: limit[c] > 1 -> limit[c]--
    od
}

inline stop_if_broken() {
    if
    :: fault[0] -> goto broken
    :: else
    fi
}

/* Spin names the assertion that fails, and so the rule. */
inline report() {
    assert(fault[0] != GET_FEEDTHROUGH);
    assert(fault[0] != SET_VALUE);
    assert(fault[0] != STEP_SIZE);
    assert(fault[0] != STEP_INPUT);
    assert(fault[0] != SAVE_UNSUPPORTED);
    assert(fault[0] != RESTORE_UNSAVED);
    assert(fault[0] != LOOP_RETRY);
    assert(fault[0] != LOOP_GUESS);
    assert(fault[0] != INIT_INCOMPLETE);
    assert(fault[0] != LOCKSTEP)
}
