sources += files(
  'decode.c',
  'entries.c',
  'foreign.c',
  'formats.c',
  'progress_copy.c',
  'progress_read.c',
  'read.c',
  'rerouting.c',
  'schedule_read.c',
  'spells.c',
  'write.c',
)
subdir('benchmark')
subdir('json')
subdir('shop')
subdir('table')
subdir('workbook')
