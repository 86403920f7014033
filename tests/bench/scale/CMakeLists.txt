add_executable(peak-memory peak_memory.c)
