/* The stated limits on reading and checking a model. docs/limits.md lists them for users. */
#ifndef CSK_BASE_LIMITS_H
#define CSK_BASE_LIMITS_H

enum {
    CSK_MAX_FILE_MIB = 1024,
    CSK_MAX_NESTING = 200,
    CSK_MAX_INCLUDE_DEPTH = 32,
    CSK_MAX_INCLUDES = 10000,
    CSK_MAX_SUBSTITUTION_DEPTH = 1000,
    CSK_MAX_SUBSTITUTION_MIB = 256,
    CSK_MAX_LOOP_DEPTH = 16,
    CSK_MAX_LOOP_PASSES = 64,
    CSK_MAX_BEHAVIOURS = 2000000,
    CSK_MAX_MILLION_STATES = 2000,
    CSK_MAX_ERRORS = 30,
    CSK_MAX_WARNINGS_PER_CODE = 20
};

#endif
