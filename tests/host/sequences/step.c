#include "host/sequences/step.h"

#include "host/sequences/pool.h"

enum { MOST_BLOCKS = 16, UNTOUCHED = 0x5a };

step_state step;
call calls[MOST_CALLS];
int call_count;
bool tracing;

static uint64_t dice;
static int care;
static sjssp_error error;
static struct {
    unsigned char *bytes;
    size_t guarded;
} blocks[MOST_BLOCKS];
static int block_count;

void add_call(call added)
{
    int at = call_count++;
    if (at == MOST_CALLS)
        abort();
    for (; at > 0 && strcmp(calls[at - 1].name, added.name) > 0; at--)
        calls[at] = calls[at - 1];
    calls[at] = added;
}

void begin_sequence(uint64_t seed)
{
    dice = seed * 0x9e3779b97f4a7c15U;
    care = ONE_OF(int, 10, 30, 60, 200);
}

int roll(int count)
{
    return count > 0 ? pick(&dice, count) : 0;
}

bool slip(void)
{
    return roll(care) == 0;
}

void *scratch(size_t size)
{
    /* NOLINTNEXTLINE(clang-analyzer-optin.portability.UnixAPI): an empty array is a case too. */
    unsigned char *bytes = malloc(size);
    EXPECT(bytes && block_count < MOST_BLOCKS, "no room for an argument");
    blocks[block_count].guarded = 0;
    return blocks[block_count++].bytes = memset(bytes, UNTOUCHED, size);
}

void *output(size_t size)
{
    void *bytes = scratch(size);
    blocks[block_count - 1].guarded = size;
    return bytes;
}

static bool untouched(const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (((const unsigned char *)bytes)[i] != UNTOUCHED)
            return false;
    return true;
}

static void check_error(sjssp_status status)
{
    EXPECT(error.status == status, "status %d, but %d in the error", status, error.status);
    EXPECT(*error.message && memchr(error.message, 0, sizeof error.message), "no message");
    for (const char *c = error.message; *c; c++)
        EXPECT((unsigned char)*c >= ' ' && *c != '\xff', "not a line of text: %s", error.message);
    if (tracing)
        print_error(" -> %s", error.message);
}

bool judge_status(sjssp_status status)
{
    if (status == SJSSP_OK) {
        EXPECT(!step.doomed, "a wrong argument was accepted");
        EXPECT(untouched(&error, sizeof error), "a success wrote to the error");
        return true;
    }
    EXPECT(status > SJSSP_OK && status <= SJSSP_ERROR_CALLBACK, "unknown status %d", status);
    EXPECT(status != SJSSP_ERROR_MEMORY, "a small shop used up the memory");
    if (step.error)
        check_error(status);
    for (int i = 0; i < block_count; i++)
        EXPECT(untouched(blocks[i].bytes, blocks[i].guarded), "a failure wrote to an output");
    return false;
}

static bool judge_answer(bool given)
{
    EXPECT(!given || !step.doomed, "a wrong argument got an answer");
    return !step.doomed;
}

bool judge_whole(int64_t answer)
{
    return judge_answer(answer != -1);
}

bool judge_real(double answer)
{
    return judge_answer(!isnan(answer));
}

bool judge_text(const char *answer)
{
    EXPECT(!answer || !strchr(answer, '\xff'), "the answer is not UTF-8");
    return judge_pointer(answer);
}

bool judge_pointer(const void *answer)
{
    return judge_answer(answer != NULL);
}

void trace_whole(int64_t argument)
{
    if (tracing)
        print_error(" %lld", (long long)argument);
}

void trace_real(double argument)
{
    if (tracing)
        print_error(" %.17g", argument);
}

void trace_text(const char *argument)
{
    if (tracing)
        print_error(argument ? " \"%.100s\"" : " null", argument);
}

void trace_pointer(const void *argument)
{
    if (tracing)
        print_error(" %p", argument);
}

bool take_step(call *chosen)
{
    step = (step_state){.error = roll(10) ? &error : NULL};
    memset(&error, UNTOUCHED, sizeof error);
    bool succeeded = chosen->run();
    ++*(succeeded ? &chosen->successes : &chosen->failures);
    /* Arguments are borrowed for the call only, so they go before the handles are looked at. */
    while (block_count > 0)
        free(blocks[--block_count].bytes);
    settle_pool(succeeded);
    return succeeded;
}
