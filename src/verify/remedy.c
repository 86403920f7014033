#include "verify/remedy.h"

#include "verify/candidates.h"

/* The work allowed for all trials: a count, so that the advice is the same on any machine. */
enum {
    LEAST_BUDGET = 20000000,
    MOST_BUDGET = 200000000,
    RUNS_ALLOWED = 4
};

static uint64_t budget_for(const csk_scene *scene) {
    const uint64_t runs = RUNS_ALLOWED * scene->machine->work;
    return runs < LEAST_BUDGET ? LEAST_BUDGET : runs > MOST_BUDGET ? MOST_BUDGET : runs;
}

/* The first candidate that verifies, or else the first that gets further. Without a new loop, an
 * edit to an algebraic loop may get further only by moving the violation along the circle. */
static csk_status choose_edit(const csk_scene *scene, bool circular, uint64_t *budget,
                              csk_remedy *remedy) {
    csk_candidates candidates;
    csk_find_candidates(scene, &candidates);
    for (size_t i = 0; i < candidates.count && remedy->effect != CSK_EFFECT_VERIFIES; i++) {
        const csk_candidate *candidate = &candidates.items[i];
        csk_effect effect = CSK_EFFECT_NONE;
        CSK_TRY(csk_try_edit(scene, &candidate->edit, budget, &effect));
        const bool bold = candidate->bold || (circular && !candidate->edit.wrapping.listed_count);
        const bool enough = effect > (bold ? CSK_EFFECT_ADVANCES : CSK_EFFECT_NONE);
        if (effect == CSK_EFFECT_VERIFIES || (enough && remedy->effect == CSK_EFFECT_NONE))
            *remedy = (csk_remedy){.edit = candidate->edit, .effect = effect};
    }
    return CSK_OK;
}

/* A set at the wrong side of its unit's step may show that the declaration is the mistake. */
static csk_status doubt_declaration(const csk_scene *scene, csk_wording *words, uint64_t *budget,
                                    csk_remedy *remedy) {
    if (scene->breach->rule != CSK_RULE_SET_VALUE || scene->state->phase != CSK_STEPPING)
        return CSK_OK;
    const csk_edit edit = {
        .changes = {csk_put_new(CSK_CHANGE_DECLARE, scene->breach->input, *scene->action)},
        .count = 1};
    csk_effect effect = CSK_EFFECT_NONE;
    CSK_TRY(csk_try_edit(scene, &edit, budget, &effect));
    if (effect == CSK_EFFECT_VERIFIES)
        remedy->alternative = csk_say_edit(scene, &edit, words);
    return CSK_OK;
}

/* Only a unit that cannot roll back can leave a scenario without an algorithm. */
static const char *reservation(const csk_scenario *scenario) {
    for (size_t unit = 0; unit < scenario->units.count; unit++)
        if (!scenario->units.items[unit].can_save)
            return ", or says why there is none";
    return "";
}

static const char *advice(const csk_scene *scene, const csk_cause *cause, csk_wording *words) {
    const csk_id rejecting = csk_tightest_limit(scene).unit;
    if (cause->circular)
        return "no order of single actions solves an algebraic loop: repeat its actions in an "
               "until-converged loop; cosim-synth writes such an algorithm";
    if (scene->breach->rule == CSK_RULE_SAVE_UNSUPPORTED)
        return csk_say(words,
                       "keep the step of %s out of every loop; cosim-synth writes such an "
                       "algorithm",
                       csk_say_unit(words, scene->breach->unit));
    if (rejecting != CSK_NONE)
        return csk_say(words,
                       "step %s in an until-step-accept loop that lists it, and no unit before "
                       "that loop; cosim-synth writes such an algorithm",
                       csk_say_unit(words, rejecting));
    return "no small edit was found; cosim-synth writes a verified algorithm for this scenario";
}

csk_status csk_find_remedy(const csk_scene *scene, const csk_cause *cause, csk_wording *words,
                           csk_remedy *out) {
    uint64_t budget = budget_for(scene);
    *out = (csk_remedy){0};
    CSK_TRY(choose_edit(scene, cause->circular, &budget, out));
    CSK_TRY(doubt_declaration(scene, words, &budget, out));
    out->help = csk_edit_is_empty(&out->edit) ? csk_say(words, "%s%s", advice(scene, cause, words),
                                                        reservation(&scene->model->scenario))
                                              : csk_say_edit(scene, &out->edit, words);
    return csk_wording_status(words);
}
