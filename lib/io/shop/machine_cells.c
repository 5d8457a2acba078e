#include "io/shop/machine_cells.h"

#include "io/shop/fields.h"

#include <stdio.h>

enum { AUTO, YES, NO };

/* The second are also common within names, so they part only machines that are known. */
#define SURE_MARKS ";|\n"
#define OTHER_MARKS ",/"
static const char OR[] = " or ";

bool sj_may_list_machines(const char *name)
{
    return strpbrk(name, SURE_MARKS OTHER_MARKS) || strstr(name, OR);
}

sjssp_status sj_machine_cells_begin(sj_machine_cells *c, sj_table *t, sjssp_error *error)
{
    static const char *const choices[] = {"auto", "yes", "no", NULL};
    c->table = t;
    SJ_TRY(sj_table_choice(t, "lists", choices, &c->lists, error));
    for (int32_t row = 0; c->lists == AUTO && row < t->rows; row++)
        if (sj_names_add(&c->whole, sj_cell(t, row, SJ_COLUMN_MACHINE)) < 0)
            return SJ_NO_MEMORY(error);
    return SJSSP_OK;
}

void sj_machine_cells_free(sj_machine_cells *c)
{
    sj_names_free(&c->whole);
    sj_free(c->names.at);
}

static sjssp_status add_name(sj_machine_cells *c, const char *name, sjssp_error *error)
{
    if (!SJ_RESERVE(c->names))
        return SJ_NO_MEMORY(error);
    SJ_PUSH(c->names) = name;
    return SJSSP_OK;
}

/* Leaves no names if the cell is no list after all. */
static sjssp_status split(sj_machine_cells *c, int32_t row, sjssp_error *error)
{
    sj_table *t = c->table;
    SJ_TRY(sj_cell_list(t, row, SJ_COLUMN_MACHINE, &t->scratch, error));
    char *rest = t->scratch.text;
    bool sure = strpbrk(rest, SURE_MARKS), known = true;
    for (char *word = rest; !sure && (word = strstr(word, OR));)
        memcpy(word, " ,  ", strlen(OR));
    for (const char *item; (item = sj_next_item(&rest, sure ? SURE_MARKS : OTHER_MARKS));) {
        known &= sj_names_find(&c->whole, item) >= 0 ||
                 sjssp_instance_find_machine(t->reading.instance, item) >= 0;
        SJ_TRY(add_name(c, item, error));
    }
    c->names.count = sure || known || c->lists == YES ? c->names.count : 0;
    for (int32_t i = 0; i < c->names.count; i++)
        SJ_TRY(sj_table_spell_copy(t, SJ_COLUMN_MACHINE, c->names.at[i], &c->names.at[i], error));
    return SJSSP_OK;
}

sjssp_status sj_machine_cells_read(sj_machine_cells *c, int32_t row, sjssp_error *error)
{
    sj_table *t = c->table;
    const char *name = sj_cell_text(t, row, SJ_COLUMN_MACHINE);
    c->names.count = 0;
    /* A machine that the shop has, or whose count the row gives, is one whatever its name. */
    if (c->lists != NO && sj_may_list_machines(name) &&
        !*sj_cell(t, row, SJ_COLUMN_MACHINE_COUNT) &&
        sjssp_instance_find_machine(t->reading.instance, name) < 0) {
        SJ_TRY(split(c, row, error));
        sj_tally_line(c->names.count > 0 ? &c->split : &c->unsplit, sj_row_line(t, row));
    }
    if (c->names.count > 0)
        return SJSSP_OK;
    SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_MACHINE, &name, error));
    return add_name(c, name, error);
}

sjssp_status sj_note_machine_cells(const sj_machine_cells *c, sjssp_error *error)
{
    sj_phrase advice, hint = sj_hint(c->table, "lists");
    if (c->lists != AUTO)
        return SJSSP_OK;
    snprintf(advice.text, sizeof advice.text, "If each is one name, add --format %.60s=no",
             hint.text);
    SJ_TRY(sj_note_tally(c->table, c->split, "lists of machines, read as alternatives", advice.text,
                         error));
    snprintf(advice.text, sizeof advice.text, "If they are alternatives, add --format %.60s=yes",
             hint.text);
    return sj_note_tally(c->table, c->unsplit,
                         "machines whose names look like lists, each read as one", advice.text,
                         error);
}
