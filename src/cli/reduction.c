#include "cli/reduction.h"

csk_status csk_argument_reduction(csk_command *command, const char *argument,
                                  csk_synth_options *options) {
    static const char *const reductions[] = {
        [CSK_REDUCTION_MINIMAL] = "minimal", [CSK_REDUCTION_MAXIMAL] = "maximal", NULL};
    size_t reduction = 0;
    CSK_TRY(csk_command_choose(command, "--reduction", argument, reductions, &reduction));
    csk_synth_options_set_reduction(options, (csk_reduction)reduction);
    return CSK_OK;
}
