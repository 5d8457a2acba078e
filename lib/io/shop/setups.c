/* The table of setups between families, in which * stands for every machine or every other family.
 */
#include "io/shop/shop.h"
#include "model/build.h"

#include <stdio.h>

enum { ANY = SJSSP_WHOLE_SHOP, NO_FAMILY = -1 };

static sjssp_status read_family(sj_table *t, int32_t row, sj_column column,
                                sjssp_instance *instance, int32_t *family, sjssp_error *error)
{
    const char *name = sj_cell_text(t, row, column);
    SJ_TRY(sj_check_calculated(t, row, column, error));
    if (!*name && column == SJ_COLUMN_TO_FAMILY && sj_table_has(t, column))
        return sj_cell_lacks(t, row, column, error);
    *family = *name || !sj_table_has(t, column) ? ANY : NO_FAMILY;
    if (!*name || sj_is_listed(" * any Any ANY ", name, strlen(name)))
        return SJSSP_OK;
    SJ_TRY(sj_table_spell(t, SJ_COLUMN_FAMILY, name, &name, error));
    SJ_TRY_CELL(sj_label_number(&instance->family_names, "family", name, family, error), t, row,
                column);
    return SJSSP_OK;
}

sjssp_status sj_read_families(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error)
{
    int32_t family;
    for (int32_t row = 0; row < own->table.rows; row++) {
        SJ_TRY(
            read_family(&own->table, row, SJ_COLUMN_FROM_FAMILY, shop->instance, &family, error));
        SJ_TRY(read_family(&own->table, row, SJ_COLUMN_TO_FAMILY, shop->instance, &family, error));
    }
    return SJSSP_OK;
}

typedef struct reader {
    sj_shop_reader *shop;
    sj_table *table;
    int32_t machine;       /* that of a table with no column for it */
    sj_setup *rules;       /* by row */
    sj_names keys;         /* of the rules, to find repeats */
    SJ_LIST(int32_t) rows; /* by key */
} reader;

static sjssp_status read_rule(reader *r, int32_t row, sjssp_error *error)
{
    sj_table *t = r->table;
    sj_setup *rule = &r->rules[row];
    sj_owner owner;
    SJ_TRY(sj_row_owner(r->shop, t, row, &owner, &rule->machine, error));
    rule->machine = sj_table_has(t, SJ_COLUMN_CENTRE) ? rule->machine : r->machine;
    if (row > 0 && rule->machine == ANY && r->rules[row - 1].machine != ANY &&
        !*sj_cell(t, row, SJ_COLUMN_CENTRE))
        return SJ_BAD_INPUT(error, "%s is empty; name the machine, or write * for all",
                            sj_cell_place(t, row, SJ_COLUMN_CENTRE).text);
    SJ_TRY(read_family(t, row, SJ_COLUMN_FROM_FAMILY, r->shop->instance, &rule->from, error));
    SJ_TRY(read_family(t, row, SJ_COLUMN_TO_FAMILY, r->shop->instance, &rule->to, error));
    SJ_TRY(sj_cell_amount(t, row, SJ_COLUMN_CHANGEOVER, &rule->time, error));
    if (isnan(rule->time))
        return SJ_BAD_INPUT(error, "%s is empty", sj_cell_place(t, row, SJ_COLUMN_CHANGEOVER).text);
    int32_t key = SJ_RESERVE(r->rows) ? sj_names_add(&r->keys, sj_setup_key(*rule).text) : -1;
    if (key < 0)
        return SJ_NO_MEMORY(error);
    if (key == r->rows.count)
        SJ_PUSH(r->rows) = row;
    else if (r->rules[r->rows.at[key]].time != rule->time)
        return SJ_BAD_CELL(t, row, SJ_COLUMN_CHANGEOVER,
                           "differs from the time of the same setup in %s",
                           sj_row_place(t, r->rows.at[key]).text);
    return SJSSP_OK;
}

static sj_range range_of(int32_t own, int32_t count)
{
    return own == ANY ? (sj_range){0, count} : (sj_range){own, 1};
}

static sjssp_status apply_rule(sjssp_instance *instance, sj_setup rule, bool replaces,
                               sjssp_error *error)
{
    const sj_names *names = &instance->family_names;
    sj_range machines = range_of(rule.machine, instance->machines.count);
    sj_range from = range_of(rule.from, names->list.count),
             to = range_of(rule.to, names->list.count);
    SJ_TRY(sj_check_limit("setups",
                          (size_t)fmin((double)machines.count * from.count * to.count, INT32_MAX),
                          SJ_MOST_ITEMS, error));
    sj_setup s = rule;
    for (s.machine = machines.first; s.machine < sj_range_end(machines); s.machine++)
        for (s.from = from.first; s.from < sj_range_end(from); s.from++)
            for (s.to = to.first; s.to < sj_range_end(to); s.to++)
                if ((s.from != s.to || rule.from == rule.to) &&
                    (s.from != s.to || rule.from != ANY) &&
                    (replaces || sj_names_find(&instance->setup_keys, sj_setup_key(s).text) < 0))
                    SJ_TRY(sjssp_instance_set_setup(instance, s.machine, sj_names_at(names, s.from),
                                                    sj_names_at(names, s.to), rule.time, error));
    return SJSSP_OK;
}

/* From 0 for a rule that names all three. A machine's own rules go before those for all machines.
 */
static int32_t generality(sj_setup rule)
{
    return 4 * (rule.machine == ANY) + 2 * (rule.to == ANY) + (rule.from == ANY);
}

/* A family that is spelt in two ways has no setups, and shows itself in both of these lists. */
static sjssp_status note_families(const reader *r, sjssp_error *error)
{
    enum { IN_SETUPS = 1, IN_WORK };
    const sjssp_instance *instance = r->shop->instance;
    sj_phrase only[] = {{""}, {""}};
    bool general = false;
    uint8_t *uses = SJ_ARRAY(&r->table->memory, uint8_t, instance->family_names.list.count);
    if (!uses)
        return SJ_NO_MEMORY(error);
    for (const sj_setup *rule = r->rules; rule < r->rules + r->table->rows; rule++) {
        general |= rule->from == ANY && rule->to == ANY;
        for (int32_t i = 0, family; i < 2; i++)
            if ((family = i ? rule->to : rule->from) >= 0)
                uses[family] = IN_SETUPS;
    }
    for (const sj_operation *op = instance->operations.at; op != SJ_END(instance->operations); op++)
        if (op->family >= 0)
            uses[op->family] |= IN_WORK;
    for (int32_t i = 0; i < instance->family_names.list.count; i++)
        if (uses[i] == IN_SETUPS || uses[i] == IN_WORK)
            sj_list_item(&only[uses[i] == IN_WORK], "", instance->family_names.list.at[i]);
    if (*only[0].text && instance->jobs.count > 0)
        SJ_NOTE(r->shop->instance, "families that have setups, but no work: %s", only[0].text);
    if (*only[1].text && !general && r->machine == ANY && r->table->rows > 0)
        SJ_NOTE(r->shop->instance, "families that no row of the setups names: %s", only[1].text);
    return SJSSP_OK;
}

static sjssp_status read_setups(reader *r, bool earlier, sjssp_error *error)
{
    enum { MOST_GENERAL = 7 };
    sj_table *t = r->table;
    r->rules = SJ_ARRAY(&t->memory, sj_setup, t->rows);
    if (!r->rules)
        return SJ_NO_MEMORY(error);
    for (int32_t row = 0; row < t->rows; row++)
        SJ_TRY(read_rule(r, row, error));
    for (int32_t level = 0; level <= MOST_GENERAL; level++)
        for (const int32_t *row = r->rows.at; row != SJ_END(r->rows); row++)
            if (generality(r->rules[*row]) == level)
                SJ_TRY_ROW(
                    apply_rule(r->shop->instance, r->rules[*row], level == 0 && !earlier, error), t,
                    *row);
    if (t->rows > 0 && !sj_table_has(t, SJ_COLUMN_CENTRE))
        SJ_TABLE_NOTE(t, "no column names a machine, so these setups hold on %.80s",
                      r->machine == ANY
                          ? "every machine"
                          : sjssp_instance_machine_name(r->shop->instance, r->machine));
    return note_families(r, error);
}

/* The machine that a matrix has in its corner, or that a sheet such as "Setups mill" is named for.
 */
static sjssp_status find_machine(sj_table *t, int32_t *machine, sjssp_error *error)
{
    sj_phrase name;
    snprintf(name.text, sizeof name.text, "%s", t->sheet->name);
    char *dot = t->sheet->text ? strrchr(name.text, '.') : NULL;
    SJ_GIVE(dot, '\0');
    sj_phrase front = name;
    char *first = strpbrk(name.text, " _-"), *last = strrchr(front.text, first ? *first : ' ');
    SJ_GIVE(last, '\0');
    const char *texts[] = {sj_table_heading(t, 0), name.text,
                           first ? first + strspn(first, " _-") : "", front.text};
    const char *known = NULL;
    for (int32_t i = 0; !known && i < SJ_COUNT(texts); i++)
        SJ_TRY(sj_table_look_up(t, SJ_COLUMN_CENTRE, texts[i], &known, error));
    *machine = known ? sjssp_instance_find_machine(t->reading.instance, known) : ANY;
    return SJSSP_OK;
}

sjssp_status sj_read_setups(sj_shop_reader *shop, sj_shop_table *own, sjssp_error *error)
{
    reader r = {shop, &own->table, ANY};
    bool has_column = sj_table_has(r.table, SJ_COLUMN_CENTRE);
    if (!has_column)
        SJ_TRY(find_machine(r.table, &r.machine, error));
    FOR_TABLES (other, shop)
        if (other != own && other->role == SJ_ROLE_SETUPS && !other->earlier && !own->earlier &&
            !has_column && r.machine == ANY)
            return SJ_BAD_INPUT(error,
                                "%s has setups too, so each needs a column for the machine, or a "
                                "known machine in its name",
                                sj_sheet_label(other->sheet).text);
    sjssp_status status = read_setups(&r, own->earlier, error);
    sj_names_free(&r.keys);
    sj_free(r.rows.at);
    return status;
}
