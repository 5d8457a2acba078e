/*
 * The tuned numbers of every search, each with what it trades off. They change how good a plan is
 * for the time spent, and never whether it is right. After changing one, run
 * tests/solve/test_regression.c and the benchmarks.
 *
 * Limits on memory and size stand beside the code that they protect. The dispatching rules that
 * tuning starts from are tables in dispatch/traits.c and search/tuning.c.
 */
#ifndef SJ_BASE_TUNED_H
#define SJ_BASE_TUNED_H

/* ---- Populations of fixed orders: search/population.c, breed.c and stage.c ---- */

/* The most members. Each needs several episodes, and few budgets would repay more. */
#define SJ_POPULATION_MOST 80
/* The fewest, so that a child has a choice of parents. */
#define SJ_POPULATION_FEWEST 3
/*
 * The population stops growing at the square root of this times the number of episodes that the
 * budget allows. So a longer search gets both more members and more generations.
 */
#define SJ_POPULATION_BREADTH 0.42
/*
 * The same for sweeps. Their episodes are long and few, and would otherwise leave very few members.
 */
#define SJ_SWEEP_BREADTH 0.8
/*
 * Members must at first lie this share of their initial mean distance apart. That keeps the
 * population from converging while there is budget left.
 */
#define SJ_POPULATION_DISTANCE 0.5
/*
 * The length of an episode after crossover, as a share of its method's own. Crossover gains from
 * many generations more than from the depth of each.
 */
#define SJ_CROSSOVER_EFFORT 0.3
/* The jobs that shift in a child of crossover, on average. Most children stay unspoilt. */
#define SJ_MUTATIONS 0.2
/*
 * The share of the order in which path relinking mixes both parents. A sharp change from one to the
 * other would leave idle time at the seam.
 */
#define SJ_RELINKING_WIDTH 0.5
/* How far a job may shift while a population is still being spread out, as a share of the order. */
#define SJ_MOST_SHAKE 0.4
/*
 * Shops of about this many operations are always shaken hard, since a slight shift changes nothing
 * in them.
 */
#define SJ_SHAKEN_SHOP 8.0
/*
 * The noise on a job's remaining work when a new member is dispatched, as a share of a mean job's.
 * It makes plans differ while the rule still guides them.
 */
#define SJ_FRESH_NOISE 0.3
/*
 * The common scenarios on which a stage compares finished plans. They cost little beside an
 * episode.
 */
#define SJ_VALIDATION_SCENARIOS 2048
/* The same where the event simulator times the plans, which is hundreds of times slower. */
#define SJ_EVENT_VALIDATION_SCENARIOS 64
/* Iterations of polishing that even the briefest episode gets, so that some moves are tried. */
#define SJ_LEAST_POLISH 200
/* The share of what is left that an episode keeps for its polish, if it would use all the rest. */
#define SJ_POLISH_RESERVE 0.15
/*
 * The share of the time for drawing a pool of durations. On a huge shop it gets fewer lanes instead
 * of more time.
 */
#define SJ_POOL_SHARE 0.04

/* ---- Tabu searches ---- */

/*
 * A move stays tabu for this many steps, plus a random number below SJ_TENURE_SPREAD. Short tenures
 * suit short episodes, and the randomness breaks cycles.
 */
#define SJ_LEAST_TENURE 4
#define SJ_TENURE_SPREAD 6
/*
 * An episode ends after so many moves for each operation without a new best. A slice is revisited
 * and a sum over jobs gains more from crossover, so those get less; a shop with more kinds of move
 * gets more.
 */
#define SJ_BLOCK_PATIENCE 5
#define SJ_SLICE_PATIENCE 1
#define SJ_JOB_TABU_PATIENCE 2
#define SJ_INSERTION_PATIENCE 10
/*
 * The operations in a slice: at least the first number, and the second for each unit. Narrower
 * slices make moves cheaper, but must still hold whole blocks.
 */
#define SJ_NARROWEST_SLICE 600
#define SJ_SLICE_PER_UNIT 15
/* Slices are used only if critical blocks are no longer than this on average. */
#define SJ_SHORT_BLOCK 8
/*
 * A step of insertion tabu looks at no more operations of a critical path, places along a unit, and
 * units of a machine than these. That keeps a step about as cheap as timing its move.
 */
#define SJ_INSERTION_OPERATIONS 64
#define SJ_INSERTION_PLACES 32
#define SJ_INSERTION_UNITS 4
/*
 * The weight of added work in a transfer's estimate. Where all machines are busy, a shorter mode
 * leaves room for later moves.
 */
#define SJ_WORK_WEIGHT 0.3
/* The moves that the general tabu search scores in a step. Each costs a full pass. */
#define SJ_TABU_CANDIDATES 14

/* ---- The general local search, and annealing ---- */

/*
 * An episode has this many iterations times the square of the operations that can move, as each may
 * have to try every place.
 */
#define SJ_LOCAL_EPISODE 8.0
/*
 * The moves after which the scenarios are drawn afresh. With more, the search fits the sample; with
 * fewer, drawing takes much of the time.
 */
#define SJ_MOVES_PER_SAMPLE 150
/*
 * The scenarios whose critical paths offer moves. With few, an arc is tried about as often as it is
 * critical.
 */
#define SJ_TRACED_LANES 2
/*
 * The share of moves that change a unit, where there is a choice. Most are left for the orders,
 * which must settle after each transfer.
 */
#define SJ_TRANSFER_SHARE 0.35
/*
 * The share of moves that ignore critical paths, to cross plateaus. It is doubled where such a move
 * can pay at once.
 */
#define SJ_RANDOM_MOVE_SHARE 0.15
/*
 * The chance that a move goes one place further, along a unit and after a transfer. Most moves stay
 * short, since long ones are seldom taken.
 */
#define SJ_SLIDE_FURTHER 0.6
#define SJ_TRANSFER_FURTHER 0.35
/*
 * The share of moves that shift a whole group. Each costs two passes and is seldom taken, but may
 * gain what no single move can.
 */
#define SJ_GROUP_MOVE_SHARE 0.2
/* In a shop with resources, the share that move those or a group. They matter as machines do. */
#define SJ_CREW_MOVE_SHARE 0.5
/* The share of those that aim at a due date or at a run of the family. The rest go anywhere. */
#define SJ_AIMED_SHIFT_SHARE 0.4
/*
 * The share of uphill moves that annealing accepts at first, and the factor by which that falls in
 * an episode: from roaming freely to nearly frozen.
 */
#define SJ_FIRST_ACCEPTANCE 0.35
#define SJ_COOLING 0.05
/* How fast the temperature is corrected towards that share. It averages over about fifty moves. */
#define SJ_STEERING 0.02
/*
 * The factor on the first acceptance for plans that are good already, which full heat would undo.
 */
#define SJ_REFINING_HEAT 0.2
/*
 * Episodes divide the first acceptance by a random factor up to this, since objectives differ in
 * the heat that suits them.
 */
#define SJ_HEAT_RANGE 3
/*
 * The factor on the temperature for safety factors. They are many and independent, so at full heat
 * their noise would drown what the order gains.
 */
#define SJ_SAFETY_HEAT 0.2

/* ---- Annealing by sweeps: search/sweep_anneal.c. Times are in mean durations. ---- */

/*
 * Iterations for each operation and job. An operation needs longer to find its place in a longer
 * queue.
 */
#define SJ_SWEEP_EPISODE 2.5
/* The sweeps on one sample. Drawing costs a pass, and more sweeps would fit the sample. */
#define SJ_SWEEPS_PER_DRAW 6
/* The first temperature. It is low because sampling noise brings heat of its own. */
#define SJ_SWEEP_HEAT 0.13
/*
 * An episode ends with this many steps of lanes, times the iterations for each operation so far to
 * this power. Later episodes weigh smaller gains, which takes more scenarios.
 */
#define SJ_SWEEP_LANES 6
#define SJ_SWEEP_LANE_GROWTH 0.35
/*
 * Paths within this of the makespan count, and the factor by which that narrows in an episode.
 * Paths that are nearly critical in a sample are critical in other scenarios.
 */
#define SJ_SWEEP_REACH 2.5
#define SJ_SWEEP_NARROWING 0.52
/* What any other path costs for its length at first. It keeps slack from being thrown away. */
#define SJ_SWEEP_SLOPE 0.02
/*
 * The episode and the heat where operations have a choice of units. There are more moves to try,
 * and each that goes uphill adds work.
 */
#define SJ_CHOOSING_SWEEP_EPISODE 10
#define SJ_CHOOSING_SWEEP_HEAT 0.05
/*
 * The share of transfers that are offered as exchanges. Where all machines are busy, a transfer
 * alone mostly overloads one.
 */
#define SJ_SWEEP_EXCHANGES 0.8
/* What a transfer costs for the mean work that it adds, beside a critical path's 1. */
#define SJ_SWEEP_WORK_SLOPE 0.15
/*
 * How often an operation is offered a twin of its unit, for itself and all that follows it. Many
 * such moves change nothing, and each takes time in proportion to what follows.
 */
#define SJ_SWEEP_TWIN_SHARE 0.1
/*
 * In replanning, the share of a change's price that a swap costs for leaving the old order. It is
 * small, so that an operation can still pass many others for one price.
 */
#define SJ_INVERSION_PRICE 0.1

/* ---- Annealing by the gradient: search/gradient_anneal.c. Times are in typical durations. ---- */

/*
 * The two cooling schedules:
 *   - the first temperature, as a share of what it costs to delay an operation;
 *   - the slack at which an arc still takes a little of the gradient. Noise blurs slack further;
 *   - the factor on the curvature, first and last. With less, moves that only look good are taken;
 *   - the steps of lanes, first and last. Fixed times need only enough to smooth the cost;
 *   - the sweeps on one sample.
 */
#define SJ_GRADIENT_ON_SCENARIOS                                                                   \
    {                                                                                              \
        0.15, 2.2, 3, 13, 2.5, 14, 10                                                              \
    }
#define SJ_GRADIENT_ON_FIXED_TIMES                                                                 \
    {                                                                                              \
        0.25, 1.5, 2.2, 6, 1, 1, 5                                                                 \
    }
/*
 * Iterations for each operation and job. Results vary more between episodes than those of sweeps on
 * a makespan, so more and shorter ones pay.
 */
#define SJ_GRADIENT_EPISODE 0.3
/*
 * The factor on the temperature in every other episode. Heat pays where many jobs are late. Where
 * few are, it scrambles work that has slack, until that is late too.
 */
#define SJ_COLD_EPISODE 0.25
/* The lanes of its pool, which has twice as many draws. With more, rows would leave the cache. */
#define SJ_GRADIENT_POOL_LANES 256
/* As SJ_SWEEP_EXCHANGES. A sum gains from idle time wherever it is, so plain transfers do more. */
#define SJ_GRADIENT_EXCHANGES 0.25
/*
 * On fixed times, durations vary by up to this share from lane to lane, which rounds off corners.
 */
#define SJ_JITTER 0.08
/*
 * A break adds its whole length to a late job's cost. That step is spread over this much working
 * time on each side, since a move shifts a job by about so much.
 */
#define SJ_PACE_REACH 1.2
/* The same for the step from being on time to being late. */
#define SJ_LATE_REACH 0.7
/* Where completion costs too, a due date counts from so many typical durations before it. */
#define SJ_DUE_REACH 2.0

/* ---- Annealing with resources: search/insertion_anneal.c. Times are in typical durations. ---- */

/* The length of an episode. Short ones give a population, which gets out of deep traps. */
#define SJ_SWEEPS_PER_OPERATION 15
/*
 * An episode's first temperature is at most the first number, and up to so many times lower. Shops
 * whose durations vary widely need it high, and the rest gain from a low one. Then the last.
 */
#define SJ_INSERTION_HEAT 0.45
#define SJ_INSERTION_HEAT_RANGE 4
#define SJ_INSERTION_COLD 0.015
/*
 * The chance that a sweep takes out an operation with less than this slack, and any other. One that
 * is passed misses its turn, so moving all would keep the critical ones from moving.
 */
#define SJ_CRITICAL_SLACK 0.3
#define SJ_CRITICAL_INSERTIONS 0.5
#define SJ_OTHER_INSERTIONS 0.1
/* How many other modes it is offered, and how many operations it may pass. */
#define SJ_OFFERED_MODES 4
#define SJ_INSERTION_REACH 128
/* The cost of a mode's own duration, beside the path through it. A slow mode takes others' room. */
#define SJ_DURATION_PRICE 0.3

/* ---- Priorities of whole jobs: search/job_priorities.c ---- */

/* The length of an episode. Each try dispatches the whole shop. */
#define SJ_TRIES_PER_JOB 30
/*
 * So many first tries, and this share of the rest, shift all jobs by an attribute such as the due
 * date. That finds a good rule before single jobs are fitted.
 */
#define SJ_BROAD_TRIES 100
#define SJ_BROAD_SHARE 0.1
/*
 * The largest change in the weight of remaining work. It reaches from longest first to shortest
 * first.
 */
#define SJ_WORK_LEFT_STEP 8
/* The first temperature, as a share of a job's mean cost, since a try moves one job. */
#define SJ_PRIORITY_HEAT 0.1

/* ---- Construction by propagation: search/propagation.c ---- */

/* Rounds over all units. Later ones narrow the windows too little to change the order. */
#define SJ_PROPAGATION_ROUNDS 24
/*
 * Shares by which the makespan may pass the bound, tried in turn. With more slack, too little can
 * be deduced.
 */
#define SJ_PROPAGATION_SLACKS                                                                      \
    {                                                                                              \
        0, 0.001, 0.004                                                                            \
    }

/* ---- Planned starts for the utility objective: objective/utility_tune.c ---- */

/*
 * Coordinate descent ends after so many rounds, or once its step is below this many standard
 * deviations and changes the chances very little.
 */
#define SJ_START_ROUNDS 60
#define SJ_FINEST_START_STEP 0.01
/*
 * Up to so many operations, this many steps of enumeration follow. They are about as quick, and
 * find changes to several starts at once.
 */
#define SJ_TINY_SHOP 24
#define SJ_TINY_SHOP_STEPS 300

/* ---- Risks in a search: objective/ ---- */

/*
 * A search for a quantile looks at costs this far in level to either side. That is wide enough to
 * hold dozens of its scenarios.
 */
#define SJ_RISK_WINDOW 0.25
/* A search for CVaR looks at no thinner a tail than this, which would hold too few scenarios. */
#define SJ_THINNEST_TAIL 0.3
/*
 * The weight of the costs within that window. The plain mean has the rest, so that no plan lies on
 * a plateau.
 */
#define SJ_WINDOW_WEIGHT 0.9
#define SJ_MEAN_WEIGHT 0.1

/*
 * A risk with no window is followed by its influence function, which bends at the quantiles of
 * these levels. They lie closest in the upper tail, where most risks do their bending.
 */
#define SJ_INFLUENCE_LEVELS                                                                        \
    {                                                                                              \
        0.1, 0.3, 0.5, 0.7, 0.8, 0.9, 0.95                                                         \
    }

/*
 * To fit it, costs are shifted by this share of their standard deviation. A chance needs a shift
 * that takes many scenarios past its deadline.
 */
#define SJ_NARROW_SHIFT 0.125
#define SJ_WIDE_SHIFT 0.5

/* A job is held back no further than so many standard deviations past its mean due date. */
#define SJ_HOLD_DEVIATIONS 4

/*
 * The times until which jobs are held back are tuned on so many scenarios, and in steps down to
 * this share of a typical duration.
 */
#define SJ_HOLD_SCENARIOS 512
#define SJ_FINEST_HOLD_STEP 1e-3

/* The share of the time limit that is kept for that. With none, each time gets so many trials. */
#define SJ_HOLD_SHARE 0.05
#define SJ_TRIALS_PER_HOLD 200

/*
 * The seconds for each solve of a trade-off, and the share of those for scoring its plan under each
 * objective. The solve's own last simulation only picks among its finalists, so it is short.
 */
#define SJ_TRADE_OFF_SECONDS 2.0
#define SJ_TRADE_OFF_SCORING 0.1
#define SJ_TRADE_OFF_SCENARIOS 256

/*
 * Critical paths are listed in bands of length, each this share of the makespan wide, and in passes
 * that each allow so many times the weight. Narrow bands propagate best, and small steps stop soon
 * after the optimum, but each band and each pass begins afresh.
 */
#define SJ_PATH_BAND 6e-3
#define SJ_PATH_GROWTH 1.25
/* The share of the horizon that shaving tries to cut off a window at a time. */
#define SJ_SHAVING_SLICE 0.01

/* A proof on a sample that ends in time goes on with so many times the scenarios. */
#define SJ_SAMPLE_GROWTH 4

/*
 * A flexible plan is held against a target so many times while its jobs are tuned, on up to so many
 * scenarios and for up to this share of the time that is left.
 */
#define SJ_GOAL_CHECKS 8
#define SJ_GOAL_SCENARIOS 1024
#define SJ_GOAL_SHARE 0.02

/*
 * In a proof, they are tuned that finely only for orders that come within this share of the best
 * cost once the steps are down to that share of a typical duration.
 */
#define SJ_PROMISING_HOLDS 0.1

/* The share of a local search's moves that change such a time, by up to so many typical durations.
 */
#define SJ_HOLD_MOVE_SHARE 0.3
#define SJ_HOLD_REACH 6

/* ---- Branch and bound: exact/ ---- */

/*
 * Pairs of operations that a thread looks at between meetings. That repays starting the threads,
 * and leaves none idle for long.
 */
#define SJ_ROUND_WORK 400000
/*
 * Probes of the bound for each job's deadline. They run at every node, and a loose deadline is
 * still valid.
 */
#define SJ_DEADLINE_PROBES 8
/*
 * In choosing a pair to branch on, the weight of its tighter order. A pair that is tight both ways
 * prunes in both branches.
 */
#define SJ_LESSER_SLACK_WEIGHT 0.3

/* ---- The stages of a solve: solve/surrogates.c and solve.c ---- */

/*
 * The most of the time limit for dispatching first plans. A flexible plan needs them only as a
 * fallback.
 */
#define SJ_FIRST_PLANS_SHARE 0.25
#define SJ_FALLBACK_PLANS_SHARE 0.05
/*
 * A surrogate stage gets this share of the budget, and no more iterations than this for each
 * operation. The cap lets a long solve that is cancelled still have met the real objective.
 */
#define SJ_SURROGATE_SHARE 0.25
#define SJ_SURROGATE_ITERATIONS 3000
/* The same for job tabu, whose plans are so good a start that what follows gains little. */
#define SJ_LONG_SURROGATE_SHARE 0.6
#define SJ_LONG_SURROGATE_ITERATIONS 20000
/*
 * The plans of one stage that are screened for the next, the scenarios of the first round, and the
 * most of the time. Plans that tie on means differ widely, so a rough ranking is enough.
 */
#define SJ_SCREENED_PLANS 16
#define SJ_SCREENING_SCENARIOS 256
#define SJ_SCREENING_SHARE 0.1
/*
 * The plans in the last race, and the scenarios of its first round. These plans are close, and need
 * more.
 */
#define SJ_RACED_PLANS 8
#define SJ_RACE_SCENARIOS 2048
/*
 * If all outcomes times all operations are no more than this, plans from sweeps are polished on the
 * exact value, which is then as cheap as a sample.
 */
#define SJ_EXACT_POLISH_WORK 32768
/*
 * Iterations of single moves after an episode on job priorities, as a multiple of its own. A move
 * costs far less than dispatching.
 */
#define SJ_PRIORITY_POLISH 30
/* With fewer jobs than this, moves of whole jobs find their order sooner than priorities do. */
#define SJ_MANY_JOBS 12
/*
 * Job tabu searches a shop with up to so many operations times jobs. Its steps take that long, and
 * beyond it annealing by the gradient does better.
 */
#define SJ_JOB_TABU_CELLS 30000
/*
 * Under uncertainty, a shop of up to so many operations gets exact moves after annealing by the
 * gradient, for this multiple of its iterations. In a larger one, too few would be tried to matter.
 */
#define SJ_SMALL_SHOP 700
#define SJ_GRADIENT_POLISH 0.15
/*
 * The search before a proof: its share of the limits, and its most iterations for each pair of
 * operations. A good incumbent prunes, but the tree soon finds the rest.
 */
#define SJ_INCUMBENT_SHARE 0.3
#define SJ_INCUMBENT_ITERATIONS 200
/*
 * Solver auto spends this share on a proof if the shop has no more pairs than this. Such a proof
 * mostly ends at once, and saves the rest of the time.
 */
#define SJ_AUTO_PROOF_SHARE 0.1
#define SJ_AUTO_PROOF_PAIRS 100
/*
 * The most of the time limit that is kept for the last simulation, and the most if the user asked
 * for more scenarios or all outcomes are listed.
 */
#define SJ_FINAL_SHARE 0.1
#define SJ_INSISTED_SHARE 0.5
/*
 * The most that is kept for the last race; within a flexible search, the share of the fixed search.
 */
#define SJ_RACE_SHARE 0.04
#define SJ_INNER_RACE_SHARE 0.05
/*
 * With no time limit, the fixed search within a flexible one stops at so many iterations for each
 * operation, so that the rest gets its turn.
 */
#define SJ_UNTIMED_ITERATIONS 2000

/* ---- Flexible plans: solve/flexible.c. A share is of what is left when the step begins. ---- */

/*
 * For Lagrangian prices, and for a brief fixed search. Both only offer a start, which seldom leads.
 */
#define SJ_PRICING_SHARE 0.03
#define SJ_PROBE_SHARE 0.04
/*
 * An untuned rule must cost more than that brief search's start by this share to be given up, since
 * tuning often halves its cost.
 */
#define SJ_PLANNED_HANDICAP 0.8
/*
 * Where fixed search may well win, a briefly tuned rule meets a longer probe. If that leads, it
 * gets nearly all the rest, so that a flexible plan is no worse than a fixed one.
 */
#define SJ_BRIEF_TUNING_SHARE 0.04
#define SJ_LONG_PROBE_SHARE 0.12
#define SJ_FIXED_SHARE 0.9
/*
 * For the numbers that the whole shop shares, which few runs can set; and for tuning each start's
 * jobs before one is chosen.
 */
#define SJ_SHOP_TUNING_SHARE 0.3
#define SJ_QUALIFYING_SHARE 0.3
/*
 * With fewer runs than this for each operation, jobs can hardly be tuned one by one. Other starts
 * are then left out, and the shop's numbers get this share.
 */
#define SJ_AMPLE_RUNS 3
#define SJ_SCARCE_SHOP_SHARE 0.6
/*
 * A start that costs more than the leader by this share is dropped, since tuning seldom closes such
 * a gap.
 */
#define SJ_START_MARGIN 0.1
/*
 * The last simulation gets the first share, or up to the second if it would otherwise have fewer
 * scenarios than this, which give chances to within about a point.
 */
#define SJ_FLEXIBLE_FINAL_SHARE 0.07
#define SJ_SLOW_FINAL_SHARE 0.16
#define SJ_FEW_SCENARIOS 1500

/*
 * ---- Priorities: dispatch/traits.c, search/tuning.c and spsa.c. Times are in typical durations.
 * ----
 */

/*
 * No machine costs less than this share of the mean price, so that work on an idle one still
 * counts.
 */
#define SJ_LEAST_PRICE 0.1
/*
 * How far ahead a machine looks for work that is on its way, in typical durations and setups.
 * Waiting longer never wins, and looking costs time.
 */
#define SJ_NOTICE 3
/*
 * A mode that is slower by up to this may be taken at once. A slower one waits for the quick
 * machine first.
 */
#define SJ_FREE_EXCESS 0.5
/*
 * The wait before a mode that a fixed plan did not choose may be taken, so that it serves only when
 * the plan has gone astray.
 */
#define SJ_UNCHOSEN_DELAY 2
/* Operations to simulate to see where work waits. Only the mean wait at each machine is needed. */
#define SJ_PILOT_WORK 1e4
/*
 * In a selection, the share of all runs for each candidate, and the most of the time for them all.
 * Common scenarios tell rules apart in few runs.
 */
#define SJ_CANDIDATE_SHARE 0.003
#define SJ_SELECTION_SHARE 0.15
/*
 * How far SPSA perturbs each kind of number: enough to change some decisions in a run, and not
 * most. A machine's terms move by shares, and priorities are logarithms.
 */
#define SJ_TRAIT_PERTURBATIONS                                                                     \
    {                                                                                              \
        [SJ_LOG_LENGTH] = 0.15, [SJ_LOG_WEIGHT] = 0.15, [SJ_LOG_PRICE] = 0.2, [SJ_TAIL] = 0.02,    \
        [SJ_EXCESS] = 0.5, [SJ_PLANNED_START] = 0.01, [SJ_REST] = 0.15, [SJ_QUEUE] = 0.08,         \
        [SJ_MARGIN] = 0.5                                                                          \
    }
#define SJ_TERM_PERTURBATION 0.15
#define SJ_DELAY_PERTURBATION 0.5
#define SJ_MODE_PERTURBATION 0.3
#define SJ_OPERATION_PERTURBATION 0.4
#define SJ_JOB_PERTURBATION 0.5
#define SJ_DUE_PERTURBATION 1.5
#define SJ_EARLIEST_PERTURBATION 0.3
/*
 * A step is this times the perturbation, for a difference in cost of the usual size. For jobs it is
 * divided by the root of the operations, since one difference says less of each of many numbers,
 * and then capped.
 */
#define SJ_SHOP_GAIN 0.15
#define SJ_JOB_GAIN 0.8
#define SJ_MOST_JOB_GAIN 0.1
/*
 * Operations that a thread simulates before the threads add up their steps. That repays starting
 * them.
 */
#define SJ_SPSA_ROUND_WORK 20000
/*
 * The two schedules of spsa.c. Perturbations shrink as the numbers settle. The shop's few numbers
 * need a fixed count of runs, and those of jobs a count for each operation.
 */
#define SJ_SHOP_SCHEDULE                                                                           \
    {                                                                                              \
        1.25, 0.6, 1, 0, 800, 0                                                                    \
    }
#define SJ_JOBS_SCHEDULE                                                                           \
    {                                                                                              \
        0.75, 0.25, 0.5, 1, 0, 2000                                                                \
    }

/* ---- Policies: the time grid and the dual, in lagrangian/ ---- */

/*
 * The size of the dual, in cells: periods times modes and machines. An iteration visits each cell
 * once. Rounded periods aim at the first number and get coarse enough to stay within the third.
 * Periods that divide every time exactly are worth up to the second, since they keep the bound
 * valid for the real shop.
 */
#define SJ_FINE_CELLS 1e5
#define SJ_EXACT_CELLS 1e6
#define SJ_COARSE_CELLS 2e6
/*
 * The most and the fewest rounded periods to a typical duration. Finer ones make each iteration
 * slower, and coarser ones blur the order of operations.
 */
#define SJ_FINEST_GRID 32.0
#define SJ_COARSEST_GRID 4.0
/*
 * The horizon is this times the length of a pilot run, plus so many typical durations. Work beyond
 * it pays no prices, so a short one weakens the bound, while a long one adds periods.
 */
#define SJ_HORIZON_MARGIN 1.2
#define SJ_HORIZON_EXTRA 2
/*
 * A due date with no more values than this is averaged over in each run. That removes its noise
 * from the cost, but takes time for each value.
 */
#define SJ_AVERAGED_DATES 32
/* The fewest cells for each thread of the dual, so that its work repays starting it. */
#define SJ_CELLS_PER_THREAD 30000
/*
 * A step of the ascent is sized to gain a target. The first target is a share of the gap to a pilot
 * run's cost, and a smaller one from old prices, which should be near their best. The gap counts as
 * at least the last share of the bound, since that cost is only an estimate.
 */
#define SJ_FIRST_TARGET 0.03
#define SJ_WARM_TARGET 0.001
#define SJ_LEAST_DUAL_GAP 0.01
/*
 * The target grows by the first factor after a step that could have gone further, and shrinks by
 * the second after so many steps without a gain. Shrinking sooner converges faster, but may stall
 * short of the best prices.
 */
#define SJ_TARGET_GROWTH 1.1
#define SJ_TARGET_SHRINKAGE 0.66
#define SJ_FAILED_STEPS 5
/*
 * As shares of the bound: the target at which a round of the ascent ends, that with which it
 * restarts to escape a stall, and the gain below which a round was idle. So many idle rounds in a
 * row end the ascent, and leave its time to tuning.
 */
#define SJ_LAST_TARGET 1e-6
#define SJ_RESTART_TARGET 1e-3
#define SJ_LEAST_ROUND_GAIN 1e-4
#define SJ_IDLE_ROUNDS 2
/*
 * The newest subgradient's weight in the running mean is the first number over the steps so far,
 * within the two limits. Less weight damps zigzagging, but keeps old prices in the mean for longer.
 */
#define SJ_VOLUME_MEMORY 3
#define SJ_LEAST_VOLUME_WEIGHT 0.01
#define SJ_MOST_VOLUME_WEIGHT 0.1
/*
 * The primal estimates that are kept for the selection. One is kept whenever the steps have grown
 * by one part in the second number, so that they differ.
 */
#define SJ_PRIMAL_ESTIMATES 15
#define SJ_PRIMAL_SPACING 8
/*
 * The most operations for which real-time dynamic programming tries to raise the bound. Its states
 * grow exponentially with the shop.
 */
#define SJ_RTDP_OPERATIONS 40
/*
 * A machine that more operations than this can use keeps its queue as a heap. Below that, scanning
 * the queue is cheap. The decisions are the same either way.
 */
#define SJ_LONG_QUEUE 200

/* ---- Policies: the phases, in solve/policy/. A share is of what is left at that point. ---- */

/*
 * The most pilot runs, and the most operations in them all. They only size the horizon and the
 * first steps, so rough figures will do.
 */
#define SJ_POLICY_PILOT_RUNS 8
#define SJ_POLICY_PILOT_WORK 1e5
/* The most of the time limit for the last simulation, unless SJ_INSISTED_SHARE applies. */
#define SJ_POLICY_FINAL_SHARE 0.08
/* For the mean method. It has one scenario to fit, and so needs less than the real search. */
#define SJ_MEAN_METHOD_SHARE 0.2
/*
 * For the dual, and for raising its bound in a small shop. Most is left for tuning, which lowers
 * the cost itself.
 */
#define SJ_DUAL_SHARE 0.25
#define SJ_RTDP_SHARE 0.25
/*
 * The selection among primal estimates: its share, its scenarios, and the most operations in one
 * run of all the rules. Ranking needs few scenarios, and a huge shop tries only its latest
 * estimates.
 */
#define SJ_ORDINAL_SHARE 0.1
#define SJ_ORDINAL_RUNS 30
#define SJ_PRIMAL_SELECTION_WORK 1e5
/*
 * For the last tuning method, which must leave time to check its result; and for SPSA if annealing
 * follows it.
 */
#define SJ_RULE_TUNING_SHARE 0.96
#define SJ_SHARE_BEFORE_ANNEALING 0.5
/*
 * That check simulates about so many operations for each rule, within these numbers of scenarios.
 * With fewer, chance would more often decide whether the tuned rule is kept.
 */
#define SJ_CHECK_WORK 5e4
#define SJ_FEWEST_CHECK_RUNS 8
#define SJ_MOST_CHECK_RUNS 2048

/* ---- Tuning the price rule: solve/policy/rule_spsa.c and rule_anneal.c ---- */

/*
 * Times are in typical durations. The rule that tuning starts from is a table in
 * lagrangian/rule_tables.c.
 */

/*
 * How far SPSA perturbs each kind of parameter, relative to one operation's priority or handicap:
 * enough to change some decisions in a run, and not most. The lists are for a mode's features and
 * for the rule's weights, in their order in rule_tables.h. The lead is a shift of all gates at
 * once.
 */
#define SJ_RULE_FEATURE_PERTURBATIONS 0.08, 0.32, 0.24
#define SJ_RULE_WEIGHT_PERTURBATIONS 0.24, 0.32, 0.08, 0.05
#define SJ_RULE_LEAD_PERTURBATION 0.4
#define SJ_RULE_JOB_PERTURBATION 0.7
#define SJ_RULE_GATE_PERTURBATION 1.5
/*
 * The two phases: the first and last factor on the perturbations, the share of the budget, and the
 * most runs. The shop's few parameters need a fixed count of runs, and those of jobs a count for
 * each operation.
 */
#define SJ_RULE_SHOP_PHASE 1.25, 0.6, 0.3, 600
#define SJ_RULE_JOBS_PHASE 0.75, 0.25, 1, 1000
/*
 * As SJ_SHOP_GAIN and the two after it. The gain falls by the last share in a phase, so that noise
 * moves the parameters less as they settle.
 */
#define SJ_RULE_SHOP_GAIN 0.1
#define SJ_RULE_JOB_GAIN 0.9
#define SJ_RULE_MOST_JOB_GAIN 0.15
#define SJ_RULE_GAIN_DECAY 0.9
/* As SJ_SPSA_ROUND_WORK. */
#define SJ_RULE_ROUND_WORK 30000
/*
 * Annealing runs so many scenarios for each move, or all outcomes if there are fewer. A smaller
 * sample would be overfitted. It is left out if that makes more operations than the second number,
 * since it would then get too few moves.
 */
#define SJ_RULE_SAMPLE 256
#define SJ_RULE_SAMPLE_WORK 8192
/*
 * The moves in one cooling, for each operation, and the coolings in a row without a gain that end
 * the search. Each restarts from the best rule, so several short ones stand in for a long one.
 */
#define SJ_RULE_CYCLE_MOVES 100
#define SJ_RULE_FRUITLESS_CYCLES 6
/*
 * The first temperature, as a share of the cost for each operation, since a move changes about one.
 */
#define SJ_RULE_TEMPERATURE 0.3
/*
 * The largest move, which can carry an operation past several others, and the factor on it for a
 * gate. One move in the last number is joined by another, since some gains need two changes at
 * once.
 */
#define SJ_RULE_LARGEST_MOVE 5
#define SJ_RULE_GATE_MOVE 0.3
#define SJ_RULE_COMPOUND_ODDS 3
/* Annealing's own share. The rest is for removing gates that gain nothing. */
#define SJ_RULE_ANNEALING_SHARE 0.9

/* A planner's questions. */

/* The time limit of one that has none. With reading and writing, an answer then takes under 5 s. */
#define SJ_QUESTION_SECONDS 4.0
/* With fewer scenarios, a chance near a half is uncertain by more than 3 points. */
#define SJ_ROUGH_SCENARIOS 256
/* A saving or a loss counts as shown if it is this many standard errors. */
#define SJ_SHOWN_ERRORS 2.5
/*
 * Old orders hardly suffer from a new one if none loses more than this of its chance to be on time,
 * and their tardiness grows by no more than a share of itself plus a share of the new work.
 */
#define SJ_TOLERATED_CHANCE 0.04
#define SJ_TOLERATED_TARDINESS 0.02
#define SJ_TOLERATED_WORK 0.1
/* The longest overtime that is tried after a shift, and on a day off, in hours. */
#define SJ_EXTRA_HOURS 4
#define SJ_EXTRA_DAY_HOURS 8
/* The report's explanation has so many scenarios at most, and that times its operations is at most
 * the second. It then takes a few seconds. */
#define SJ_REPORT_SCENARIOS 400
#define SJ_REPORT_WORK 800000
/* The remedies that are screened, and that are simulated again for the answer. */
#define SJ_SCREENED_REMEDIES 24
#define SJ_PROVED_REMEDIES 5

#endif
