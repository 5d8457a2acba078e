# A folder includes only those listed before it.
sources = files(
  'base/charset.c',
  'base/date.c',
  'base/error.c',
  'base/file.c',
  'base/memory.c',
  'base/names.c',
  'base/options.c',
  'base/system.c',
  'base/text.c',
  'random/atoms.c',
  'random/dist.c',
  'random/law.c',
  'random/rejection.c',
  'random/remainder.c',
  'random/scenarios.c',
  'random/statistics.c',
  'random/tails.c',
  'model/baseline.c',
  'model/build.c',
  'model/clock.c',
  'model/downtime.c',
  'model/field.c',
  'model/finish.c',
  'model/inspect.c',
  'model/instance.c',
  'model/listing.c',
  'model/machine.c',
  'model/noise.c',
  'model/plan.c',
  'model/progress.c',
  'model/remove.c',
  'model/report.c',
  'model/schedule.c',
  'model/shifts.c',
  'model/taillard.c',
  'timing/block.c',
  'timing/graph.c',
  'timing/job_paths.c',
  'timing/least.c',
  'timing/lengths.c',
  'timing/partial.c',
  'timing/pass.c',
  'timing/pool.c',
  'timing/slice.c',
  'timing/sweep.c',
  'timing/timetable.c',
  'objective/apply.c',
  'objective/bound.c',
  'objective/chance.c',
  'objective/custom.c',
  'objective/cvar.c',
  'objective/expected.c',
  'objective/goal.c',
  'objective/hooks.c',
  'objective/measure.c',
  'objective/nominal.c',
  'objective/objective.c',
  'objective/overrun.c',
  'objective/pert.c',
  'objective/protection.c',
  'objective/quantile.c',
  'objective/queue_bound.c',
  'objective/service_level.c',
  'objective/simulated.c',
  'objective/tardiness.c',
  'objective/utility.c',
  'objective/utility_settle.c',
  'objective/utility_tune.c',
  'objective/worst_case.c',
  'evaluate/budget.c',
  'evaluate/call.c',
  'evaluate/config.c',
  'evaluate/evaluator.c',
  'evaluate/profile.c',
  'evaluate/replay.c',
  'evaluate/report.c',
  'evaluate/result.c',
  'evaluate/simulator.c',
  'exact/choices.c',
  'exact/disjunctive.c',
  'exact/node.c',
  'exact/proof.c',
  'exact/scenario_bound.c',
  'exact/tree.c',
  'search/anneal.c',
  'search/block_tabu.c',
  'search/breed.c',
  'search/dispatch.c',
  'search/edges.c',
  'search/elite.c',
  'search/insertion_tabu.c',
  'search/job_priorities.c',
  'search/job_tabu.c',
  'search/ladder.c',
  'search/population.c',
  'search/propose.c',
  'search/race.c',
  'search/recipe.c',
  'search/replan.c',
  'search/solve.c',
  'search/squeeze.c',
  'search/stage.c',
  'search/sweep_anneal.c',
  'search/tabu.c',
  'search/walk.c',
  'policy/admit.c',
  'policy/carry.c',
  'policy/decide.c',
  'policy/drive.c',
  'policy/floor.c',
  'policy/forecast.c',
  'policy/grid.c',
  'policy/history.c',
  'policy/learn.c',
  'policy/outlook.c',
  'policy/periods.c',
  'policy/playbook.c',
  'policy/policy.c',
  'policy/polish.c',
  'policy/prices.c',
  'policy/runner.c',
  'policy/solve.c',
  'policy/states.c',
  'policy/subproblem.c',
  'policy/tighten.c',
  'policy/trial.c',
  'policy/tune.c',
  'fit/apply.c',
  'fit/curve.c',
  'fit/durations.c',
  'fit/fit.c',
  'html/assets.c',
  'html/axis.c',
  'html/cautions.c',
  'html/folds.c',
  'html/gantt.c',
  'html/gantt_panel.c',
  'html/makespan.c',
  'html/markup.c',
  'html/page.c',
  'html/tables.c',
  'html/verdict.c',
  'io/archive.c',
  'io/bookings_read_csv.c',
  'io/cells.c',
  'io/csv.c',
  'io/decode.c',
  'io/durations_json.c',
  'io/entries.c',
  'io/fields_read_json.c',
  'io/fjsplib.c',
  'io/formats.c',
  'io/header.c',
  'io/heading.c',
  'io/instance_read_json.c',
  'io/instance_read_rows.c',
  'io/instance_write_csv.c',
  'io/instance_write_json.c',
  'io/join.c',
  'io/json.c',
  'io/json_in.c',
  'io/json_out.c',
  'io/layout.c',
  'io/machines_read_json.c',
  'io/orders_read_csv.c',
  'io/orlib.c',
  'io/policy_read_json.c',
  'io/policy_write_json.c',
  'io/progress_read.c',
  'io/read.c',
  'io/rows.c',
  'io/schedule_read.c',
  'io/schedule_write_csv.c',
  'io/schedule_write_json.c',
  'io/table.c',
  'io/table_dating.c',
  'io/table_notes.c',
  'io/taillard.c',
  'io/write.c',
)

# Each of these is built once for each instruction set; see base/lanes.h.
kernel_sources = files(
  'random/sampler_kernel.c',
  'timing/job_paths_kernel.c',
  'timing/pass_kernel.c',
  'timing/sweep_kernel.c',
)

# Name, vector bytes and flags. Only the processor decides, at run time, which of them runs.
instruction_sets = [
  ['scalar', 0, cc.get_supported_arguments('-fno-tree-vectorize', '-fno-slp-vectorize')],
  ['vector', 16, []],
]
private_args = ['-DSJSSP_BUILD', '-DSJ_VERSION="@0@"'.format(meson.project_version())]
if host_machine.cpu_family() == 'x86_64' and cc.has_argument('-mavx512f')
  instruction_sets += [['avx2', 32, ['-mavx2']], ['avx512', 64, ['-mavx512f']]]
  private_args += '-DSJ_X86_KERNELS'
endif

# Sampling is a few long chains of dependent steps, which GCC does not interleave unless asked.
kernel_args = cc.get_id() == 'gcc' ? ['-fschedule-insns', '-fsched-pressure'] : []

private_include = [public_include, include_directories('.')]
private_dependencies = [gsl, iconv, threads, math]

parts = [
  static_library(
    'sjssp-core',
    sources,
    c_args: private_args,
    include_directories: private_include,
    dependencies: private_dependencies,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
]
foreach isa : instruction_sets
  parts += static_library(
    'sjssp-' + isa[0],
    kernel_sources,
    c_args: [private_args, isa[2], kernel_args, '-DSJ_ISA=' + isa[0], '-DSJ_VECTOR_BYTES=@0@'.format(isa[1])],
    include_directories: private_include,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
objects = []
foreach part : parts
  objects += part.extract_all_objects(recursive: false)
endforeach

version_script = meson.current_source_dir() / 'sjssp.map'
export_args = cc.get_supported_link_arguments('-Wl,--version-script=' + version_script)
if get_option('wheel')
  subdir_done()
endif

libsjssp = library(
  'sjssp',
  objects: objects,
  dependencies: private_dependencies,
  link_args: export_args,
  link_depends: 'sjssp.map',
  version: meson.project_version(),
  install: true,
)

sjssp_dep = declare_dependency(link_with: libsjssp, include_directories: public_include)
meson.override_dependency('sjssp', sjssp_dep)

# For the command, which then runs wherever it is installed, and for tests of the internals.
sjssp_built_in = declare_dependency(
  link_whole: parts,
  include_directories: public_include,
  dependencies: private_dependencies,
)

import('pkgconfig').generate(libsjssp, description: 'Schedules job shops whose times are uncertain')
