cosimkit_add_tests(property)

# Prints a model file as Promela. The benchmark against spin uses it.
add_executable(model-to-promela tools/model_to_promela.c)
target_link_libraries(model-to-promela PRIVATE test_helpers_property)
