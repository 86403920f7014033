#include "dataflow/defects.h"

#include <math.h>
#include <stdio.h>

csk_status csk_defects_new(const csk_rates *rates, bool *const ignored[CSK_DIRECTIONS],
                           csk_arena *arena, csk_defects *out) {
    const size_t outputs = rates->model->scenario.outputs.count;
    *out = (csk_defects){.connections = CSK_NEW(arena, csk_peak, rates->arc_count),
                         .outputs = CSK_NEW(arena, csk_peak, outputs),
                         .strides = CSK_NEW(arena, csk_peak, outputs),
                         .units = CSK_NEW(arena, csk_blame, rates->actor_count)};
    CSK_NEED(out->connections && out->outputs && out->strides && out->units);
    for (size_t i = 0; i < rates->arc_count; i++)
        out->connections[i].ignored =
            ignored[CSK_INPUT][rates->arcs[i].input] || ignored[CSK_OUTPUT][rates->arcs[i].output];
    for (size_t i = 0; i < outputs; i++)
        out->outputs[i].ignored = ignored[CSK_OUTPUT][i];
    return CSK_OK;
}

static void accuse(csk_blame *worst, csk_blame suspect) {
    if (suspect.index != CSK_NONE && !suspect.peak.ignored &&
        (worst->index == CSK_NONE || suspect.peak.size > worst->peak.size))
        *worst = suspect;
}

void csk_defects_total(const csk_rates *rates, csk_defects *defects) {
    const csk_scenario *scenario = &rates->model->scenario;
    defects->worst = (csk_blame){.index = CSK_NONE};
    for (size_t unit = 0; unit < rates->actor_count; unit++)
        defects->units[unit] = defects->worst;
    for (csk_id i = 0; i < rates->arc_count; i++) {
        const csk_blame suspect = {CSK_INPUT, i, defects->connections[i]};
        accuse(&defects->units[rates->arcs[i].source], suspect);
        accuse(&defects->units[rates->arcs[i].target], suspect);
    }
    for (csk_id i = 0; i < scenario->outputs.count; i++)
        accuse(&defects->units[csk_port_at(scenario, CSK_OUTPUT, i)->unit],
               (csk_blame){CSK_OUTPUT, i, defects->outputs[i]});
    for (size_t unit = 0; unit < rates->actor_count; unit++)
        accuse(&defects->worst, defects->units[unit]);
}

csk_id csk_blamed_port(const csk_rates *rates, const csk_blame *blame) {
    return blame->direction == CSK_INPUT ? rates->arcs[blame->index].input : blame->index;
}

double csk_rounded(double value) {
    if (!isnormal(value) || fabs(value) < 1e-300)
        return value;
    const int exponent = (int)floor(log10(fabs(value))) - 4;
    char text[CSK_NUMBER_TEXT_SIZE];
    (void)snprintf(text, sizeof text, "%lde%d", lround(value / pow(10, exponent)), exponent);
    double rounded = 0;
    return csk_number_parse(csk_text_of(text), &rounded) ? rounded : value;
}
