#include "base/suggest.h"

enum {
    LONGEST = 96
};

typedef struct word {
    uint32_t letters[LONGEST];
    size_t length;
} word;

/* Separators, stray punctuation, and characters that do not show. */
static bool is_ignored(uint32_t letter) {
    if (letter < 0x80)
        return letter <= ' ' || letter == '-' || letter == '_' || letter == '\'' || letter == '"' ||
               letter == ';';
    return csk_is_space(letter) || letter == 0xab || letter == 0xad || letter == 0xbb ||
           (letter >= 0x200b && letter <= 0x2015) || (letter >= 0x2018 && letter <= 0x201f) ||
           (letter >= 0x202a && letter <= 0x202e) || (letter >= 0x2060 && letter <= 0x2069) ||
           letter == 0x2212;
}

/* Takes the next letter that counts, in lower case. 0 at the end. */
static uint32_t next_letter(csk_text *text) {
    while (text->length) {
        uint32_t letter = 0;
        size_t length = csk_utf8_read(*text, &letter);
        length += length == 0;
        *text = (csk_text){text->bytes + length, text->length - length};
        if (!is_ignored(letter))
            return letter >= 'A' && letter <= 'Z' ? letter + ('a' - 'A') : letter;
    }
    return 0;
}

bool csk_same_letters(csk_text a, csk_text b) {
    for (;;) {
        const uint32_t letter = next_letter(&a);
        if (letter != next_letter(&b))
            return false;
        if (letter == 0)
            return true;
    }
}

uint64_t csk_letters_hash(csk_text text) {
    uint64_t hash = 0;
    for (uint32_t letter = 0; (letter = next_letter(&text)) != 0;)
        hash = csk_text_hash((csk_text){(const char *)&letter, sizeof letter}, hash);
    return hash;
}

static void fold(csk_text text, word *out) {
    out->length = 0;
    for (uint32_t letter = 0; out->length < LONGEST && (letter = next_letter(&text)) != 0;)
        out->letters[out->length++] = letter;
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

static size_t edit_distance(const word *a, const word *b) {
    size_t rows[3][LONGEST + 1] = {{0}};
    for (size_t j = 0; j <= b->length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a->length; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i + 2) % 3];
        row[0] = i;
        for (size_t j = 1; j <= b->length; j++) {
            row[j] = least(least(above[j], row[j - 1]) + 1,
                           above[j - 1] + (a->letters[i - 1] != b->letters[j - 1]));
            if (i > 1 && j > 1 && a->letters[i - 1] == b->letters[j - 2] &&
                a->letters[i - 2] == b->letters[j - 1])
                row[j] = least(row[j], rows[(i + 1) % 3][j - 2] + 1);
        }
    }
    return rows[a->length % 3][b->length];
}

csk_suggestion csk_suggest_for(csk_text written) {
    return (csk_suggestion){.written = written, .distance = SIZE_MAX};
}

void csk_suggest_offer(csk_suggestion *suggestion, csk_text known) {
    word written;
    word offered;
    fold(suggestion->written, &written);
    fold(known, &offered);
    const size_t shorter = least(written.length, offered.length);
    const size_t longer = written.length + offered.length - shorter;
    const size_t allowed = longer < 2 ? 0 : longer < 7 ? 1 : longer < 13 ? 2 : 4;
    if (longer - shorter > allowed || suggestion->distance == 0)
        return;
    const size_t distance = edit_distance(&written, &offered);
    if (distance <= allowed && distance < suggestion->distance) {
        suggestion->best = known;
        suggestion->distance = distance;
    }
}

const char *csk_suggest_hint(const csk_suggestion *suggestion, csk_arena *arena) {
    if (!suggestion->best.bytes)
        return "";
    const char *hint =
        csk_arena_format(arena, "; did you mean \"%.*s\"?", CSK_SHOW(suggestion->best));
    return hint ? hint : "";
}
