/* Checking a co-simulation while it runs, by the rules of the checker.
 *
 * A call gives CSK_OK if what it describes is allowed, CSK_FAILED if it is refused, and
 * CSK_BAD_INPUT for a wrong name, handle or number. A call that does not give CSK_OK changes
 * nothing. The reason is in csk_monitor_message and not among the context's diagnostics, so that
 * memory does not grow with the run. A monitor is for one thread at a time. */
#ifndef COSIMKIT_MONITOR_H
#define COSIMKIT_MONITOR_H

#include <cosimkit/model.h>

#include <stdint.h>

typedef struct csk_monitor csk_monitor;

/* A unit or one of its ports. It lasts as long as the monitor, through any reconfiguration. */
typedef uint32_t csk_monitor_handle;

typedef enum csk_verb {
    CSK_VERB_GET = 0, /* of an output */
    CSK_VERB_GET_TENTATIVE = 1,
    CSK_VERB_SET = 2, /* of an input */
    CSK_VERB_SET_TENTATIVE = 3,
    CSK_VERB_STEP = 4, /* of a unit */
    CSK_VERB_SAVE = 5,
    CSK_VERB_RESTORE = 6
} csk_verb;

typedef struct csk_monitor_action {
    csk_verb verb;
    csk_monitor_handle target;
    double by; /* a size that a step may ask for; otherwise 0 */
} csk_monitor_action;

/* The name of the scenario that a monitor begins with. */
#define CSK_MONITOR_MAIN "main"

/* Watches the model's scenario from before its initialization, with a unit of the same name in each
 * role. The model must stay unchanged until it is unloaded or the monitor is freed. With a NULL
 * model no scenario is loaded yet. On failure `*out` is NULL. */
CSK_API csk_status csk_monitor_new(const csk_model *model, csk_monitor **out);
CSK_API void csk_monitor_free(csk_monitor *monitor);

/* Names. A port is written `unit.port`. */

CSK_API csk_status csk_monitor_unit(csk_monitor *monitor, const char *name,
                                    csk_monitor_handle *out);
CSK_API csk_status csk_monitor_input(csk_monitor *monitor, const char *name,
                                     csk_monitor_handle *out);
CSK_API csk_status csk_monitor_output(csk_monitor *monitor, const char *name,
                                      csk_monitor_handle *out);

/* NULL if there is no such handle. */
CSK_API const char *csk_monitor_name(const csk_monitor *monitor, csk_monitor_handle handle);

/* The verb's key in an algorithm, such as "save-state". NULL if there is no such verb. */
CSK_API const char *csk_verb_name(csk_verb verb);

/* Actions. `may` answers as `record` would, and changes nothing. Neither allocates, and each costs
 * time in the action's own ports, amortized over a co-simulation step. */

/* Here a step asks for max-possible-step-size, or what a negotiation has shortened that to. */
CSK_API csk_status csk_monitor_may(csk_monitor *monitor, csk_verb verb, csk_monitor_handle target);
CSK_API csk_status csk_monitor_record(csk_monitor *monitor, csk_verb verb,
                                      csk_monitor_handle target);

/* The unit is asked for `by`, and takes `accepted`, which is less if it rejects the step. */
CSK_API csk_status csk_monitor_may_step(csk_monitor *monitor, csk_monitor_handle unit, double by);
CSK_API csk_status csk_monitor_record_step(csk_monitor *monitor, csk_monitor_handle unit, double by,
                                           double accepted);

/* Writes up to `capacity` of the actions that are allowed now and would bring the run forward, and
 * returns how many there are in all. Costs time in the scenarios' size. */
CSK_API size_t csk_monitor_enabled(csk_monitor *monitor, csk_monitor_action *out, size_t capacity);

/* The unit's time, counted from the start of the run. NaN if the handle is not a unit's. */
CSK_API double csk_monitor_time(const csk_monitor *monitor, csk_monitor_handle unit);

/* The broken rule's name, such as "step-input", and one line on what is wrong, for the latest call
 * that gave CSK_FAILED, CSK_BAD_INPUT or CSK_LIMIT. The rule is NULL unless it gave CSK_FAILED. The
 * next such call overwrites the message. */
CSK_API const char *csk_monitor_rule(const csk_monitor *monitor);
CSK_API const char *csk_monitor_message(const csk_monitor *monitor);

/* The course of a run. A NULL `scenario` means each one that the call applies to. */

CSK_API csk_status csk_monitor_initialized(csk_monitor *monitor, const char *scenario);

/* These marks are optional. Without them a co-simulation step ends when all units are at one time
 * and one of them steps again. */
CSK_API csk_status csk_monitor_begin_step(csk_monitor *monitor, const char *scenario);
CSK_API csk_status csk_monitor_end_step(csk_monitor *monitor, const char *scenario);

/* Switches to one of the scenario's configurations, between two steps. */
CSK_API csk_status csk_monitor_configure(csk_monitor *monitor, const char *scenario,
                                         const char *configuration);

/* A loop is attempt, a pass, any number of (retry, restores, attempt, a pass), and accept. An
 * attempt inside a pass opens a nested loop. A pass may use wrong values; the outermost accept is
 * refused if they count, and the loop then stays open for a retry. */
CSK_API csk_status csk_monitor_attempt(csk_monitor *monitor);
CSK_API csk_status csk_monitor_retry(csk_monitor *monitor);
CSK_API csk_status csk_monitor_accept(csk_monitor *monitor);

/* An attempt that says what a new loop waits for, so that more can be checked: outputs that must
 * converge, or units that must accept the step. */
CSK_API csk_status csk_monitor_attempt_until(csk_monitor *monitor, const csk_monitor_handle *until,
                                             size_t count);

/* Reconfiguration, outside loops. A unit is named by the program, and plays a role, which is a unit
 * of a scenario's file, in any number of scenarios. Its actions must be allowed by all of them. A
 * NULL `role` is the unit's own name, and a NULL `scenario` is the only one loaded. */

/* Adds a scenario under a new name, before its initialization and with every role vacant. */
CSK_API csk_status csk_monitor_load(csk_monitor *monitor, const char *scenario,
                                    const csk_model *model);

/* Its units keep their times, and their roles in other scenarios. */
CSK_API csk_status csk_monitor_unload(csk_monitor *monitor, const char *scenario);

/* Gives a unit a role, in place of any unit that has it. A new name makes a new unit, at the
 * scenario's time; a unit that has run must be at that time. */
CSK_API csk_status csk_monitor_assign(csk_monitor *monitor, const char *unit, const char *scenario,
                                      const char *role);

/* The same, but the unit also leaves every other scenario. */
CSK_API csk_status csk_monitor_move(csk_monitor *monitor, const char *unit, const char *scenario,
                                    const char *role);

/* Assigns each vacant role to the unit of the same name. */
CSK_API csk_status csk_monitor_cast(csk_monitor *monitor, const char *scenario);

/* Leaves the unit's role vacant. No unit of a scenario steps while a role is vacant. */
CSK_API csk_status csk_monitor_release(csk_monitor *monitor, const char *unit,
                                       const char *scenario);

#endif
