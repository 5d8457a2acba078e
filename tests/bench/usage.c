/* Measuring time and memory. */
#include "bench.h"

#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

double bench_now(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bench_usage bench_apart(double (*work)(const void *), const void *context, size_t bytes)
{
    int ends[2], status;
    double seconds;
    struct rusage usage;
    pid_t child = pipe(ends) == 0 ? fork() : -1;
    if (child == 0) {
        if (bytes > 0)
            setrlimit(RLIMIT_AS, &(struct rlimit){bytes, bytes});
        seconds = work(context);
        _exit(write(ends[1], &seconds, sizeof seconds) < 0);
    }
    if (child < 0 || wait4(child, &status, 0, &usage) < 0 || status != 0 ||
        read(ends[0], &seconds, sizeof seconds) < 0)
        exit(2);
    close(ends[0]);
    close(ends[1]);
    return (bench_usage){seconds, (double)usage.ru_maxrss * 1024 / 1e6};
}
