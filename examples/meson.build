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

install_man('../docs/sjssp.1')

examples = []
foreach name : ['dispatch_loop', 'energy_cost', 'first_plan', 'mes_host', 'own_search']
  examples += executable(name, name + '.c', dependencies: [sjssp_dep, math, threads])
endforeach
