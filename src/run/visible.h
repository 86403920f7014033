/* Text from an FMU or a user, made safe to put in a results file. */
#ifndef CSK_RUN_VISIBLE_H
#define CSK_RUN_VISIBLE_H

#include "base/text.h"

enum {
    CSK_VISIBLE_SIZE = 12
};

/* Takes the first character of `rest`, which is not empty. Gives it as it is, or as an escape such
 * as `\x1b` in `buffer` if it is a stray byte or a control other than a tab or a newline. */
csk_text csk_take_visible(csk_text *rest, char buffer[CSK_VISIBLE_SIZE]);

#endif
