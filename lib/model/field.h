/* One table of the numeric fields, which setters, getters and the file formats share. */
#ifndef SJ_MODEL_FIELD_H
#define SJ_MODEL_FIELD_H

#include "model/instance.h"

typedef enum sj_owner {
    SJ_JOB,
    SJ_OPERATION = SJSSP_OWNER_OPERATION,
    SJ_MODE = SJSSP_OWNER_MODE,
    SJ_MACHINE = SJSSP_OWNER_MACHINE,
    SJ_RESOURCE = SJSSP_OWNER_RESOURCE,
    SJ_VARIABLE
} sj_owner;

typedef struct sj_field_info {
    const char *key; /* in files and messages */
    size_t offset;   /* in the owner's struct, of an sj_quantity or a double */
    sj_owner owner;
    bool quantity;
    bool whole;
    bool flag;     /* files spell it as true or false */
    bool moment;   /* it may be given as a date */
    double preset; /* the default value */
    double min, max;
    /* Optional: one more value that it may have, which files spell as a word. */
    const char *word;
    double word_value;
    const char *group; /* optional: in files it is a member of the object with this key */
} sj_field_info;

enum {
    SJ_FIELD_COUNT = SJSSP_MACHINE_PROTECTION_GAMMA + 1,
    SJ_FIRST_FURTHER_FIELD = SJSSP_OPERATION_RELEASE /* version 1 of the format has those before */
};
extern const sj_field_info sj_fields[SJ_FIELD_COUNT];

int32_t sj_owner_count(const sjssp_instance *instance, sj_owner owner);
sjssp_status sj_check_index(const char *function, const sjssp_instance *instance, sj_owner owner,
                            int32_t index, sjssp_error *error);
#define SJ_REQUIRE_INDEX(owner, index)                                                             \
    SJ_TRY(sj_check_index(__func__, instance, owner, index, error))

/* Words for messages, such as `job "A", operation 2`. */
sj_phrase sj_place(const sjssp_instance *instance, sj_owner owner, int32_t index);

/* Refuse a machine that an operation cannot run on, or a unit that the machine does not have. */
sjssp_status sj_check_place(const sjssp_instance *instance, int32_t operation, int32_t machine,
                            int32_t unit, sjssp_error *error);

/* Give a new owner of fields its defaults. */
void sj_fields_preset(sjssp_instance *instance, sj_owner owner, int32_t index);

/* Any field as a quantity that borrows its distribution. The field and index must be valid. */
sj_quantity sj_field_get(const sjssp_instance *instance, sjssp_field field, int32_t index);

/* Whether it differs from the field's default. */
bool sj_field_is_set(const sjssp_instance *instance, sjssp_field field, int32_t index);

/* Whether the shop says anything that version 1 of the format cannot. */
bool sj_has_further_rules(const sjssp_instance *instance);

/* Iterate over all the quantities, durations first, from a zeroed cursor. Null after the last. */
typedef struct sj_cursor {
    sjssp_field field;
    int32_t index;
    bool started;
} sj_cursor;
sj_quantity *sj_next_quantity(const sjssp_instance *instance, sj_cursor *cursor);

/* The variable that a quantity refers to, or else the quantity itself. */
static inline const sj_quantity *sj_resolve(const sjssp_instance *instance, const sj_quantity *q)
{
    return q->variable >= 0 ? &instance->variables.at[q->variable] : q;
}

static inline double sj_quantity_mean(const sjssp_instance *instance, const sj_quantity *q)
{
    q = sj_resolve(instance, q);
    return q->dist ? q->dist->mean : q->number;
}

/* The factor by which repairs lengthen the work of a machine, on average. */
static inline double sj_repair_stretch(const sjssp_instance *instance, int32_t machine)
{
    const sj_machine *own = &instance->machines.at[machine];
    return 1 + sj_quantity_mean(instance, &own->repair) / own->breakdown_interval;
}

#endif
