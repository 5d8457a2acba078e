/* One step of a sequence: a call of one public function, and the verdict on what it did. */
#ifndef TEST_SEQUENCES_STEP_H
#define TEST_SEQUENCES_STEP_H

#include "support/check.h"

/* What the arguments that were picked so far tell those that follow, and the verdict. */
typedef struct step_state {
    sjssp_error *error;
    /* An argument is so wrong that the call must fail, or a getter give -1, NaN or null. */
    bool doomed;
    /* The first that the call was given, whose items the indices count. */
    const sjssp_instance *shop;
    const sjssp_policy *policy;
    const sjssp_objective *objective;
    const sjssp_option *option;
    int32_t operation, field, length;
    size_t size;
    const char *format;
    /* The call reads a document, and does so with a loose match. */
    bool from_text, loose;
} step_state;
extern step_state step;

typedef struct call {
    const char *name;
    bool (*run)(void);
    bool is_getter;
    long successes, failures;
} call;

enum { MOST_CALLS = 400 };
/* Sorted by name. */
extern call calls[];
extern int call_count;
void add_call(call added);

/* Print every call with its arguments. */
extern bool tracing;

void begin_sequence(uint64_t seed);
/* Whether the call succeeded. A getter does unless the step is doomed. */
bool take_step(call *chosen);

/* Uniform in [0, count), and 0 if that is empty. */
int roll(int count);
#define ONE_OF(type, ...) ((type[]){__VA_ARGS__}[roll(COUNT(((type[]){__VA_ARGS__})))])
#define WORD(...) ONE_OF(const char *, __VA_ARGS__)
/* Whether to get this argument wrong. Some sequences are more careless than others. */
bool slip(void);

/* Exactly so many bytes until the step ends. A call that fails must not write to an output. */
void *scratch(size_t size);
void *output(size_t size);

bool judge_status(sjssp_status status);
bool judge_whole(int64_t answer);
bool judge_real(double answer);
bool judge_text(const char *answer);
bool judge_pointer(const void *answer);
void trace_whole(int64_t argument);
void trace_real(double argument);
void trace_text(const char *argument);
void trace_pointer(const void *argument);

/* clang-format off */
#define BY_TYPE(verb, value)                                                                       \
    _Generic(value, int32_t: verb##_whole, int64_t: verb##_whole, size_t: verb##_whole,            \
             double: verb##_real, const char *: verb##_text, default: verb##_pointer)(value)
/* clang-format on */

/* C leaves the order of arguments open, so each is picked in a statement of its own. */
#define PICK(name, picker)                                                                         \
    __auto_type(name) = (picker);                                                                  \
    BY_TYPE(trace, name);
#define PICK1(first) PICK(a1, first)
#define PICK2(first, ...) PICK(a2, first) PICK1(__VA_ARGS__)
#define PICK3(first, ...) PICK(a3, first) PICK2(__VA_ARGS__)
#define PICK4(first, ...) PICK(a4, first) PICK3(__VA_ARGS__)
#define PICK5(first, ...) PICK(a5, first) PICK4(__VA_ARGS__)
#define PICK6(first, ...) PICK(a6, first) PICK5(__VA_ARGS__)
#define PICK7(first, ...) PICK(a7, first) PICK6(__VA_ARGS__)
#define PICK8(first, ...) PICK(a8, first) PICK7(__VA_ARGS__)
#define PASS1 a1
#define PASS2 a2, PASS1
#define PASS3 a3, PASS2
#define PASS4 a4, PASS3
#define PASS5 a5, PASS4
#define PASS6 a6, PASS5
#define PASS7 a7, PASS6
#define PASS8 a8, PASS7
#define NINTH(a, b, c, d, e, f, g, h, i, ...) i
#define FOR_COUNT(m, ...) NINTH(__VA_ARGS__, m##8, m##7, m##6, m##5, m##4, m##3, m##2, m##1, 0)

/* Put a function in the table. The body that follows calls it, and says whether it succeeded. */
#define ROW(name, is_getter)                                                                       \
    static bool run_##name(void);                                                                  \
    __attribute__((constructor)) static void add_##name(void)                                      \
    {                                                                                              \
        add_call((call){#name, run_##name, is_getter});                                            \
    }                                                                                              \
    static bool run_##name(void)

/* Rows for a function that returns a status, for a getter, and for one that returns nothing. */
#define CALL(name, ...)                                                                            \
    ROW(name, false)                                                                               \
    {                                                                                              \
        FOR_COUNT(PICK, __VA_ARGS__)(__VA_ARGS__);                                                 \
        return judge_status(sjssp_##name(FOR_COUNT(PASS, __VA_ARGS__), step.error));               \
    }
#define GET(name, ...)                                                                             \
    ROW(name, true)                                                                                \
    {                                                                                              \
        FOR_COUNT(PICK, __VA_ARGS__)(__VA_ARGS__);                                                 \
        return BY_TYPE(judge, sjssp_##name(FOR_COUNT(PASS, __VA_ARGS__)));                         \
    }
#define DO(name, picker)                                                                           \
    ROW(name, false)                                                                               \
    {                                                                                              \
        sjssp_##name(picker);                                                                      \
        return !step.doomed;                                                                       \
    }

#endif
