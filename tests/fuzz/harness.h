/* What the fuzz targets share. A target runs in a scratch folder, and to the library no file
 * outside that folder exists, so an input may name any path. */
#ifndef TEST_FUZZ_HARNESS_H
#define TEST_FUZZ_HARNESS_H

#include "base/context.h"

/* Each target defines this, and returns 0. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Calls the target inside the scratch folder, as the linker makes libFuzzer do. */
int fuzz_run(const uint8_t *data, size_t size) __asm__("__wrap_LLVMFuzzerTestOneInput");

/* Stops with a finding unless the condition holds. */
#define FUZZ_REQUIRE(condition) ((condition) ? (void)0 : fuzz_fail(__FILE__, __LINE__, #condition))
_Noreturn void fuzz_fail(const char *file, int line, const char *condition);

/* Writes a file into the scratch folder, where it stays for later inputs. */
void fuzz_write(const char *name, const void *bytes, size_t size);

/* Requires that a failure came with an error, a success with none, and that every diagnostic can
 * be located. */
void fuzz_check_diagnostics(csk_context *context, csk_status status);

#endif
