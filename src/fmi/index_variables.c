/* Finding a description's variables by name and by value reference. */
#include "fmi/read_description.h"

#include "base/number.h"

#include <inttypes.h>

/* CSK_DIRECTIONS for a variable that is no port. */
static csk_direction direction_of(const csk_variable *variable) {
    const bool port =
        variable->type != CSK_TYPE_CLOCK &&
        (variable->causality == CSK_CAUSALITY_INPUT || variable->causality == CSK_CAUSALITY_OUTPUT);
    return port ? (csk_direction)variable->causality : CSK_DIRECTIONS;
}

/* The table's scope is the reference. Its text is a view that tells direction and type apart. */
static csk_text reference_key(const csk_description_reader *reader, csk_direction direction,
                              csk_variable_type type) {
    static const char letters[CSK_DIRECTIONS + CSK_TYPES + 2] = "abcdefghijklmnopqr";
    const size_t kind = reader->description->version == CSK_FMI_2 ? type : 0;
    return (csk_text){letters + kind, (size_t)direction + 1};
}

csk_id csk_find_reference(const csk_description_reader *reader, csk_direction direction,
                          csk_variable_type type, uint32_t reference) {
    return csk_names_find(&reader->references, reference, reference_key(reader, direction, type));
}

static csk_status add_reference(csk_description_reader *reader, csk_direction direction,
                                csk_id id) {
    const csk_variable *variables = reader->description->variables.items;
    csk_id first = id;
    CSK_TRY(csk_names_add(&reader->references, &reader->scratch, variables[id].reference,
                          reference_key(reader, direction, variables[id].type), &first));
    if (first == id || direction == CSK_DIRECTIONS)
        return CSK_OK;
    if (reader->description->version == CSK_FMI_2) {
        if (direction == CSK_INPUT)
            CSK_WARN(reader->context, "aliased-input", variables[id].position,
                     "the inputs %s and %s have one type and value reference, so they may be one "
                     "variable, but feed-through from one is not taken to hold for the other",
                     variables[first].name.bytes, variables[id].name.bytes);
        return CSK_OK;
    }
    return CSK_ERROR(reader->context, variables[id].position,
                     "the %ss %s and %s have one value reference, so ModelStructure cannot tell "
                     "them apart",
                     csk_direction_name(direction), variables[first].name.bytes,
                     variables[id].name.bytes);
}

static csk_status add_name(csk_description_reader *reader, csk_text name, csk_id id,
                           csk_id *first) {
    csk_description *description = reader->description;
    const csk_variable *variables = description->variables.items;
    const csk_id earlier = csk_find_variable(description, name);
    if (earlier != CSK_NONE && earlier != id) {
        CSK_WARN(reader->context, "repeated-variable", variables[id].position,
                 "the name \"%.*s\" is declared twice", CSK_SHOW(name));
        CSK_NOTE(reader->context, variables[earlier].position, "it was first declared here");
    }
    *first = id;
    return csk_names_add(&description->names, reader->arena, direction_of(&variables[id]), name,
                         first);
}

static csk_status index_variable(csk_description_reader *reader, csk_id id) {
    csk_description *description = reader->description;
    csk_variable *variable = &description->variables.items[id];
    const csk_direction direction = direction_of(variable);
    csk_id first = id;
    CSK_TRY(add_name(reader, variable->name, id, &first));
    if (description->version == CSK_FMI_3)
        CSK_TRY(add_reference(reader, CSK_DIRECTIONS, id));
    if (direction == CSK_DIRECTIONS)
        return CSK_OK;
    const csk_variable *namesake = &description->variables.items[first];
    if (first == id || namesake->reference != variable->reference)
        CSK_TRY(add_reference(reader, direction, id));
    if (first != id)
        return CSK_OK;
    variable->port = (csk_id)description->ports[direction].count;
    return CSK_PUSH(reader->arena, &description->ports[direction], id);
}

static csk_status resolve_dimension(csk_description_reader *reader, const csk_variable *array,
                                    csk_dimension *dimension) {
    const csk_description *description = reader->description;
    const uint32_t reference = (uint32_t)dimension->size;
    if (dimension->variable == CSK_NONE)
        return CSK_OK;
    dimension->variable = csk_find_reference(reader, CSK_DIRECTIONS, CSK_TYPE_UINT64, reference);
    const char *start =
        dimension->variable == CSK_NONE
            ? NULL
            : csk_variable_start(description, &description->variables.items[dimension->variable]);
    if (start && csk_unsigned_parse(csk_text_of(start), &dimension->size))
        return CSK_OK;
    return CSK_ERROR(reader->context, array->position,
                     "a dimension of %s is value reference %" PRIu32
                     ", which is not a variable that starts at a whole number",
                     array->name.bytes, reference);
}

csk_status csk_index_variables(csk_description_reader *reader) {
    csk_description *description = reader->description;
    for (csk_id id = 0; id < description->variables.count; id++)
        CSK_TRY(index_variable(reader, id));
    for (size_t i = 0; i < description->aliases.count; i++) {
        const csk_alias *alias = &description->aliases.items[i];
        csk_id first = CSK_NONE;
        CSK_TRY(add_name(reader, alias->name, alias->variable, &first));
    }
    for (csk_id id = 0; id < description->variables.count; id++) {
        const csk_variable *variable = &description->variables.items[id];
        for (csk_id i = variable->dimensions.first; i < variable->dimensions.end; i++)
            CSK_TRY(resolve_dimension(reader, variable, &description->dimensions.items[i]));
    }
    return CSK_OK;
}
