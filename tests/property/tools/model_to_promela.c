/* model-to-promela MODEL [FINENESS]: prints the Promela for a file with a scenario and an
 * algorithm. A fineness of 2 lets each unit only take a whole step or half of one. */
#include "property/promela.h"
#include "support/support.h"

#include <stdlib.h>

int main(int argc, char **argv) {
    const long fineness = argc == 3 ? strtol(argv[2], NULL, 10) : 1;
    if (argc < 2 || argc > 3 || fineness < 1 || fineness > 100) {
        (void)fputs("Usage: model-to-promela MODEL [FINENESS]\n", stderr);
        return 2;
    }
    csk_context *context = csk_context_new();
    csk_model *model = NULL;
    const bool loaded = context && csk_model_load(context, argv[1], NULL, &model) == CSK_OK &&
                        csk_model_has_algorithm(model);
    if (loaded)
        test_write_promela(model, argc == 3 ? (int)fineness : test_usual_fineness(model), stdout);
    else
        (void)fprintf(stderr, "%s holds no model with an algorithm; try cosim-verify on it\n",
                      argv[1]);
    csk_model_free(model);
    csk_context_free(context);
    return loaded && fflush(stdout) == 0 && !ferror(stdout) ? 0 : 2;
}
