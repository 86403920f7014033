#include "format/import.h"

#include "fmi/zip.h"
#include "format/fmu/locate.h"
#include "format/maestro/read_multimodel.h"
#include "format/ssp/read_ssd.h"
#include "format/unit_names.h"
#include "model/build.h"

#include <sys/stat.h>

#define SYSTEM_ENTRY "SystemStructure.ssd"

typedef struct import {
    csk_reader reader;
    csk_library library;
} import;

static import start(csk_model *model, const csk_document *document) {
    return (import){{.context = model->context, .document = document, .model = model},
                    {.context = model->context, .arena = &model->scenario.arena}};
}

static csk_status finish(import *state, csk_status status) {
    csk_library_release(&state->library);
    csk_arena_release(&state->reader.scratch);
    CSK_TRY(status);
    return state->reader.failed ? CSK_BAD_INPUT : csk_scenario_seal(&state->reader.model->scenario);
}

bool csk_is_package(const char *path) {
    struct stat file;
    char head[4];
    if (stat(path, &file) != 0)
        return csk_path_on_disk(path) > 0;
    FILE *stream = S_ISREG(file.st_mode) ? fopen(path, "rbe") : NULL;
    if (!stream)
        return S_ISDIR(file.st_mode);
    const bool zip = csk_is_zip((csk_bytes){head, fread(head, 1, sizeof head, stream)});
    (void)fclose(stream);
    return zip;
}

static csk_status read_lone_fmu(import *state, const char *path) {
    csk_scenario *scenario = &state->reader.model->scenario;
    const csk_fmu *fmu = NULL;
    CSK_TRY(csk_library_fmu(&state->library, path, CSK_NOWHERE, &fmu));
    const csk_description *description = &fmu->description;
    const csk_wanted_name name = {
        csk_text_of(*description->identifier ? description->identifier : "fmu"),
        description->position};
    /* As for any other import, the path is to be written relative to the scenario. */
    const csk_place place = {".", fmu->path, description->position, true};
    scenario->name = description->model_name;
    scenario->position = description->position;
    scenario->experiment = description->experiment;
    CSK_TRY(csk_add_named_units(&state->reader, &name, 1));
    return csk_place_fmu(&state->library, scenario, 0, &place);
}

static csk_status read_xml(import *state, const csk_source *source) {
    csk_reader *reader = &state->reader;
    const csk_element *root = NULL;
    CSK_TRY(csk_xml_parse(reader->context, source, &reader->scratch, &root));
    if (csk_xml_is(root, "SystemStructureDescription"))
        return csk_read_ssd(reader, &state->library, source->name, root);
    if (!csk_xml_is(root, "fmiModelDescription"))
        return CSK_ERROR(reader->context, root->position,
                         "this XML is <%s>, which is no scenario; an SSP system begins with "
                         "<SystemStructureDescription>",
                         root->name);
    if (csk_path_on_disk(source->name) == 0)
        return CSK_ERROR(reader->context, root->position,
                         "an FMU's description must be given as a file");
    return read_lone_fmu(state, source->name);
}

static csk_status read_xml_at(import *state, const char *path) {
    const csk_source *source = NULL;
    CSK_TRY(csk_library_xml(&state->library, path, CSK_NOWHERE, &source));
    return read_xml(state, source);
}

static csk_status read_package(import *state, const char *path, csk_archive *archive) {
    csk_reader *reader = &state->reader;
    const bool slash = csk_text_ends_with(csk_text_of(path), "/");
    const char *system =
        csk_arena_format(&reader->scratch, "%s%s" SYSTEM_ENTRY, path, slash ? "" : "/");
    CSK_NEED(system);
    if (csk_archive_has(archive, SYSTEM_ENTRY))
        return read_xml_at(state, system);
    if (csk_archive_has(archive, CSK_DESCRIPTION_ENTRY))
        return read_lone_fmu(state, path);
    return CSK_ERROR(reader->context, CSK_NOWHERE,
                     "%s is %s with neither " SYSTEM_ENTRY " nor " CSK_DESCRIPTION_ENTRY
                     " at its top; name the file or folder in it, as in %s%sNAME",
                     path, csk_archive_folder(archive) ? "a folder" : "a zip file", path,
                     slash ? "" : "/");
}

csk_status csk_import_package(csk_model *model, const char *path) {
import state = start(model, NULL);
    csk_archive *archive = NULL;
    if (path[csk_path_on_disk(path)] && csk_text_ends_with(csk_text_of(path), ".ssd"))
        return finish(&state, read_xml_at(&state, path));
    csk_status status = csk_archive_open(model->context, path, CSK_NOWHERE, &archive);
    if (status == CSK_OK)
        status = read_package(&state, path, archive);
    csk_archive_close(archive);
    return finish(&state, status);
}

csk_status csk_import_xml(csk_model *model, const char *name, csk_bytes bytes) {
import state = start(model, NULL);
    const csk_source *source = NULL;
    CSK_TRY(csk_xml_source(model->context, name, bytes, &source));
    return finish(&state, read_xml(&state, source));
}

csk_status csk_import_multimodel(csk_model *model, const csk_document *document) {
import state = start(model, document);
    return finish(&state, csk_read_multimodel(&state.reader, &state.library));
}
