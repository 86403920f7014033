#include "run/salvage.h"

#include "base/temporary.h"

void csk_salvage_results(const csk_salvage *salvage) {
    if (salvage->recorder)
        (void)csk_recorder_close(salvage->recorder, CSK_FAILED);
    if (salvage->tracer)
        csk_writer_flush(&salvage->tracer->writer);
}

void csk_salvage_folders(const csk_salvage *salvage) {
    const csk_system *system = salvage->system;
    for (size_t i = 0; system && i < system->scenario->units.count; i++)
        csk_remove_folder(system->binaries[i].temporary);
}
