/* What every part of the API shares: the version and the status codes. */
#ifndef COSIMKIT_CORE_H
#define COSIMKIT_CORE_H

#ifdef __cplusplus
#define CSK_LINKAGE extern "C"
#else
#define CSK_LINKAGE
#endif

#if defined(__GNUC__)
#define CSK_API CSK_LINKAGE __attribute__((visibility("default")))
#else
#define CSK_API CSK_LINKAGE
#endif

/* After any status but CSK_OK and CSK_NO_MEMORY, the context's diagnostics say what happened. */
typedef enum csk_status {
    CSK_OK = 0,
    CSK_FAILED = 1,    /* the answer is no: no algorithm exists, or a run failed */
    CSK_BAD_INPUT = 2, /* a file or an argument is wrong */
    CSK_LIMIT = 3,     /* a stated limit was reached before an answer */
    CSK_NO_MEMORY = 4,
    CSK_IO_ERROR = 5 /* a file could not be read or written */
} csk_status;

/* The library's version, such as "1.2.3". */
CSK_API const char *csk_version(void);

CSK_API const char *csk_status_message(csk_status status);

/* The exit status that the commands give for `status`: 0 to 3. */
CSK_API int csk_status_exit_code(csk_status status);

#endif
