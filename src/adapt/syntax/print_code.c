#include "adapt/syntax/print_code.h"

#include "base/number.h"

void csk_sa_print_string(csk_sa_printer *printer, csk_text string) {
    csk_sa_put(printer, "\"");
    while (string.length) {
        uint32_t code_point = 0xfffd;
        const size_t read = csk_utf8_read(string, &code_point);
        const size_t length = read ? read : 1;
        if (!read || code_point < ' ' || (code_point >= 0x7f && code_point < 0xa0)) {
            char escape[16];
            (void)snprintf(escape, sizeof escape, "\\u{%x}", code_point);
            csk_sa_put(printer, escape);
        } else {
            csk_sa_put(printer, code_point == '"' || code_point == '\\' ? "\\" : "");
            csk_write(&printer->writer, (csk_text){string.bytes, length});
        }
        string = (csk_text){string.bytes + length, string.length - length};
    }
    csk_sa_put(printer, "\"");
}

void csk_sa_print_name(csk_sa_printer *printer, const csk_sa_symbol *symbol) {
    if (symbol->inner || symbol->kind == CSK_SA_INPUT || symbol->kind == CSK_SA_OUTPUT) {
        csk_write(&printer->writer, symbol->inner ? symbol->inner->name : printer->tree->name);
        csk_sa_put(printer, ".");
    }
    csk_write(&printer->writer, symbol->name);
}

void csk_sa_print_typed(csk_sa_printer *printer, const csk_sa_symbol *symbol) {
    csk_sa_put(printer, csk_sa_type_name(symbol->type));
    csk_sa_put(printer, " ");
    csk_write(&printer->writer, symbol->name);
}

void csk_sa_print_declaration(csk_sa_printer *printer, const csk_sa_symbol *symbol) {
    csk_sa_print_typed(printer, symbol);
    csk_sa_put(printer, " := ");
    csk_sa_print_expression(printer, symbol->value);
}

static void print_literal(csk_sa_printer *printer, const csk_sa_expression *literal) {
    char digits[CSK_NUMBER_TEXT_SIZE];
    if (literal->type == CSK_SA_STRING) {
        csk_sa_print_string(printer, literal->string);
    } else if (literal->type == CSK_SA_BOOL) {
        csk_sa_put(printer, literal->number != 0 ? "true" : "false");
    } else if (literal->type == CSK_SA_INTEGER) {
        csk_write(&printer->writer, csk_integer_format((int64_t)literal->number, digits));
    } else {
        const csk_text text = csk_number_format(literal->number, digits);
        csk_write(&printer->writer, text);
        csk_sa_put(printer, strpbrk(text.bytes, ".e") ? "" : ".0");
    }
}

static void print_operand(csk_sa_printer *printer, const csk_sa_expression *operand,
                          csk_sa_precedence least) {
    const bool bracketed = operand->form == CSK_SA_OPERATION && operand->operation->level < least;
    csk_sa_put(printer, bracketed ? "(" : "");
    csk_sa_print_expression(printer, operand);
    csk_sa_put(printer, bracketed ? ")" : "");
}

static void print_call(csk_sa_printer *printer, const csk_sa_expression *call) {
    csk_sa_put(printer, call->operation->name);
    csk_sa_put(printer, "(");
    if (call->inner)
        csk_write(&printer->writer, call->inner->name);
    for (size_t i = 0; i < call->operands.count; i++) {
        csk_sa_put(printer, i || call->inner ? ", " : "");
        csk_sa_print_expression(printer, call->operands.items[i]);
    }
    csk_sa_put(printer, ")");
}

static void print_operator(csk_sa_printer *printer, const csk_sa_expression *expression) {
    const csk_sa_operation *operation = expression->operation;
    const csk_sa_precedence level = operation->level;
    if (operation->count == 2) {
        print_operand(printer, expression->operands.items[0],
                      level + (level == CSK_SA_LEVEL_COMPARISON));
        csk_sa_put(printer, " ");
    }
    csk_sa_put(printer, operation->name);
    csk_sa_put(printer, level == CSK_SA_LEVEL_SIGN ? "" : " ");
    print_operand(printer, expression->operands.items[operation->count - 1],
                  level + (operation->count == 2));
}

void csk_sa_print_expression(csk_sa_printer *printer, const csk_sa_expression *expression) {
    if (expression->form == CSK_SA_LITERAL)
        print_literal(printer, expression);
    else if (expression->form == CSK_SA_NAME)
        csk_sa_print_name(printer, expression->symbol);
    else if (expression->operation->level == CSK_SA_LEVEL_CALL)
        print_call(printer, expression);
    else
        print_operator(printer, expression);
}

static void print_if(csk_sa_printer *printer, const csk_sa_statement *statement, unsigned depth) {
    const csk_sa_block *otherwise = &statement->otherwise;
    csk_sa_put(printer, "if (");
    csk_sa_print_expression(printer, statement->value);
    csk_sa_put(printer, ") ");
    csk_sa_print_block(printer, &statement->body, depth);
    if (otherwise->count == 0)
        return;
    csk_sa_put(printer, " else ");
    if (otherwise->count == 1 && otherwise->items[0]->verb == CSK_SA_IF)
        print_if(printer, otherwise->items[0], depth);
    else
        csk_sa_print_block(printer, otherwise, depth);
}

static void print_for(csk_sa_printer *printer, const csk_sa_statement *statement, unsigned depth) {
    csk_sa_put(printer, "for (var ");
    csk_sa_print_typed(printer, statement->symbol);
    csk_sa_put(printer, " in ");
    csk_sa_print_expression(printer, statement->symbol->value);
    csk_sa_put(printer, " .. ");
    csk_sa_print_expression(printer, statement->value);
    csk_sa_put(printer, ") ");
    csk_sa_print_block(printer, &statement->body, depth);
}

static void print_simple(csk_sa_printer *printer, const csk_sa_statement *statement) {
    if (statement->verb == CSK_SA_DECLARE) {
        csk_sa_put(printer, "var ");
        csk_sa_print_declaration(printer, statement->symbol);
    } else if (statement->verb == CSK_SA_ASSIGN) {
        csk_sa_print_expression(printer, statement->target);
        csk_sa_put(printer, " := ");
    } else if (statement->verb != CSK_SA_PERFORM) {
        csk_sa_put(printer, statement->verb == CSK_SA_BREAK ? "break" : "return ");
    }
    if (statement->value)
        csk_sa_print_expression(printer, statement->value);
    csk_sa_put(printer, ";");
}

static void new_line(csk_sa_printer *printer, unsigned depth) {
    csk_sa_put(printer, "\n");
    while (depth--)
        csk_sa_put(printer, "    ");
}

void csk_sa_print_block(csk_sa_printer *printer, const csk_sa_block *block, unsigned depth) {
    csk_sa_put(printer, "{");
    for (size_t i = 0; i < block->count; i++) {
        const csk_sa_statement *statement = block->items[i];
        new_line(printer, depth + 1);
        if (statement->verb == CSK_SA_IF)
            print_if(printer, statement, depth + 1);
        else if (statement->verb == CSK_SA_FOR)
            print_for(printer, statement, depth + 1);
        else
            print_simple(printer, statement);
    }
    if (block->count)
        new_line(printer, depth);
    csk_sa_put(printer, "}");
}
