# Each folder here is one benchmark. Its programs are built with the tests, and never run by them.
cosimkit_add_subdirectories(.)
