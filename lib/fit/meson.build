sources += files(
  'apply.c',
  'curve.c',
  'durations.c',
  'fit.c',
  'shop_fit.c',
)
