sources += files(
  'choices.c',
  'critical_paths.c',
  'disjunctive.c',
  'edge_finder.c',
  'node.c',
  'proof.c',
  'scenario_bound.c',
  'tree.c',
  'windows.c',
)
