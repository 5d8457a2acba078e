#include "random/remainder.h"

#include "base/numeric.h"

enum { SLICES = 256 };
static const double OVERDUE_SHARE = 0.1;

static const sj_law *law_of(sj_arena *arena, double mean, const sj_dist *dist)
{
    dist = dist && dist->variance > 0 ? dist : NULL;
    return sj_laws_new(arena, &(sj_sources){.count = 1, .mean = &mean, .dist = &dist});
}

static sj_atom *atoms_for(sj_arena *arena, const sj_law *law)
{
    return law ? SJ_ARRAY(arena, sj_atom, SJ_MAX(law->step_count, SLICES) + 1) : NULL;
}

static int32_t add(sj_sources *sources, const sj_dist *made, const sj_law *law)
{
    if (law->step_count == 0) /* slices are no true outcomes */
        sources->outcomes = 0;
    return sj_sources_add(sources, made ? made->mean : 0, made);
}

static int32_t add_overdue(sj_sources *sources, sj_arena *arena, double mean)
{
    sj_dist *made = sj_arena_alloc(arena, 1, sizeof *made + sizeof(double), true);
    if (made) {
        *made =
            (sj_dist){SJ_EXPONENTIAL, 1, .mean = mean, .variance = mean * mean, .deviation = NAN};
        made->parameter[0] = mean;
    }
    return sj_sources_add(sources, mean, made);
}

int32_t sj_sources_add_remainder(sj_sources *sources, sj_arena *arena, double mean,
                                 const sj_dist *dist, double passed)
{
    if (passed == 0)
        return sj_sources_add(sources, mean, dist);
    const sj_law *law = law_of(arena, mean, dist);
    sj_atom *atoms = atoms_for(arena, law);
    if (!atoms)
        return sj_sources_add(sources, 0, NULL);
    int32_t count = sj_law_atoms_beyond(law, sj_just_after(passed), SLICES, atoms);
    bool just_due = law->step_count > 0 && !sj_exceeds(passed, law->top);
    if (count == 0 && just_due)
        return sj_sources_add(sources, 0, NULL);
    if (count == 0)
        return add_overdue(sources, arena, fmax(law->sd, OVERDUE_SHARE * passed));
    for (int32_t i = 0; i < count; i++)
        atoms[i].value -= passed;
    sj_dist *made = sj_dist_listed(arena, atoms, count);
    if (made && dist && !isnan(dist->deviation))
        made->deviation = fmax(0, mean + dist->deviation - passed - made->mean);
    else if (made && dist && dist->kind < SJ_UNIFORM)
        made->deviation = 3 * sqrt(made->variance);
    return add(sources, made, law);
}

int32_t sj_sources_add_floored(sj_sources *sources, sj_arena *arena, double mean,
                               const sj_dist *dist, double floor)
{
    if (!dist)
        return sj_sources_add(sources, fmax(mean, floor), NULL);
    const sj_law *law = law_of(arena, mean, dist);
    sj_atom *atoms = atoms_for(arena, law);
    int32_t count = atoms ? sj_law_atoms_beyond(law, floor, SLICES, atoms) : 0;
    if (count == 0)
        return sj_sources_add(sources, floor, NULL);
    double beyond = sj_law_beyond(law, floor);
    for (int32_t i = 0; i < count; i++)
        atoms[i].chance *= beyond;
    atoms[count] = (sj_atom){floor, fmax(0, 1 - beyond)};
    return add(sources, sj_dist_listed(arena, atoms, count + 1), law);
}
