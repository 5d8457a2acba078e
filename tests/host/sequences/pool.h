/* The handles that are alive, and arguments that are handles. */
#ifndef TEST_SEQUENCES_POOL_H
#define TEST_SEQUENCES_POOL_H

#include "support/check.h"

typedef enum kind {
    INSTANCE,
    SCHEDULE,
    OBJECTIVE,
    CONFIG,
    CANCELLER,
    RESULT,
    POLICY,
    DURATIONS,
    EVALUATOR,
    ANSWER,
    TEXT,
    KINDS
} kind;

typedef struct slot {
    void *handle;
    uint64_t fingerprint;
    /* Of an evaluator or a result, which lend no instance: a copy that keeps nothing else alive. */
    sjssp_instance *shop;
    /* Of a text: the kind of handle that wrote it, and in which format. */
    kind writer;
    const char *format;
} slot;

/* Each mostly gives the newest of its kind. The call may change only one that is `changing`. */
const void *given(kind wanted);
const void *optional(kind wanted);
void *changing(kind wanted);
sjssp_instance *open_shop(void);
const sjssp_instance *finished_shop(void);
/* Mostly a finished one, for a call that takes either. */
const sjssp_instance *sound_shop(void);
/* That of the newest schedule. */
const sjssp_instance *scheduled_shop(void);
/* Null means seconds of work, so it goes only to a call that must fail. */
const sjssp_config *small_config(void);
/* The newest text that such a handle wrote, or null. */
const slot *text_by(kind writer);

/* Where a call puts a new handle. */
void *fresh(kind of);
/* Any handle, which leaves the pool so that the caller can free it. */
void *leaving(kind wanted);
void free_handle(kind of, void *handle);

/* After a call: check the handles that it was given, and take in the one that it made. */
void settle_pool(bool succeeded);
/* Free all, in random order. */
void drain_pool(void);

#endif
