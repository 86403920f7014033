/* Keeping one result of a command from replacing another. */
#ifndef CSK_CLI_DESTINATIONS_H
#define CSK_CLI_DESTINATIONS_H

#include "cli/command.h"

typedef struct csk_destination {
    const char *option; /* such as "-o" */
    const char *path;   /* `-` for standard output, or NULL where nothing is written */
} csk_destination;

/* A usage error if two of them are one file, however it is spelt and whether or not it exists. */
csk_status csk_check_destinations(csk_command *command, const csk_destination *destinations,
                                  size_t count);

/* Whether the name ends in one of `extensions`, in any case. They have dots, and end with NULL. */
bool csk_has_extension(const char *path, const char *const *extensions);

#endif
