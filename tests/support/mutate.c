#include "support/mutate.h"

#include "support/support.h"
#include "support/tree.h"

#include <stdlib.h>

enum {
    ATTEMPTS = 40
};

/* An edit may be at a place where it does not apply. It then does nothing, and is tried again. */
typedef struct editor {
    const csk_scenario *scenario;
    csk_random *random;
    test_tree tree;
    test_nodes *procedure;
    test_nodes *list;
    size_t index;
    test_node *node; /* at that index, or NULL at the end of the list */
} editor;

static size_t below(editor *edit, size_t bound) {
    return csk_random_below(edit->random, bound);
}

static void visit_places(editor *edit, test_nodes *list, size_t *seen) {
    for (size_t i = 0; i <= list->count; i++) {
        test_node *node = i < list->count ? &list->items[i] : NULL;
        if (below(edit, ++*seen) == 0) {
            edit->list = list;
            edit->index = i;
            edit->node = node;
        }
        if (node && node->kind == CSK_LOOP) {
            visit_places(edit, &node->body, seen);
            visit_places(edit, &node->retry, seen);
        }
    }
}

static void choose_place(editor *edit) {
    size_t seen = 0;
    visit_places(edit, edit->procedure, &seen);
}

static void insert(editor *edit, test_node node) {
    test_tree_insert(&edit->tree, edit->list, edit->index++, node);
}

/* CSK_NONE if the scenario has nothing of that sort. */
static csk_id any_target(editor *edit, csk_action_kind kind) {
    const size_t count = csk_is_get(kind)   ? edit->scenario->outputs.count
                         : csk_is_set(kind) ? edit->scenario->inputs.count
                                            : edit->scenario->units.count;
    return count ? (csk_id)below(edit, count) : CSK_NONE;
}

static void delete_action(editor *edit) {
    (void)test_tree_remove(edit->list, edit->index);
}

static void duplicate(editor *edit) {
    const test_node node = *edit->node;
    edit->index += below(edit, edit->list->count - edit->index + 1);
    insert(edit, node);
}

static void swap(editor *edit) {
    if (edit->index + 1 < edit->list->count)
        insert(edit, test_tree_remove(edit->list, edit->index + 1));
}

static void move(editor *edit) {
    const test_node node = test_tree_remove(edit->list, edit->index);
    choose_place(edit);
    insert(edit, node);
}

static void retarget(editor *edit) {
    edit->node->target = any_target(edit, edit->node->kind);
}

static void toggle_tentative(editor *edit) {
    static const csk_action_kind opposite[] = {[CSK_GET] = CSK_GET_TENTATIVE,
                                               [CSK_GET_TENTATIVE] = CSK_GET,
                                               [CSK_SET] = CSK_SET_TENTATIVE,
                                               [CSK_SET_TENTATIVE] = CSK_SET};
    edit->node->kind = opposite[edit->node->kind];
}

static void ask_quarters(editor *edit, int64_t quarters) {
    csk_rational share = {0, 1};
    edit->node->has_request = true;
    edit->node->request.same_as = CSK_NONE;
    if (!csk_rational_make(quarters, 4, &share) ||
        !csk_rational_multiply(edit->scenario->max_step, share, &edit->node->request.by))
        test_must(CSK_LIMIT);
}

static void ask_size(editor *edit) {
    static const int64_t quarters[] = {0, 1, 2, 2, 2, 3, 4, 4, 4, 4};
    if (edit->node->has_request && csk_random_chance(edit->random, 50))
        edit->node->has_request = false;
    else
        ask_quarters(edit, quarters[below(edit, CSK_COUNT(quarters))]);
}

static void follow(editor *edit) {
    edit->node->has_request = true;
    edit->node->request = (csk_request){any_target(edit, CSK_STEP), {0, 1}};
}

static void split(editor *edit) {
    ask_quarters(edit, 2);
    insert(edit, *edit->node);
}

static void edit_until(editor *edit) {
    csk_ids *until = &edit->node->until;
    if (csk_random_chance(edit->random, 70)) {
        const size_t dropped = below(edit, until->count);
        until->items[dropped] = until->items[--until->count];
        return;
    }
    const csk_id added =
        any_target(edit, edit->node->loop_kind == CSK_NEGOTIATION ? CSK_STEP : CSK_GET);
    test_must(CSK_PUSH(&edit->tree.arena, until, added));
}

static void edit_retry(editor *edit) {
    test_nodes *retry = &edit->node->retry;
    if (retry->count && csk_random_chance(edit->random, 50))
        (void)test_tree_remove(retry, below(edit, retry->count));
    else
        test_tree_insert(&edit->tree, retry, retry->count,
                         (test_node){.kind = CSK_RESTORE, .target = any_target(edit, CSK_RESTORE)});
}

static void insert_action(editor *edit) {
    const csk_action_kind kind = (csk_action_kind)below(edit, CSK_LOOP);
    const csk_id target = any_target(edit, kind);
    if (target != CSK_NONE)
        insert(edit, (test_node){.kind = kind, .target = target});
}

static void rehearse(editor *edit) {
    const test_node step = *edit->node;
    insert(edit, (test_node){.kind = CSK_SAVE, .target = step.target});
    insert(edit, step);
    insert(edit, (test_node){.kind = CSK_RESTORE, .target = step.target});
}

/* Lists and restores what the body reads and steps, as an author of such a loop would. */
static void furnish(editor *edit, test_node *loop, const test_nodes *body) {
    for (size_t i = 0; i < body->count; i++) {
        const test_node *node = &body->items[i];
        if (loop->loop_kind == CSK_NEGOTIATION ? node->kind == CSK_STEP : csk_is_get(node->kind))
            test_must(CSK_PUSH(&edit->tree.arena, &loop->until, node->target));
        if (node->kind == CSK_STEP) {
            insert(edit, (test_node){.kind = CSK_SAVE, .target = node->target});
            test_tree_insert(&edit->tree, &loop->retry, loop->retry.count,
                             (test_node){.kind = CSK_RESTORE, .target = node->target});
        }
        furnish(edit, loop, &node->body);
    }
}

static void wrap(editor *edit) {
    test_node loop = {.kind = CSK_LOOP, .loop_kind = (csk_loop_kind)below(edit, 2)};
    for (size_t left = 1 + below(edit, edit->list->count - edit->index); left; left--)
        test_tree_insert(&edit->tree, &loop.body, loop.body.count,
                         test_tree_remove(edit->list, edit->index));
    furnish(edit, &loop, &loop.body);
    insert(edit, loop);
}

static void unwrap(editor *edit) {
    const test_node loop = test_tree_remove(edit->list, edit->index);
    for (size_t i = 0; i < loop.body.count; i++)
        insert(edit, loop.body.items[i]);
}

/* Sets of action kinds. */
enum {
    STEPS = 1 << CSK_STEP,
    LOOPS = 1 << CSK_LOOP,
    PORTS = STEPS - 1,
    END_OF_LIST = 1 << CSK_ACTION_KINDS,
    ACTIONS = END_OF_LIST - 1
};

static const struct {
    const char *name;
    void (*apply)(editor *edit);
    unsigned applies_to;
} edits[TEST_EDITS] = {
    [TEST_DELETE] = {"delete", delete_action, ACTIONS},
    [TEST_DUPLICATE] = {"duplicate", duplicate, ACTIONS},
    [TEST_SWAP] = {"swap", swap, ACTIONS},
    [TEST_MOVE] = {"move", move, ACTIONS},
    [TEST_RETARGET] = {"retarget", retarget, ACTIONS - LOOPS},
    [TEST_TENTATIVE] = {"tentative", toggle_tentative, PORTS},
    [TEST_BY] = {"by", ask_size, STEPS},
    [TEST_BY_SAME_AS] = {"by-same-as", follow, STEPS},
    [TEST_SPLIT] = {"split", split, STEPS},
    [TEST_UNTIL] = {"until", edit_until, LOOPS},
    [TEST_RETRY] = {"retry", edit_retry, LOOPS},
    [TEST_INSERT] = {"insert", insert_action, ACTIONS + END_OF_LIST},
    [TEST_REHEARSE] = {"rehearse", rehearse, STEPS},
    [TEST_WRAP] = {"wrap", wrap, ACTIONS},
    [TEST_UNWRAP] = {"unwrap", unwrap, LOOPS},
};

const char *test_edit_name(test_edit edit) {
    return edits[edit].name;
}

/* Step procedures have more to get wrong than the initialization has. */
static bool find_place(editor *edit, unsigned kinds) {
    const bool initialization = csk_random_chance(edit->random, 15);
    edit->procedure =
        &edit->tree.procedures[initialization ? 0 : 1 + below(edit, edit->tree.count - 1)];
    for (size_t i = 0; i < ATTEMPTS; i++) {
        choose_place(edit);
        if (kinds & (edit->node ? 1U << edit->node->kind : END_OF_LIST))
            return true;
    }
    return false;
}

static void attempt(csk_model *model, csk_random *random, test_edit kind) {
    editor edit = {
        .scenario = &model->scenario, .random = random, .tree = test_tree_of(&model->algorithm)};
    if (find_place(&edit, edits[kind].applies_to)) {
        edits[kind].apply(&edit);
        if (test_tree_is_well_formed(&edit.tree))
            test_tree_store(&edit.tree, &model->algorithm);
    }
    csk_arena_release(&edit.tree.arena);
}

static char *text_of(const csk_model *model, csk_model_format format) {
    char *text = NULL;
    test_must(csk_model_to_text(model, format, &text));
    return text;
}

bool test_mutate_by(csk_model *model, csk_random *random, test_edit edit) {
    char *before = text_of(model, CSK_FORMAT_JSON);
    bool changed = false;
    for (size_t i = 0; i < ATTEMPTS / 4 && !changed; i++) {
        attempt(model, random, edit);
        char *after = text_of(model, CSK_FORMAT_JSON);
        changed = strcmp(before, after) != 0;
        free(after);
    }
    free(before);
    return changed;
}

test_edit test_mutate(csk_model *model, csk_random *random) {
    for (;;) {
        const test_edit edit = (test_edit)csk_random_below(random, TEST_EDITS);
        if (test_mutate_by(model, random, edit))
            return edit;
    }
}

csk_model *test_copy_model(csk_context *context, const csk_model *model) {
    char *text = text_of(model, CSK_FORMAT_CONF);
    csk_model *copy = test_model(context, text);
    free(text);
    return copy;
}
