#include "base/names.h"

static csk_name_slot *probe(const csk_names *table, uint32_t hash, csk_id scope, csk_text text) {
    for (size_t i = hash;; i++) {
        csk_name_slot *slot = &table->slots[i & (table->slot_count - 1)];
        if (slot->name == CSK_NONE)
            return slot;
        const csk_name *name = &table->names.items[slot->name];
        if (slot->hash == hash && name->scope == scope && csk_text_equal(name->text, text))
            return slot;
    }
}

static csk_status grow(csk_names *table, csk_arena *arena) {
    const size_t count = table->slot_count ? table->slot_count * 2 : 16;
    csk_name_slot *slots = csk_arena_take(arena, count, sizeof *slots);
    CSK_NEED(slots);
    memset(slots, 0xff, count * sizeof *slots);
    for (size_t old = 0; old < table->slot_count; old++) {
        if (table->slots[old].name == CSK_NONE)
            continue;
        size_t i = table->slots[old].hash;
        while (slots[i & (count - 1)].name != CSK_NONE)
            i++;
        slots[i & (count - 1)] = table->slots[old];
    }
    table->slots = slots;
    table->slot_count = count;
    return CSK_OK;
}

csk_id csk_names_find(const csk_names *table, csk_id scope, csk_text text) {
    if (table->slot_count == 0)
        return CSK_NONE;
    const csk_name_slot *slot = probe(table, (uint32_t)csk_text_hash(text, scope), scope, text);
    return slot->name == CSK_NONE ? CSK_NONE : table->names.items[slot->name].id;
}

csk_status csk_names_add(csk_names *table, csk_arena *arena, csk_id scope, csk_text text,
                         csk_id *id) {
    if (table->names.count * 2 >= table->slot_count)
        CSK_TRY(grow(table, arena));
    const uint32_t hash = (uint32_t)csk_text_hash(text, scope);
    csk_name_slot *slot = probe(table, hash, scope, text);
    if (slot->name != CSK_NONE) {
        *id = table->names.items[slot->name].id;
        return CSK_OK;
    }
    CSK_TRY(CSK_PUSH(arena, &table->names, (csk_name){text, scope, *id}));
    *slot = (csk_name_slot){hash, (csk_id)table->names.count - 1};
    return CSK_OK;
}
