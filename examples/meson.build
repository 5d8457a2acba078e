sjssp_command = executable(
  'sjssp',
  files(
    'cli/arguments.c',
    'cli/files.c',
    'cli/fit_summary.c',
    'cli/help.c',
    'cli/main.c',
    'cli/messages.c',
    'cli/notes.c',
    'cli/output.c',
    'cli/policy_summary.c',
    'cli/print.c',
    'cli/shop.c',
    'cli/summary.c',
    'cli/terminal.c',
  ),
  dependencies: sjssp_built_in,
  install: true,
)

first_plan = executable('first_plan', 'first_plan.c', dependencies: sjssp_dep)
dispatch_loop = executable('dispatch_loop', 'dispatch_loop.c', dependencies: [sjssp_dep, math])
energy_cost = executable('energy_cost', 'energy_cost.c', dependencies: [sjssp_dep, math])
