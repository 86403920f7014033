# The trace page's markup, style and script become arrays in the library. The source is written
# while configuring, since a target cannot use what a command in another folder generates.
set(source "#include \"report/page_files.h\"\n")
foreach(file IN ITEMS page.html page.css layout.js diagram.js player.js)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "page/${file}")
  file(READ "page/${file}" bytes HEX)
  string(REGEX REPLACE "(................................)" "\\1\n" bytes "${bytes}")
  string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${bytes}")
  string(MAKE_C_IDENTIFIER "csk_${file}" name)
  string(APPEND source "\nconst unsigned char ${name}[] = {\n${bytes}0};\n")
endforeach()
file(CONFIGURE OUTPUT page_files.c CONTENT "@source@" @ONLY)
target_sources(cosimkit_static PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/page_files.c")
