sources += files(
  'decode.c',
  'entries.c',
  'foreign.c',
  'formats.c',
  'progress_read.c',
  'read.c',
  'schedule_read.c',
  'write.c',
)
subdir('benchmark')
subdir('json')
subdir('shop')
subdir('table')
subdir('workbook')
