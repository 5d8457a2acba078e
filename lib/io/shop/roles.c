/* Telling what each sheet or file of an input is: by an option, by its name, or by its headings. */
#include "io/shop/shop.h"

#include <stdio.h>

static const struct {
    const char *names; /* as sj_sheet_stem gives them */
    bool repeatable;
} roles[SJ_ROLE_COUNT] = {
    [SJ_ROLE_SETTINGS] = {" settings options einstellungen "},
    [SJ_ROLE_OVERTIME] = {" overtime extrashifts überstunden ", true},
    [SJ_ROLE_DOWNTIME] = {" downtime downtimes maintenance outages absences absence leave wartung ",
                          true},
    [SJ_ROLE_ROUTINGS] = {" routings routing routes operations steps arbeitspläne arbeitsplan "},
    [SJ_ROLE_ORDERS] =
        {" orders order jobs workorders productionorders manufacturingorders aufträge "},
    [SJ_ROLE_SHIFTS] = {" shifts shift calendar shiftpatterns workinghours schichten kalender "},
    [SJ_ROLE_SETUPS] = {" setups setup setuptimes setupmatrix changeovers changeover rüstzeiten ",
                        true},
    [SJ_ROLE_HOLIDAYS] = {" holidays holiday closures calendar feiertage ", true},
    [SJ_ROLE_PEOPLE] = {" people skill operator skillmatrix skillsmatrix operators workers staff "
                        "employees personnel skills tools fixtures "
                        "resources mitarbeiter ",
                        true},
    [SJ_ROLE_MACHINES] = {" machines workcentres workcenters workcentre workcenter workstations "
                          "resources equipment maschinen arbeitsplätze "},
};

/* How a sheet's role is known, from the least sure way to the most. */
typedef enum evidence { UNKNOWN, BY_HEADINGS, BY_WORD, BY_NAME, BY_OPTION } evidence;

typedef struct verdict {
    sj_role role;
    evidence evidence;
} verdict;

static sj_reading reading_of(sj_shop_reader *shop)
{
    return (sj_reading){&shop->format, shop->instance, shop->instance};
}

static const char *sheet_option(const sj_shop_reader *shop, sj_role role)
{
    char key[32];
    snprintf(key, sizeof key, "%s.sheet", sj_shop_kinds[role].name);
    return sj_spec_value(&shop->format, key);
}

static bool is_named_for(const sj_sheet *sheet, sj_role role)
{
    sj_phrase stem = sj_sheet_stem(sheet);
    return sj_is_listed(roles[role].names, stem.text, strlen(stem.text));
}

/* A sheet whose name says nothing must show more. */
static bool has_columns_of(sj_role role, const sj_likeness has[SJ_COLUMN_COUNT], bool named)
{
#define HAS(name) (has[SJ_COLUMN_##name] > SJ_UNLIKE)
#define IS_SURE(name) (has[SJ_COLUMN_##name] > (named ? SJ_UNLIKE : SJ_GUESS))
    switch (role) {
    case SJ_ROLE_ROUTINGS:
        return (HAS(JOB) || HAS(PART)) && HAS(MACHINE) && (named || HAS(DURATION) || HAS(RUN));
    case SJ_ROLE_ORDERS:
        return HAS(JOB) && (named || HAS(DUE) || HAS(QUANTITY) || HAS(PART) || HAS(RELEASE));
    case SJ_ROLE_SHIFTS:
        return HAS(OPENS) && HAS(CLOSES) && (HAS(WEEKDAYS) || (named && HAS(SHIFT)));
    case SJ_ROLE_SETUPS:
        return named || (HAS(FROM_FAMILY) && HAS(TO_FAMILY) && HAS(CHANGEOVER));
    case SJ_ROLE_PEOPLE:
        return IS_SURE(PERSON) && (named || HAS(SKILLS) || HAS(ABSENT));
    case SJ_ROLE_MACHINES:
        return IS_SURE(CENTRE) &&
               (named || IS_SURE(CENTRE_COUNT) || HAS(BATCH) || HAS(MTBF) || HAS(ATTENDED));
    default:
        return named && (HAS(DAY) || HAS(START));
    }
#undef HAS
#undef IS_SURE
}

static sjssp_status judge(sj_shop_reader *shop, const sj_sheet *sheet, verdict *best,
                          sjssp_error *error)
{
    sj_reading reading = reading_of(shop);
    int32_t most = 0;
    bool has_name = false;
    for (sj_role role = SJ_ROLE_SETTINGS + 1; role < SJ_ROLE_COUNT; role++)
        has_name |= is_named_for(sheet, role);
    reading.several = true;
    *best = (verdict){0};
    for (sj_role role = SJ_ROLE_SETTINGS + 1; role < SJ_ROLE_COUNT; role++) {
        sj_likeness has[SJ_COLUMN_COUNT];
        bool named = is_named_for(sheet, role);
        bool worded = sj_has_word(sheet->name, roles[role].names);
        if (sheet_option(shop, role) || named != has_name)
            continue;
        SJ_TRY(sj_table_probe(sheet, &sj_shop_kinds[role], reading, has, error));
        bool fits = has_columns_of(role, has, named || worded);
        evidence own = named ? BY_NAME : !fits ? UNKNOWN : worded ? BY_WORD : BY_HEADINGS;
        /* "Resources" with no skills or people in it is more likely machines. */
        fits &= role != SJ_ROLE_PEOPLE || has[SJ_COLUMN_PERSON] > SJ_GUESS ||
                has[SJ_COLUMN_SKILLS] || has[SJ_COLUMN_ABSENT];
        int32_t score = 2 * (int32_t)own + fits;
        *best = score > most ? (verdict){role, own} : *best;
        most = SJ_MAX(most, score);
    }
    return SJSSP_OK;
}

static sjssp_status add_table(sj_shop_reader *shop, sj_role role, const sj_sheet *sheet,
                              sjssp_error *error)
{
    const sj_shop_table *rival = sj_shop_table_of(shop, role);
    const char *name = sj_shop_kinds[role].name;
    if (rival && !roles[role].repeatable)
        return SJ_BAD_INPUT(error,
                            "%s and %s could both be the %s; choose, as in --format "
                            "\"%s:%s.sheet=%.60s\"",
                            sj_sheet_label(rival->sheet).text, sj_sheet_label(sheet).text, name,
                            sj_sheet_format(sheet), name, rival->sheet->name);
    if (!SJ_RESERVE(shop->tables))
        return SJ_NO_MEMORY(error);
    sj_reading reading = reading_of(shop);
    reading.is_beside = role != SJ_ROLE_ORDERS;
    SJ_PUSH(shop->tables) = (sj_shop_table){role, sheet, reading};
    return SJSSP_OK;
}

/* A table on its own is one of orders, unless it is plainly another. */
static sjssp_status assign_one(sj_shop_reader *shop, const sj_sheet *sheet, sj_role given,
                               sjssp_error *error)
{
    sj_likeness has[SJ_COLUMN_COUNT];
    verdict own = {given, BY_OPTION};
    if (given == SJ_ROLE_COUNT && !shop->shop_only) {
        SJ_TRY(sj_table_probe(sheet, &sj_lone_orders, reading_of(shop), has, error));
        own.role = has[SJ_COLUMN_JOB] ? SJ_ROLE_ORDERS : SJ_ROLE_COUNT;
    }
    if (own.role == SJ_ROLE_COUNT)
        SJ_TRY(judge(shop, sheet, &own, error));
    if (own.evidence < BY_NAME && !shop->shop_only)
        own = (verdict){SJ_ROLE_ORDERS, BY_OPTION};
    if (own.evidence == UNKNOWN)
        return SJ_BAD_INPUT(error, "neither its name nor its headings say what this table is; say "
                                   "which, as in --shop-format csv:table=machines");
    if (own.evidence < BY_NAME)
        SJ_NOTE(shop->instance, "%.80s is read as the %s", *sheet->name ? sheet->name : "the table",
                sj_shop_kinds[own.role].name);
    return add_table(shop, own.role, sheet, error);
}

static bool is_visible(const sj_sheet *sheet)
{
    return !sheet->hidden && !sj_sheet_is_empty(sheet);
}

/* Two sheets that are named for the machines and for the times, with a cell for each operation. */
static sjssp_status find_matrices(sj_shop_reader *shop, const sj_book *book, verdict *verdicts,
                                  sjssp_error *error)
{
    const sj_sheet *machines = NULL, *times = NULL;
    for (const sj_sheet *sheet = book->sheets.at; sheet != SJ_END(book->sheets); sheet++) {
        verdict own = verdicts[sheet - book->sheets.at];
        bool free = is_visible(sheet) && own.evidence < BY_OPTION &&
                    (own.evidence == UNKNOWN || own.role != SJ_ROLE_ROUTINGS);
        if (free && !times && sj_has_word(sheet->name, " time times duration durations "))
            times = sheet;
        else if (free && !machines && sj_has_word(sheet->name, " machine machines "))
            machines = sheet;
        else if (own.evidence != UNKNOWN &&
                 (own.role == SJ_ROLE_ROUTINGS || own.role == SJ_ROLE_ORDERS))
            return SJSSP_OK;
    }
    if (!machines || !times || verdicts[times - book->sheets.at].role == SJ_ROLE_SETUPS)
        return SJSSP_OK;
    shop->machine_matrix = machines;
    verdicts[times - book->sheets.at] = (verdict){SJ_ROLE_ORDERS, BY_OPTION};
    verdicts[machines - book->sheets.at] =
        (verdict){SJ_ROLE_SETTINGS, BY_OPTION}; /* no table itself */
    return sj_instance_add_note(shop->instance, error,
                                "each row is a job and each column a step, whose machine is in %s "
                                "and whose time is in %s",
                                sj_sheet_label(machines).text, sj_sheet_label(times).text);
}

static sjssp_status judge_all(sj_shop_reader *shop, const sj_book *book, verdict *verdicts,
                              sjssp_error *error)
{
    for (sj_role role = SJ_ROLE_SETTINGS + 1; role < SJ_ROLE_COUNT; role++) {
        const char *name = sheet_option(shop, role);
        const sj_sheet *sheet;
        if (!name || !*name)
            continue;
        SJ_TRY(sj_book_find(book, name, &sheet, error));
        if (verdicts[sheet - book->sheets.at].evidence != UNKNOWN)
            return SJ_BAD_ARGUMENT(error, "%s is named as two tables", sj_sheet_label(sheet).text);
        verdicts[sheet - book->sheets.at] = (verdict){role, BY_OPTION};
    }
    for (int32_t i = 0; i < book->sheets.count; i++)
        if (verdicts[i].evidence == UNKNOWN && !sj_sheet_is_empty(&book->sheets.at[i])) {
            SJ_TRY(judge(shop, &book->sheets.at[i], &verdicts[i], error));
            verdicts[i].evidence = book->sheets.at[i].hidden ? UNKNOWN : verdicts[i].evidence;
        }
    return find_matrices(shop, book, verdicts, error);
}

/* Routings that have due dates, or no other table for their orders, are the orders. */
static sjssp_status promote_routings(sj_shop_reader *shop, const sj_book *book, verdict *verdicts,
                                     sjssp_error *error)
{
    evidence orders = UNKNOWN;
    for (int32_t i = 0; i < book->sheets.count; i++)
        orders = verdicts[i].role == SJ_ROLE_ORDERS ? SJ_MAX(orders, verdicts[i].evidence) : orders;
    for (int32_t i = 0; !shop->shop_only && orders <= BY_HEADINGS && i < book->sheets.count; i++) {
        sj_likeness has[SJ_COLUMN_COUNT];
        sj_reading reading = reading_of(shop);
        reading.several = true;
        if (verdicts[i].role != SJ_ROLE_ROUTINGS || verdicts[i].evidence == UNKNOWN)
            continue;
        SJ_TRY(sj_table_probe(&book->sheets.at[i], &sj_routed_orders, reading, has, error));
        if (has[SJ_COLUMN_JOB] && (orders == UNKNOWN || has[SJ_COLUMN_DUE]))
            verdicts[i] = (verdict){SJ_ROLE_ORDERS, SJ_MAX(verdicts[i].evidence, BY_WORD)};
    }
    return SJSSP_OK;
}

static sjssp_status note_passed_over(sj_shop_reader *shop, const sj_book *book,
                                     const verdict *verdicts, sjssp_error *error)
{
    sj_phrase names = {""};
    for (int32_t i = 0; i < book->sheets.count; i++) {
        const sj_sheet *sheet = &book->sheets.at[i];
        if (verdicts[i].evidence == UNKNOWN && !sj_sheet_is_empty(sheet))
            sj_list_item(&names, sheet->hidden ? "the hidden " : "", sheet->name);
    }
    if (*names.text)
        SJ_NOTE(shop->instance,
                "not read: %s. If one is a table such as people or setups, add --format "
                "%s:TABLE.sheet=NAME",
                names.text, sj_sheet_format(book->sheets.at));
    return SJSSP_OK;
}

static sjssp_status assign_many(sj_shop_reader *shop, const sj_book *book, verdict *verdicts,
                                sjssp_error *error)
{
    evidence surest[SJ_ROLE_COUNT] = {0};
    SJ_TRY(judge_all(shop, book, verdicts, error));
    SJ_TRY(promote_routings(shop, book, verdicts, error));
    for (int32_t i = 0; i < book->sheets.count; i++)
        surest[verdicts[i].role] = SJ_MAX(surest[verdicts[i].role], verdicts[i].evidence);
    for (int32_t i = 0; i < book->sheets.count; i++) {
        const sj_sheet *sheet = &book->sheets.at[i];
        verdict *own = &verdicts[i];
        if (own->evidence < surest[own->role] &&
            !(roles[own->role].repeatable && own->evidence > BY_HEADINGS))
            own->evidence = UNKNOWN;
        if (own->evidence == UNKNOWN || own->role == SJ_ROLE_SETTINGS)
            continue;
        SJ_TRY(add_table(shop, own->role, sheet, error));
        if (own->evidence < BY_NAME)
            SJ_NOTE(shop->instance, "%s is read as the %s", sj_sheet_label(sheet).text,
                    sj_shop_kinds[own->role].name);
    }
    for (int32_t i = 0; shop->tables.count == 0 && i < book->sheets.count; i++) {
        if (verdicts[i].evidence != UNKNOWN || !is_visible(&book->sheets.at[i]))
            continue;
        verdicts[i].evidence = BY_OPTION;
        SJ_TRY(assign_one(shop, &book->sheets.at[i], SJ_ROLE_COUNT, error));
    }
    if (shop->tables.count == 0 && surest[SJ_ROLE_SETTINGS] == UNKNOWN)
        return SJ_BAD_INPUT(error,
                            "every sheet is empty or hidden; a hidden one can be named, as in "
                            "--format xlsx:sheet=NAME");
    return note_passed_over(shop, book, verdicts, error);
}

static sjssp_status read_table_option(sj_shop_reader *shop, sj_role *given, sjssp_error *error)
{
    const char *words[SJ_ROLE_COUNT + 3] = {"auto", "shop"};
    int32_t choice;
    for (sj_role role = 0; role < SJ_ROLE_COUNT; role++)
        words[role + 2] = sj_shop_kinds[role].name;
    SJ_TRY_AT(sj_spec_choice(&shop->format, "table", words, &choice, error), "format");
    shop->shop_only = choice == 1;
    *given = choice < 2 ? SJ_ROLE_COUNT : (sj_role)(choice - 2);
    return SJSSP_OK;
}

static sjssp_status assign(sj_shop_reader *shop, const sj_book *book, verdict *verdicts,
                           sjssp_error *error)
{
    sj_role given;
    SJ_TRY(read_table_option(shop, &given, error));
    const char *name = sj_spec_value(&shop->format, "sheet"),
               *own = sheet_option(shop, SJ_ROLE_SETTINGS);
    const sj_sheet *only = book->sheets.at, *settings = NULL;
    if (name)
        SJ_TRY(sj_book_find(book, name, &only, error));
    if (name || book->sheets.count == 1) {
        if (given == SJ_ROLE_SETTINGS || (shop->shop_only && is_named_for(only, SJ_ROLE_SETTINGS)))
            return sj_read_settings(shop, only, error);
        for (sj_role role = 0; !name && role < SJ_ROLE_COUNT; role++)
            if (sheet_option(shop, role))
                return assign_many(shop, book, verdicts, error);
        return assign_one(shop, only, given, error);
    }
    if (given != SJ_ROLE_COUNT)
        return SJ_BAD_ARGUMENT(
            error, "the input has several tables, so write %s.sheet=NAME in place of table=%s",
            sj_shop_kinds[given].name, sj_shop_kinds[given].name);
    if (own && *own)
        SJ_TRY(sj_book_find(book, own, &settings, error));
    for (int32_t i = 0; !own && !settings && i < book->sheets.count; i++)
        settings = is_named_for(&book->sheets.at[i], SJ_ROLE_SETTINGS) ? &book->sheets.at[i] : NULL;
    if (settings) {
        verdicts[settings - book->sheets.at] = (verdict){SJ_ROLE_SETTINGS, BY_OPTION};
        SJ_TRY(sj_in_sheet(sj_read_settings(shop, settings, error), settings, error));
    }
    return assign_many(shop, book, verdicts, error);
}

sjssp_status sj_assign_roles(sj_shop_reader *shop, const sj_book *book, sjssp_error *error)
{
    verdict *verdicts = sj_alloc((size_t)book->sheets.count, sizeof *verdicts);
    sjssp_status status = verdicts ? assign(shop, book, verdicts, error) : SJ_NO_MEMORY(error);
    sj_free(verdicts);
    for (int32_t i = 0; i < shop->tables.count; i++)
        shop->tables.at[i].reading.several = shop->tables.count > 1;
    return status;
}
