#include "run/curves.h"

csk_status csk_curves_new(const csk_columns *columns, csk_arena *arena, csk_curves *out) {
    const size_t most = columns->list.count < CSK_MAX_CURVES ? columns->list.count : CSK_MAX_CURVES;
    *out = (csk_curves){.items = CSK_NEW(arena, csk_curve, most), .rows_per_stretch = 1};
    CSK_NEED(out->items);
    for (size_t i = 0; i < columns->list.count; i++) {
        if (csk_type_has_buffer(columns->list.items[i].channel->type))
            continue;
        if (out->count < most)
            out->items[out->count++].column = &columns->list.items[i];
        else
            out->left_out++;
    }
    return CSK_OK;
}

static csk_stretch merged(csk_stretch a, csk_stretch b) {
    return (csk_stretch){b.least.value < a.least.value ? b.least : a.least,
                         b.greatest.value > a.greatest.value ? b.greatest : a.greatest};
}

static void coarsen(csk_curves *curves) {
    for (size_t i = 0; i < curves->count; i++) {
        csk_stretch *stretches = curves->items[i].stretches;
        for (size_t j = 0; j < CSK_STRETCHES / 2; j++)
            stretches[j] = merged(stretches[2 * j], stretches[2 * j + 1]);
    }
    curves->rows_per_stretch *= 2;
}

void csk_curves_add(csk_curves *curves, double time, const csk_value *outputs) {
    if (curves->rows == CSK_STRETCHES * curves->rows_per_stretch)
        coarsen(curves);
    const size_t index = curves->rows / curves->rows_per_stretch;
    const bool fresh = curves->rows % curves->rows_per_stretch == 0;
    for (size_t i = 0; i < curves->count; i++) {
        csk_curve *curve = &curves->items[i];
        curve->last = (csk_point){
            time, csk_value_number(curve->column->channel->type, outputs[curve->column->offset])};
        const csk_stretch own = {curve->last, curve->last};
        curve->stretches[index] = fresh ? own : merged(curve->stretches[index], own);
        if (curves->rows == 0)
            curve->first = curve->last;
    }
    if (curves->rows++ == 0)
        curves->start = time;
    curves->end = time;
}

size_t csk_curve_point_count(const csk_curves *curves) {
    return 2 + 2 * ((curves->rows + curves->rows_per_stretch - 1) / curves->rows_per_stretch);
}

csk_point csk_curve_point(const csk_curves *curves, const csk_curve *curve, size_t index) {
    if (index == 0)
        return curve->first;
    if (index + 1 == csk_curve_point_count(curves))
        return curve->last;
    const csk_stretch *stretch = &curve->stretches[(index - 1) / 2];
    return (stretch->least.time <= stretch->greatest.time) == (index % 2 == 1) ? stretch->least
                                                                               : stretch->greatest;
}
