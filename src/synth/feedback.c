#include "synth/feedback.h"

csk_status csk_find_feedback_set(const csk_graph *graph, csk_id first_removable, uint64_t *budget,
                                 csk_arena *arena, csk_feedback_set *out) {
    *out = (csk_feedback_set){0};
    *budget -= *budget > 0;
    for (csk_id node = first_removable; node < csk_graph_size(graph); node++)
        CSK_TRY(CSK_PUSH(arena, &out->nodes, node));
    return CSK_OK;
}
