/* An algorithm as a tree, which is easier to edit than the model's flat array. */
#ifndef TEST_SUPPORT_TREE_H
#define TEST_SUPPORT_TREE_H

#include "model/model.h"

typedef struct test_node test_node;
typedef CSK_VECTOR(test_node) test_nodes;

struct test_node {
    csk_action_kind kind;
    csk_id target;
    bool has_request;
    csk_request request;
    csk_loop_kind loop_kind; /* this and the rest are for loops */
    csk_ids until;
    test_nodes body;
    test_nodes retry;
};

typedef struct test_tree {
    csk_arena arena;
    size_t count;
    test_nodes *procedures; /* the initialization, then the step procedures */
} test_tree;

/* Release the result's arena. */
test_tree test_tree_of(const csk_algorithm *algorithm);

/* Whether a file could hold the tree without being bad input. */
bool test_tree_is_well_formed(const test_tree *tree);

/* Replaces the actions of an algorithm that has as many procedures. */
void test_tree_store(const test_tree *tree, csk_algorithm *algorithm);

void test_tree_insert(test_tree *tree, test_nodes *list, size_t index, test_node node);
test_node test_tree_remove(test_nodes *list, size_t index);

/* Ends the test unless `status` is CSK_OK. Unlike an assertion, it costs nothing when it passes. */
void test_must(csk_status status);

#endif
