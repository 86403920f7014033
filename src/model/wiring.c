#include "model/wiring.h"

csk_span csk_couplings_of(const csk_scenario *scenario, csk_id configuration) {
    if (configuration == CSK_NONE)
        return scenario->own_couplings;
    const csk_span couplings = scenario->configurations.items[configuration].couplings;
    return csk_span_size(couplings) ? couplings : scenario->own_couplings;
}

static csk_span overrides_of(const csk_scenario *scenario, csk_id configuration) {
    return configuration == CSK_NONE ? (csk_span){0, 0}
                                     : scenario->configurations.items[configuration].overrides;
}

static void fill(csk_wiring *wiring, const csk_scenario *scenario, csk_id configuration) {
    wiring->configuration = configuration;
    for (size_t input = 0; input < scenario->inputs.count; input++) {
        wiring->source[input] = CSK_NONE;
        wiring->reactive[input] = scenario->inputs.items[input].reactive;
    }
    memset(wiring->consumed, 0, scenario->outputs.count * sizeof *wiring->consumed);
    const csk_span couplings = csk_couplings_of(scenario, configuration);
    for (csk_id i = couplings.first; i < couplings.end; i++) {
        const csk_coupling *coupling = &scenario->couplings.items[i];
        wiring->source[coupling->input] = coupling->output;
        wiring->consumed[coupling->output] = true;
    }
    const csk_span overrides = overrides_of(scenario, configuration);
    for (csk_id i = overrides.first; i < overrides.end; i++)
        wiring->reactive[scenario->overrides.items[i].input] =
            scenario->overrides.items[i].reactive;
}

csk_status csk_wiring_new(const csk_scenario *scenario, csk_arena *arena, csk_wiring *out) {
    out->source = csk_arena_take(arena, scenario->inputs.count, sizeof *out->source);
    out->reactive = csk_arena_take(arena, scenario->inputs.count, sizeof *out->reactive);
    out->consumed = csk_arena_take(arena, scenario->outputs.count, sizeof *out->consumed);
    CSK_NEED(out->source && out->reactive && out->consumed);
    fill(out, scenario, CSK_NONE);
    return CSK_OK;
}

void csk_wiring_select(csk_wiring *wiring, const csk_scenario *scenario, csk_id configuration) {
    if (wiring->configuration != configuration)
        fill(wiring, scenario, configuration);
}

csk_position csk_reactivity_position(const csk_scenario *scenario, csk_id configuration,
                                     csk_id input) {
    const csk_span overrides = overrides_of(scenario, configuration);
    for (csk_id i = overrides.end; i > overrides.first; i--)
        if (scenario->overrides.items[i - 1].input == input)
            return scenario->overrides.items[i - 1].position;
    return scenario->inputs.items[input].reactivity_position;
}

csk_position csk_coupling_position(const csk_scenario *scenario, csk_id configuration,
                                   csk_id input) {
    const csk_span couplings = csk_couplings_of(scenario, configuration);
    for (csk_id i = couplings.first; i < couplings.end; i++)
        if (scenario->couplings.items[i].input == input)
            return scenario->couplings.items[i].position;
    return CSK_NOWHERE;
}
