sources += files(
  'fjsplib.c',
  'flow.c',
  'instance_read.c',
  'layout.c',
  'orlib.c',
  'rows.c',
  'taillard.c',
)
