# Writes the bytes of the file MODULE as the C source IMAGE.
file(READ "${MODULE}" digits HEX)
string(REPEAT "." 40 line)
string(REGEX REPLACE "(${line})" "\\1\n" digits "${digits}")
string(REGEX REPLACE "([0-9a-f][0-9a-f])" "0x\\1," bytes "${digits}")
file(WRITE "${IMAGE}" "#include \"adapt/package/runtime_image.h\"

const unsigned char csk_sa_runtime_image[] = {
${bytes}};
const size_t csk_sa_runtime_image_size = sizeof csk_sa_runtime_image;
")
