sources += files(
  'first_plans.c',
  'flexible.c',
  'portfolio.c',
  'replan.c',
  'solve.c',
  'starts.c',
  'surrogates.c',
)
subdir('policy')
