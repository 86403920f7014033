#include "format/couple.h"

#include "fmi/fmu.h"
#include "format/fmu/compatible.h"

static csk_linear linear_of(const csk_scenario *scenario, csk_id coupling) {
    const csk_transformation *found = csk_transformation_of(scenario, coupling);
    return found ? (csk_linear){found->factor, found->offset} : CSK_UNCHANGED;
}

static csk_status report_second_source(csk_reader *reader, csk_id earlier, const csk_link *link) {
    const csk_scenario *scenario = &reader->model->scenario;
    const csk_coupling *first = &scenario->couplings.items[earlier];
    csk_status status = CSK_OK;
    if (first->output != link->ports[CSK_OUTPUT])
        status = CSK_ERROR(reader->context, link->position,
                           "%s.%s has two sources, and an input may have only one",
                           CSK_PORT_NAME(scenario, CSK_INPUT, first->input));
    else if (!csk_linear_equal(linear_of(scenario, earlier), link->linear))
        status = CSK_ERROR(reader->context, link->position,
                           "this connection is listed twice, with different transformations");
    else
        CSK_WARN(reader->context, "repeated-connection", link->position,
                 "this connection is listed twice");
    CSK_NOTE(reader->context, first->position, "%s.%s already feeds it here",
             CSK_PORT_NAME(scenario, CSK_OUTPUT, first->output));
    return status;
}

/* A factor of 1 says that the units of measure need no conversion, so it is worth writing again. */
static bool keeps_transformation(const csk_scenario *scenario, const csk_link *link) {
    if (csk_linear_changes(link->linear) || !link->measures_settled)
        return csk_linear_changes(link->linear);
    const csk_variable *source = csk_port_variable(scenario, CSK_OUTPUT, link->ports[CSK_OUTPUT]);
    return source && csk_type_is_float(source->type);
}

csk_status csk_couple(csk_reader *reader, const csk_link *link, csk_latest_couplings *latest,
                      csk_id list_start) {
    csk_scenario *scenario = &reader->model->scenario;
    const csk_coupling coupling = {.output = link->ports[CSK_OUTPUT],
                                   .input = link->ports[CSK_INPUT],
                                   .position = link->position};
    const csk_id id = (csk_id)scenario->couplings.count;
    while (latest->by_input.count <= coupling.input)
        CSK_TRY(CSK_PUSH(&reader->scratch, &latest->by_input, CSK_NONE));
    const csk_id earlier = latest->by_input.items[coupling.input];
    if (earlier != CSK_NONE && earlier >= list_start)
        return report_second_source(reader, earlier, link);
    if (scenario->has_fmus)
        CSK_TRY(csk_check_link(reader->context, scenario, link));
    if (keeps_transformation(scenario, link))
        CSK_TRY(CSK_PUSH(&scenario->arena, &scenario->transformations,
                         (csk_transformation){id, link->linear.factor, link->linear.offset}));
    latest->by_input.items[coupling.input] = id;
    return CSK_PUSH(&scenario->arena, &scenario->couplings, coupling);
}
