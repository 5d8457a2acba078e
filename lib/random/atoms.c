/* A law as a short list of values and their chances. */
#include "base/numeric.h"
#include "random/law.h"

/* A continuous law is cut at these standard normal deviates, of the value or of its logarithm. */
enum { SLICES = 20 };
static const double FIRST_CUT = -4.5, SLICE_WIDTH = 0.5;

int32_t sj_law_most_atoms(const sj_law *law)
{
    return law->step_count > 0 ? law->step_count : SLICES;
}

static int32_t list_steps(const sj_law *law, int32_t first, sj_atom *atoms)
{
    double whole = first > 0 ? law->steps[first - 1].beyond : 1, before = whole;
    for (int32_t i = first; i < law->step_count; i++) {
        *atoms++ = (sj_atom){law->steps[i].value, fmax(0, before - law->steps[i].beyond) / whole};
        before = law->steps[i].beyond;
    }
    return law->step_count - first;
}

static double value_at(const sj_law *law, double deviate)
{
    double value = law->mean + deviate * law->sd;
    if (law->dist->kind > SJ_NORMAL && law->dist->kind < SJ_UNIFORM) {
        double spread = log1p((law->sd / law->mean) * (law->sd / law->mean));
        value = law->mean * exp(deviate * sqrt(spread) - spread / 2);
    }
    return sj_clamp(value, law->low, law->top);
}

/* A slice stands at its mean, by Simpson's rule, so that a convex cost is not overstated. */
static sj_atom slice(const sj_law *law, double from, double to, double before, double beyond)
{
    double upper =
        sj_clamp((sj_law_beyond(law, (from + to) / 2) - beyond) / (before - beyond), 0, 1);
    return (sj_atom){from + (to - from) * (1 + 4 * upper) / 6, before - beyond};
}

int32_t sj_law_atoms(const sj_law *law, sj_atom *atoms)
{
    if (law->step_count > 0)
        return list_steps(law, 0, atoms);
    int32_t count = 0;
    double from = value_at(law, FIRST_CUT), before = 1, mean = 0;
    for (int32_t i = 1; i <= SLICES; i++) {
        double to = value_at(law, FIRST_CUT + i * SLICE_WIDTH);
        double beyond = i < SLICES ? sj_law_beyond(law, to) : 0;
        if (beyond < before) {
            atoms[count++] = slice(law, from, to, before, beyond);
            mean += atoms[count - 1].value * atoms[count - 1].chance;
            before = beyond;
        }
        from = to;
    }
    /* A normal that is cut off at zero has a mean above the one on record. */
    for (int32_t i = 0; law->dist->kind != SJ_NORMAL && mean > 0 && i < count; i++)
        atoms[i].value *= law->mean / mean;
    return count;
}

int32_t sj_law_atoms_beyond(const sj_law *law, double x, int32_t slices, sj_atom *atoms)
{
    if (law->step_count > 0)
        return list_steps(law, sj_law_step(law, x) + 1, atoms);
    double whole = sj_law_beyond(law, x), before = 1;
    if (whole < 1e-9)
        return 0;
    /* Slices narrow toward the tail, and each stands at its median. */
    for (int32_t i = 0; i < slices; i++) {
        double beyond = pow(1 - (i + 1.0) / slices, 2);
        double value = sj_law_quantile(law, 1 - whole * (before + beyond) / 2);
        atoms[i] = (sj_atom){fmax(value, x), before - beyond};
        before = beyond;
    }
    return slices;
}
