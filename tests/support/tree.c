#include "support/tree.h"

#include "base/limits.h"
#include "support/support.h"

#include <stdlib.h>

void test_must(csk_status status) {
    if (status == CSK_OK)
        return;
    ck_abort_msg("%s", csk_status_message(status));
    abort();
}

void test_tree_insert(test_tree *tree, test_nodes *list, size_t index, test_node node) {
    test_must(CSK_PUSH(&tree->arena, list, node));
    memmove(list->items + index + 1, list->items + index, (list->count - 1 - index) * sizeof node);
    list->items[index] = node;
}

test_node test_tree_remove(test_nodes *list, size_t index) {
    const test_node node = list->items[index];
    memmove(list->items + index, list->items + index + 1, (--list->count - index) * sizeof node);
    return node;
}

static test_nodes load(test_tree *tree, const csk_algorithm *algorithm, csk_span actions) {
    test_nodes list = {0};
    for (csk_id i = actions.first; i < actions.end; i = csk_next_action(algorithm, i)) {
        const csk_action *action = &algorithm->actions.items[i];
        test_node node = {.kind = action->kind,
                          .target = action->target,
                          .has_request = action->request != CSK_NONE};
        if (node.has_request)
            node.request = algorithm->requests.items[action->request];
        if (node.kind == CSK_LOOP) {
            const csk_loop *loop = &algorithm->loops.items[action->target];
            node.loop_kind = loop->kind;
            for (csk_id j = loop->until.first; j < loop->until.end; j++)
                test_must(CSK_PUSH(&tree->arena, &node.until, algorithm->listed.items[j]));
            node.body = load(tree, algorithm, loop->body);
            node.retry = load(tree, algorithm, loop->retry);
        }
        test_tree_insert(tree, &list, list.count, node);
    }
    return list;
}

test_tree test_tree_of(const csk_algorithm *algorithm) {
    test_tree tree = {.count = algorithm->procedures.count + 1};
    tree.procedures = CSK_NEW(&tree.arena, test_nodes, tree.count);
    if (!tree.procedures)
        abort();
    tree.procedures[0] = load(&tree, algorithm, algorithm->initialization.actions);
    for (size_t i = 1; i < tree.count; i++)
        tree.procedures[i] = load(&tree, algorithm, algorithm->procedures.items[i - 1].actions);
    return tree;
}

static bool is_well_formed(const test_nodes *list, bool initializing, size_t depth) {
    for (size_t i = 0; i < list->count; i++) {
        const test_node *node = &list->items[i];
        if (initializing && (node->kind == CSK_STEP || node->kind == CSK_SAVE))
            return false;
        if (depth == 0 && (node->kind == CSK_GET_TENTATIVE || node->kind == CSK_SET_TENTATIVE))
            return false;
        if (node->kind != CSK_LOOP)
            continue;
        if (!node->until.count || !node->body.count || depth == CSK_MAX_LOOP_DEPTH ||
            !is_well_formed(&node->body, initializing, depth + 1))
            return false;
        for (size_t j = 0; j < node->retry.count; j++)
            if (node->retry.items[j].kind != CSK_RESTORE)
                return false;
    }
    return true;
}

bool test_tree_is_well_formed(const test_tree *tree) {
    for (size_t i = 0; i < tree->count; i++)
        if (!is_well_formed(&tree->procedures[i], i == 0, 0))
            return false;
    return true;
}

static csk_span store(const test_nodes *list, csk_algorithm *algorithm);

static void store_loop(const test_node *node, csk_algorithm *algorithm) {
    const size_t index = algorithm->loops.count;
    csk_loop loop = {.kind = node->loop_kind, .until.first = (csk_id)algorithm->listed.count};
    for (size_t i = 0; i < node->until.count; i++)
        test_must(CSK_PUSH(&algorithm->arena, &algorithm->listed, node->until.items[i]));
    loop.until.end = (csk_id)algorithm->listed.count;
    test_must(CSK_PUSH(&algorithm->arena, &algorithm->loops, loop));
    loop.body = store(&node->body, algorithm);
    loop.retry = store(&node->retry, algorithm);
    algorithm->loops.items[index] = loop;
}

static csk_span store(const test_nodes *list, csk_algorithm *algorithm) {
    const csk_id first = (csk_id)algorithm->actions.count;
    for (size_t i = 0; i < list->count; i++) {
        const test_node *node = &list->items[i];
        const csk_action action = {
            .kind = node->kind,
            .target = node->kind == CSK_LOOP ? (csk_id)algorithm->loops.count : node->target,
            .request = node->has_request ? (csk_id)algorithm->requests.count : CSK_NONE};
        test_must(CSK_PUSH(&algorithm->arena, &algorithm->actions, action));
        if (node->has_request)
            test_must(CSK_PUSH(&algorithm->arena, &algorithm->requests, node->request));
        if (node->kind == CSK_LOOP)
            store_loop(node, algorithm);
    }
    return (csk_span){first, (csk_id)algorithm->actions.count};
}

void test_tree_store(const test_tree *tree, csk_algorithm *algorithm) {
    algorithm->actions.count = 0;
    algorithm->requests.count = 0;
    algorithm->loops.count = 0;
    algorithm->listed.count = 0;
    algorithm->initialization.actions = store(&tree->procedures[0], algorithm);
    for (size_t i = 1; i < tree->count; i++)
        algorithm->procedures.items[i - 1].actions = store(&tree->procedures[i], algorithm);
}
