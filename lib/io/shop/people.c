/* The table of people and tools. A machine that is among someone's skills needs one of them. */
#include "io/shop/fields.h"

#include <stdio.h>

sjssp_status sj_read_people(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error)
{
    sj_table *t = &own->table;
    sjssp_instance *instance = shop->instance;
    /* By resource: the last row that gave its shifts, plus 1. A person may have a row for each
     * skill. */
    int32_t *rows =
        SJ_ARRAY(&t->memory, int32_t, (size_t)instance->resources.count + (size_t)t->rows);
    if (!rows)
        return SJ_NO_MEMORY(error);
    for (int32_t row = 0; row < t->rows; row++) {
        const char *name, *hours = sj_cell_text(t, row, SJ_COLUMN_HOURS);
        SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_PERSON, &name, error));
        int32_t resource = sjssp_instance_find_resource(instance, name);
        if (resource < 0)
            SJ_TRY_ROW(sjssp_instance_add_resource(instance, name, &resource, error), t, row);
        if (*hours && rows[resource] &&
            strcmp(hours, sj_cell(t, rows[resource] - 1, SJ_COLUMN_HOURS)) != 0)
            return sj_rows_disagree(t, row, rows[resource] - 1, SJ_COLUMN_HOURS, "person", error);
        rows[resource] = *hours ? row + 1 : rows[resource];
        SJ_TRY(sj_read_fields(t, (sj_lines){&(sj_line){row}, 1}, SJ_RESOURCE, resource, instance,
                              error));
        SJ_TRY(sj_read_hours(shop, t, row, SJ_RESOURCE, resource, error));
    }
    return SJSSP_OK;
}

typedef struct reader {
    sj_table *table;
    sjssp_instance *instance;
    sj_names held;   /* a text of the numbers of each resource and skill that go together */
    sj_names needed; /* the skills that something needs */
    sj_names idle;   /* those in the table that are neither needed nor machines */
    bool *operated;  /* by machine */
} reader;

/* A text as the machine or the needed skill that it spells, or null. */
static sjssp_status look_up(reader *r, const char *text, const char **skill, sjssp_error *error)
{
    SJ_TRY(sj_table_look_up(r->table, SJ_COLUMN_CENTRE, text, skill, error));
    return *skill ? SJSSP_OK : sj_table_look_up(r->table, SJ_COLUMN_NEEDS, text, skill, error);
}

/* Returns whether it is new. */
static sjssp_status hold(reader *r, int32_t resource, const char *skill, bool *added,
                         sjssp_error *error)
{
    char key[32];
    int32_t count = r->held.list.count;
    snprintf(key, sizeof key, "%d %d", resource, sj_names_find(&r->instance->skill_names, skill));
    int32_t number = sj_names_add(&r->held, key);
    *added = number == count;
    return number < 0 ? SJ_NO_MEMORY(error) : SJSSP_OK;
}

static sjssp_status add_skill(reader *r, int32_t resource, const char *text, sjssp_error *error)
{
    const char *skill;
    bool added;
    SJ_TRY(look_up(r, text, &skill, error));
    if (!skill && sj_names_add(&r->idle, text) < 0)
        return SJ_NO_MEMORY(error);
    skill = skill ? skill : text;
    int32_t machine = sjssp_instance_find_machine(r->instance, skill);
    if (machine >= 0)
        r->operated[machine] = true;
    SJ_TRY(sjssp_instance_add_skill(r->instance, resource, skill, error));
    SJ_TRY(hold(r, resource, skill, &added, error));
    r->instance->skills.count -= !added;
    return SJSSP_OK;
}

/* The most words from the start of a text that make a known skill. Returns their length, or 0. */
static sjssp_status match_words(reader *r, const char *text, size_t *length, sjssp_error *error)
{
    sj_phrase words;
    snprintf(words.text, sizeof words.text, "%s", text);
    for (char *end = words.text + strlen(words.text); end; end = strrchr(words.text, ' ')) {
        const char *skill;
        *end = '\0';
        SJ_TRY(look_up(r, words.text, &skill, error));
        *length = skill ? strlen(words.text) : 0;
        if (skill)
            break;
    }
    return SJSSP_OK;
}

/* Spaces part skills only in a text that has a known one among its words. */
static sjssp_status add_spaced(reader *r, int32_t resource, char *text, sjssp_error *error)
{
    size_t length = 0;
    for (const char *word = text; !length && *word; word += strspn(word, " ")) {
        SJ_TRY(match_words(r, word, &length, error));
        word += strcspn(word, " ");
    }
    if (!length)
        return add_skill(r, resource, text, error);
    while (*(text += strspn(text, " "))) {
        SJ_TRY(match_words(r, text, &length, error));
        char *end = text + (length ? length : strcspn(text, " ")), *next = end + (*end != '\0');
        *end = '\0';
        SJ_TRY(add_skill(r, resource, text, error));
        text = next;
    }
    return SJSSP_OK;
}

/* A mark such as x, or a level such as 2; or -1. */
static int32_t mark_of(const char *cell)
{
    return sj_is_missing(cell) ? 0 : *cell > '0' && *cell <= '5' && !cell[1] ? 1 : sj_flag_of(cell);
}

static sjssp_status read_listed(reader *r, int32_t row, int32_t resource, sjssp_error *error)
{
    static const char MARKS[] = ";,|\n";
    sj_table *t = r->table;
    const char *whole;
    int32_t mark =
        sj_table_has(t, SJ_COLUMN_WORKING) ? mark_of(sj_cell(t, row, SJ_COLUMN_WORKING)) : 1;
    if (mark <= 0)
        return mark == 0 ? SJSSP_OK
                         : SJ_BAD_CELL(t, row, SJ_COLUMN_WORKING, "is %s",
                                       "neither yes, such as x, nor no");
    SJ_TRY(sj_cell_list(t, row, SJ_COLUMN_SKILLS, &t->scratch, error));
    char *rest = t->scratch.text;
    SJ_TRY(look_up(r, rest, &whole, error));
    if (whole)
        return add_skill(r, resource, whole, error);
    if (*rest && !strpbrk(rest, MARKS))
        return add_spaced(r, resource, rest, error);
    for (const char *item; (item = sj_next_item(&rest, MARKS));)
        SJ_TRY(add_skill(r, resource, item, error));
    return SJSSP_OK;
}

/* In a matrix of skills, each has a column. One that nothing needs so far is left unused. */
static sjssp_status read_column(reader *r, int32_t position, const int32_t *resources,
                                sjssp_error *error)
{
    sj_table *t = r->table;
    const char *skill;
    SJ_TRY(look_up(r, sj_table_heading(t, position), &skill, error));
    if (!skill || !sj_is_unused(t, position))
        return SJSSP_OK;
    for (int32_t row = 0; row < t->rows; row++) {
        int32_t mark = mark_of(sj_cell_at(t, row, position));
        if (mark < 0)
            return SJ_BAD_INPUT(error, "%s, %s: " SJ_QUOTED " is neither yes, such as x, nor no",
                                sj_row_place(t, row).text, sj_position_place(t, position).text,
                                sj_cell_at(t, row, position));
        if (mark)
            SJ_TRY_ROW(add_skill(r, resources[row], skill, error), t, row);
    }
    return sj_table_claim(t, position) ? SJSSP_OK : SJ_NO_MEMORY(error);
}

static sjssp_status staff_machines(reader *r, int32_t first, sjssp_error *error)
{
    sjssp_instance *instance = r->instance;
    sj_phrase unstaffed = {""}, idle = {""};
    bool any = false;
    for (int32_t m = first; m < instance->machines.count; m++) {
        const char *name = sjssp_instance_machine_name(instance, m);
        any |= r->operated[m];
        if (r->operated[m] && !instance->machines.at[m].needs)
            SJ_TRY(
                sjssp_instance_add_need(instance, SJSSP_OWNER_MACHINE, m, name, INFINITY, error));
        else if (!instance->machines.at[m].needs)
            sj_list_item(&unstaffed, "", name);
    }
    if (any)
        SJ_NOTE(instance, "a machine that is among someone's skills needs one such person%s%s",
                *unstaffed.text ? "; these need nobody: " : "", unstaffed.text);
    for (int32_t i = 0; instance->jobs.count > 0 && i < r->idle.list.count; i++)
        sj_list_item(&idle, "", r->idle.list.at[i]);
    if (*idle.text)
        SJ_NOTE(instance, "skills that are no machine, and that nothing needs: %s", idle.text);
    return SJSSP_OK;
}

static sjssp_status read_skills(reader *r, int32_t first_machine, sjssp_error *error)
{
    sj_table *t = r->table;
    sjssp_instance *instance = r->instance;
    int32_t *resources = SJ_ARRAY(&t->memory, int32_t, t->rows);
    r->operated = SJ_ARRAY(&t->memory, bool, instance->machines.count);
    if (t->memory.failed)
        return SJ_NO_MEMORY(error);
    bool added;
    for (const sj_skill *own = instance->skills.at; own != SJ_END(instance->skills); own++)
        SJ_TRY(
            hold(r, own->resource, sj_names_at(&instance->skill_names, own->skill), &added, error));
    for (const sj_given_need *own = instance->needs.at; own != SJ_END(instance->needs); own++)
        if (sj_names_add(&r->needed, sj_names_at(&instance->skill_names, own->need.skill)) < 0)
            return SJ_NO_MEMORY(error);
    for (int32_t row = 0; row < t->rows; row++) {
        const char *name;
        SJ_TRY(sj_cell_name(t, row, SJ_COLUMN_PERSON, &name, error));
        resources[row] = sjssp_instance_find_resource(instance, name);
        SJ_TRY_ROW(read_listed(r, row, resources[row], error), t, row);
    }
    for (int32_t i = 0; i < sj_table_width(t); i++)
        SJ_TRY(read_column(r, i, resources, error));
    return staff_machines(r, first_machine, error);
}

sjssp_status sj_read_skills(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error)
{
    reader r = {&own->table, shop->instance};
    own->table.spellings[SJ_COLUMN_NEEDS].known = &r.needed;
    sjssp_status status =
        read_skills(&r, own->earlier ? shop->instance->addenda_seen.machines : 0, error);
    own->table.spellings[SJ_COLUMN_NEEDS].known = NULL;
    sj_names_free(&r.held);
    sj_names_free(&r.needed);
    sj_names_free(&r.idle);
    return status;
}
