#include "report/width.h"

#include "base/vector.h"

/* In rising order. */
static const struct {
    uint32_t first;
    uint32_t last;
    size_t width;
} ranges[] = {
    {0x0300, 0x036f, 0},   /* accents */
    {0x0591, 0x05bd, 0},   /* Hebrew points */
    {0x064b, 0x065f, 0},   /* Arabic vowels */
    {0x1100, 0x115f, 2},   /* Hangul letters that begin a syllable */
    {0x1160, 0x11ff, 0},   /* and those that complete it */
    {0x200c, 0x200d, 0},   /* joiners */
    {0x20d0, 0x20f0, 0},   /* marks on symbols, such as a vector's arrow */
    {0x2e80, 0x3098, 2},   /* radicals, punctuation, hiragana */
    {0x3099, 0x309a, 0},   /* voicing marks */
    {0x309b, 0xa4cf, 2},   /* katakana, ideographs, Yi */
    {0xac00, 0xd7a3, 2},   /* Hangul syllables */
    {0xf900, 0xfaff, 2},   /* compatibility ideographs */
    {0xfe00, 0xfe0f, 0},   /* variation selectors */
    {0xfe30, 0xfe6f, 2},   /* compatibility forms */
    {0xff01, 0xff60, 2},   /* full-width forms */
    {0xffe0, 0xffe6, 2},   /* full-width signs */
    {0x1f300, 0x1f64f, 2}, /* emoji */
    {0x1f680, 0x1f6ff, 2}, /* emoji of transport */
    {0x1f900, 0x1faff, 2}, /* later emoji */
    {0x20000, 0x3fffd, 2}, /* rare ideographs */
};

size_t csk_width_of(uint32_t code_point) {
    for (size_t i = 0; i < CSK_COUNT(ranges) && code_point >= ranges[i].first; i++)
        if (code_point <= ranges[i].last)
            return ranges[i].width;
    return 1;
}
