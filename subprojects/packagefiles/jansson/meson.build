# Jansson as a private static library, for a POSIX host with GCC or Clang.
project('jansson', 'c', version: '2.14.1', default_options: ['c_std=gnu99', 'warning_level=0', 'werror=false'])
subdir('src')
