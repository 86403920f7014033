/* Hides every file outside one folder from the library's calls to read, by wrapping them at link
 * time. It keeps a fuzzed path from reading the machine's files; it is not a security boundary. */
#ifndef TEST_FUZZ_CONFINE_H
#define TEST_FUZZ_CONFINE_H

/* `folder` is the working folder, as a real path, and holds no links. NULL lifts the limit. */
void fuzz_confine(const char *folder);

#endif
