/* Reading feed-through. Whatever ModelStructure does not rule out is taken to be there. */
#include "fmi/read_description.h"

#include "base/number.h"

/* An output may have several entries, which add up. */
typedef struct entry {
    const csk_element *element;
    const struct entry *earlier;
} entry;

typedef struct structure {
    csk_description_reader *reader;
    csk_phase phase;
    const entry **entries; /* by output */
    csk_id *listed_for;    /* by input: the last output that listed it */
    bool *driven;          /* by variable: its own entry lists an input */
} structure;

/* FMI 2 counts variables from 1, and FMI 3 gives value references. */
static bool look_up(const csk_description_reader *reader, csk_text word, csk_direction wanted,
                    const csk_variable **out) {
    const csk_description *description = reader->description;
    uint64_t number = 0;
    if (!csk_unsigned_parse(word, &number) || number > UINT32_MAX)
        return false;
    csk_id id = description->version == CSK_FMI_2
                    ? (csk_id)(number - 1)
                    : csk_find_reference(reader, wanted, CSK_TYPE_FLOAT64, (uint32_t)number);
    if (id == CSK_NONE && description->version == CSK_FMI_3)
        id = csk_find_reference(reader, CSK_DIRECTIONS, CSK_TYPE_FLOAT64, (uint32_t)number);
    if (id >= description->variables.count)
        return false;
    *out = &description->variables.items[id];
    return true;
}

static csk_status resolve(const structure *state, const csk_element *element, csk_text word,
                          csk_direction wanted, const csk_variable **out) {
    const csk_description_reader *reader = state->reader;
    if (look_up(reader, word, wanted, out))
        return CSK_OK;
    return CSK_ERROR(reader->context, element->position, "no variable has the %s \"%.*s\"",
                     reader->description->version == CSK_FMI_2 ? "index" : "value reference",
                     CSK_SHOW(word));
}

/* The port that a variable stands for, also where an earlier one has its name, or CSK_NONE. */
static csk_id port_of(const csk_description *description, const csk_variable *variable,
                      csk_direction direction) {
    if (variable->causality != (csk_causality)direction || variable->type == CSK_TYPE_CLOCK)
        return CSK_NONE;
    if (variable->port != CSK_NONE)
        return variable->port;
    return description->variables
        .items[csk_names_find(&description->names, direction, variable->name)]
        .port;
}

/* In FMI 2, variables of one type with one value reference are one variable. */
static csk_id aliased_input(const csk_description_reader *reader, const csk_variable *variable) {
    const csk_description *description = reader->description;
    const csk_id id =
        description->version == CSK_FMI_2
            ? csk_find_reference(reader, CSK_INPUT, variable->type, variable->reference)
            : CSK_NONE;
    return id == CSK_NONE ? CSK_NONE
                          : port_of(description, &description->variables.items[id], CSK_INPUT);
}

/* The input that a variable in a list of dependencies stands for, or CSK_NONE. */
static csk_id listed_input(const csk_description_reader *reader, const csk_variable *variable) {
    return variable->causality == CSK_CAUSALITY_LOCAL || variable->causality == CSK_CAUSALITY_OUTPUT
               ? aliased_input(reader, variable)
               : port_of(reader->description, variable, CSK_INPUT);
}

static bool lists_input(const csk_description_reader *reader, const csk_element *element) {
    const char *list = csk_xml_get(element, "dependencies");
    for (csk_text word; list && csk_xml_word(&list, &word);) {
        const csk_variable *variable = NULL;
        if (look_up(reader, word, CSK_INPUT, &variable) &&
            listed_input(reader, variable) != CSK_NONE)
            return true;
    }
    return false;
}

static csk_status add_entry(structure *state, const csk_element *element) {
    csk_description_reader *reader = state->reader;
    const char *written = NULL;
    const csk_variable *variable = NULL;
    CSK_TRY(csk_xml_need(reader->context, element,
                         reader->description->version == CSK_FMI_2 ? "index" : "valueReference",
                         &written));
    CSK_TRY(resolve(state, element, csk_text_trim(csk_text_of(written)), CSK_OUTPUT, &variable));
    const csk_id output = port_of(reader->description, variable, CSK_OUTPUT);
    state->driven[variable - reader->description->variables.items] |= lists_input(reader, element);
    if (output == CSK_NONE)
        return CSK_OK;
    const entry added = {element, state->entries[output]};
    state->entries[output] = csk_arena_copy(&reader->scratch, &added, 1, sizeof added);
    return state->entries[output] ? CSK_OK : CSK_NO_MEMORY;
}

static csk_status add_entries(structure *state, const csk_element *parent, const char *name) {
    CSK_XML_EACH (element, parent, name) {
        CSK_TRY(add_entry(state, element));
    }
    return CSK_OK;
}

static csk_status find_entries(structure *state) {
    const bool stepping = state->phase == CSK_STEPPING;
    CSK_XML_EACH (parent, state->reader->root, "ModelStructure") {
        if (state->reader->description->version == CSK_FMI_3)
            CSK_TRY(add_entries(state, parent, stepping ? "Output" : "InitialUnknown"));
        else
            CSK_XML_EACH (list, parent, stepping ? "Outputs" : "InitialUnknowns") {
                CSK_TRY(add_entries(state, list, "Unknown"));
            }
    }
    return CSK_OK;
}

/* The standard lets an unknown depend only on knowns, so that no list needs following. */
static void warn_if_indirect(const structure *state, const csk_element *element, csk_id output,
                             const csk_variable *listed) {
    const csk_description *description = state->reader->description;
    const csk_variable *variables = description->variables.items;
    const csk_variable *owner = &variables[description->ports[CSK_OUTPUT].items[output]];
    if (listed != owner && listed->type != CSK_TYPE_CLOCK && state->driven[listed - variables])
        CSK_WARN(state->reader->context, "indirect-feedthrough", element->position,
                 "the output %s depends on %s, which depends on an input; only the inputs that %s "
                 "lists itself count as its feed-through",
                 owner->name.bytes, listed->name.bytes, owner->name.bytes);
}

static csk_status read_list(structure *state, const csk_element *element, const char *list,
                            csk_id output) {
    csk_description *description = state->reader->description;
    for (csk_text word; csk_xml_word(&list, &word);) {
        const csk_variable *variable = NULL;
        CSK_TRY(resolve(state, element, word, CSK_INPUT, &variable));
        const csk_id input = listed_input(state->reader, variable);
        warn_if_indirect(state, element, output, variable);
        if (input == CSK_NONE || state->listed_for[input] == output)
            continue;
        state->listed_for[input] = output;
        CSK_TRY(CSK_PUSH(state->reader->arena, &description->dependencies,
                         description->ports[CSK_INPUT].items[input]));
    }
    return CSK_OK;
}

static csk_status read_output(structure *state, csk_id output, const csk_variable *variable,
                              csk_dependencies *out) {
    const csk_ids *dependencies = &state->reader->description->dependencies;
    const csk_id first = (csk_id)dependencies->count;
    *out = (csk_dependencies){.position = variable->position};
    if (!state->entries[output] &&
        (state->phase == CSK_STEPPING || variable->initial != CSK_INITIAL_EXACT))
        out->origin = CSK_DEPENDENCIES_UNLISTED;
    for (const entry *at = state->entries[output]; at; at = at->earlier) {
        const char *list = csk_xml_get(at->element, "dependencies");
        if (out->origin == CSK_DEPENDENCIES_STATED)
            out->position = at->element->position;
        if (list)
            CSK_TRY(read_list(state, at->element, list, output));
        else
            out->origin = CSK_DEPENDENCIES_OMITTED;
    }
    out->all = out->origin != CSK_DEPENDENCIES_STATED;
    out->listed = (csk_span){first, out->all ? first : (csk_id)dependencies->count};
    return CSK_OK;
}

static void warn_if_aliased(const structure *state, csk_id output, const csk_variable *variable) {
    const csk_description *description = state->reader->description;
    const csk_id input = aliased_input(state->reader, variable);
    if (state->phase == CSK_STEPPING && input != CSK_NONE && state->listed_for[input] != output &&
        !description->feedthrough[output].in[CSK_STEPPING].all)
        CSK_WARN(
            state->reader->context, "aliased-output", variable->position,
            "the output %s has the type and value reference of the input %s, so it may be "
            "that same variable, but ModelStructure gives no feed-through between them",
            variable->name.bytes,
            description->variables.items[description->ports[CSK_INPUT].items[input]].name.bytes);
}

static void warn_of_unlisted(const structure *state, const csk_variable *first, size_t count) {
    static const char *const lists[CSK_PHASES] = {"initial unknowns", "outputs"};
    csk_context *context = state->reader->context;
    if (count == 0 || state->reader->description->ports[CSK_INPUT].count == 0)
        return;
    CSK_WARN(context, "unlisted-output", first->position,
             "the output %s is missing from the %s in ModelStructure, so it is taken to depend on "
             "all inputs%s",
             first->name.bytes, lists[state->phase],
             state->phase == CSK_INITIALIZING ? " during initialization" : "");
    if (count > 1)
        CSK_NOTE(context, CSK_NOWHERE, "the same holds for %zu more of this FMU's outputs",
                 count - 1);
}

static csk_status read_phase(csk_description_reader *reader, csk_phase phase) {
    csk_description *description = reader->description;
    const csk_ids *outputs = &description->ports[CSK_OUTPUT];
    structure state = {reader, phase, CSK_NEW(&reader->scratch, const entry *, outputs->count),
                       csk_new_ids(&reader->scratch, description->ports[CSK_INPUT].count),
                       CSK_NEW(&reader->scratch, bool, description->variables.count)};
    CSK_NEED(state.entries && state.listed_for && state.driven);
    CSK_TRY(find_entries(&state));
    const csk_variable *first_unlisted = NULL;
    size_t unlisted = 0;
    for (csk_id output = 0; output < outputs->count; output++) {
        const csk_variable *variable = &description->variables.items[outputs->items[output]];
        csk_dependencies *dependencies = &description->feedthrough[output].in[phase];
        CSK_TRY(read_output(&state, output, variable, dependencies));
        warn_if_aliased(&state, output, variable);
        if (dependencies->origin == CSK_DEPENDENCIES_UNLISTED && !variable->clocked &&
            unlisted++ == 0)
            first_unlisted = variable;
    }
    warn_of_unlisted(&state, first_unlisted, unlisted);
    return CSK_OK;
}

csk_status csk_read_structure(csk_description_reader *reader) {
    csk_description *description = reader->description;
    description->feedthrough =
        CSK_NEW(reader->arena, csk_output_dependencies, description->ports[CSK_OUTPUT].count);
    CSK_NEED(description->feedthrough);
    CSK_TRY(read_phase(reader, CSK_STEPPING));
    return read_phase(reader, CSK_INITIALIZING);
}
