/* The compiled form of an adaptation: code for a register machine, and the tables that tie its
 * registers to FMI variables. The compiler writes it and an adapted FMU's runtime reads it. Every
 * register is a double: a Boolean is 0 or 1, and a string is its number in a table of strings. */
#ifndef CSK_ADAPT_PROGRAM_H
#define CSK_ADAPT_PROGRAM_H

#include "adapt/arithmetic.h"
#include "base/text.h"

#define CSK_SA_MAGIC "cskrules"
#define CSK_SA_RULES_FILE "rules.bin"
#define CSK_SA_INNER_FOLDER "inner"
#define CSK_SA_PLATFORM "linux64"

enum {
    CSK_SA_FORMAT_VERSION = 1, /* changes with any layout or number in this file or arithmetic.h */
    CSK_SA_GUID_SIZE = 24,
    CSK_SA_INITIAL_PASSES = 100
};

typedef enum csk_sa_type {
    CSK_SA_REAL,
    CSK_SA_INTEGER,
    CSK_SA_BOOL,
    CSK_SA_STRING,
    CSK_SA_TYPES,
    CSK_SA_UNKNOWN = CSK_SA_TYPES /* only until the types are inferred */
} csk_sa_type;

/* The first registers. */
typedef enum csk_sa_clock {
    CSK_SA_TIME,       /* t */
    CSK_SA_STEP,       /* H */
    CSK_SA_INNER_STEP, /* h */
    CSK_SA_OFFSET,     /* dt */
    CSK_SA_CLOCKS,
    CSK_SA_RESULT = CSK_SA_CLOCKS, /* what the control rules return */
    CSK_SA_FIXED_SLOTS
} csk_sa_clock;

/* Instructions beyond those of csk_sa_function, which compute a := function(b, c). */
typedef enum csk_sa_opcode {
    CSK_SA_MOVE = CSK_SA_FUNCTIONS, /* a := b */
    CSK_SA_IS_CLOSE,                /* a := is_close of the four registers from b on */
    CSK_SA_JUMP,                    /* to a */
    CSK_SA_JUMP_IF,                 /* to a, if b */
    CSK_SA_JUMP_UNLESS,             /* to a, unless b */
    CSK_SA_ENTER_LOOP,              /* to a, unless b < c */
    CSK_SA_REPEAT,                  /* b := b + 1, then to a if b < c */
    CSK_SA_CALL,                    /* the routine at a, which calls no other */
    CSK_SA_LEAVE,                   /* the routine */
    CSK_SA_STOP,
    CSK_SA_PREPARE,        /* dt := b - t, h := c */
    CSK_SA_DO_STEP,        /* a := the part of h that unit b takes from time c */
    CSK_SA_DO_WHOLE_STEP,  /* the same, where the rules ignore the result */
    CSK_SA_COLLECT,        /* reads the outputs of unit b if it has stepped since they were read */
    CSK_SA_EXCHANGE,       /* gives unit b its inputs if c is 1, and reads its outputs */
    CSK_SA_SAVE,           /* unit b */
    CSK_SA_ROLLBACK,       /* unit b */
    CSK_SA_NEXT_STEP,      /* a := the longest step that unit b accepts */
    CSK_SA_LAST_EXECUTION, /* a := the time of unit b */
    CSK_SA_UNSETTLED,      /* warns that the cycle through unit b has no initial fixed point */
    CSK_SA_OPCODES
} csk_sa_opcode;

typedef struct csk_sa_instruction {
    uint32_t opcode;
    uint32_t a;
    uint32_t b;
    uint32_t c;
} csk_sa_instruction;

typedef enum csk_sa_entry {
    CSK_SA_ENTRY_START,    /* up to the inner FMUs' leaving initialization mode */
    CSK_SA_ENTRY_PUBLISH,  /* the rest of the initialization */
    CSK_SA_ENTRY_STEP,     /* the state transition function */
    CSK_SA_ENTRY_EVALUATE, /* a Mealy adaptation's output function */
    CSK_SA_ENTRIES
} csk_sa_entry;

typedef enum csk_sa_role {
    CSK_SA_ROLE_INPUT, /* the register after its own says whether it has been set */
    CSK_SA_ROLE_OUTPUT,
    CSK_SA_ROLE_PARAMETER,
    CSK_SA_ROLE_CALCULATED,
    CSK_SA_ROLE_INNER_PARAMETER
} csk_sa_role;

/* A variable of the adapted FMU. Its value reference is its index. */
typedef struct csk_sa_variable {
    uint32_t name; /* a string */
    uint32_t type;
    uint32_t role;
    uint32_t slot;
    uint32_t unit; /* these two are for an inner parameter */
    uint32_t reference;
} csk_sa_variable;

/* A unit's inputs or outputs, sorted by type. Their registers are neighbours, and so are their
 * entries in the `ports` and `port names` sections. */
typedef struct csk_sa_ports {
    uint32_t slot;
    uint32_t first;
    uint32_t count;
    uint32_t of_type[CSK_SA_TYPES];
} csk_sa_ports;

typedef struct csk_sa_unit {
    uint32_t name; /* these three are strings */
    uint32_t identifier;
    uint32_t guid;
    uint32_t folder; /* its number below CSK_SA_INNER_FOLDER */
    uint32_t can_save;
    uint32_t can_reject;
    csk_sa_ports inputs;
    csk_sa_ports outputs;
} csk_sa_unit;

/* In the order in which they follow the header, which keeps each aligned. */
typedef enum csk_sa_section {
    CSK_SA_SECTION_REGISTERS,  /* double: the values at instantiation */
    CSK_SA_SECTION_CODE,       /* csk_sa_instruction */
    CSK_SA_SECTION_LINES,      /* uint32_t: each instruction's line in the source, or 0 */
    CSK_SA_SECTION_VARIABLES,  /* csk_sa_variable */
    CSK_SA_SECTION_UNITS,      /* csk_sa_unit */
    CSK_SA_SECTION_PORTS,      /* uint32_t: value references */
    CSK_SA_SECTION_PORT_NAMES, /* uint32_t: strings */
    CSK_SA_SECTION_STRINGS,    /* char: distinct strings, each with a null byte; "" is first */
    CSK_SA_SECTIONS
} csk_sa_section;

/* Numbers are in the byte order of the runtime that is packaged beside them. */
typedef struct csk_sa_header {
    char magic[8];
    uint32_t version;
    uint32_t reserved;
    uint64_t checksum; /* of everything after it */
    uint32_t mealy;
    uint32_t can_save;
    uint32_t entries[CSK_SA_ENTRIES];
    uint64_t sizes[CSK_SA_SECTIONS]; /* in bytes */
} csk_sa_header;

/* `file` is at least a header long. */
uint64_t csk_sa_checksum(csk_text file);

/* The FMU's guid, which ties its description to its rules. Returns `text`. */
const char *csk_sa_guid(uint64_t checksum, char text[CSK_SA_GUID_SIZE]);

#endif
