# cmocka as a private static library, for a POSIX host with GCC or Clang.
project('cmocka', 'c', version: '1.1.8', default_options: ['c_std=gnu99', 'warning_level=0', 'werror=false'])

features = [
  'CLOCK_REALTIME', 'GCC_THREAD_LOCAL_STORAGE', 'INTTYPES_H', 'SIGLONGJMP', 'SIGNAL_H', 'STRINGS_H',
  'STRSIGNAL', 'STRUCT_TIMESPEC',
]
arguments = []
foreach feature : features
  arguments += '-DHAVE_' + feature
endforeach

cmocka_dep = declare_dependency(
  link_with: static_library('cmocka', 'src/cmocka.c', c_args: arguments, include_directories: 'include'),
  include_directories: 'include',
)
