features = [
  'ATOMIC_BUILTINS', 'CLOSE', 'FCNTL_H', 'GETPID', 'GETTIMEOFDAY', 'OPEN', 'READ', 'SCHED_H',
  'SCHED_YIELD', 'STDINT_H', 'SYS_PARAM_H', 'SYS_STAT_H', 'SYS_TIME_H', 'SYS_TYPES_H', 'UNISTD_H',
]
# libsjssp writes its own numbers, so Jansson needs no dtoa.
private = {'USE_URANDOM': 1, 'DTOA_ENABLED': 0}
foreach feature : features
  private += {'HAVE_' + feature: 1}
endforeach
configure_file(output: 'jansson_private_config.h', configuration: private)

configure_file(
  input: 'jansson_config.h.in',
  output: 'jansson_config.h',
  configuration: {
    'json_inline': 'inline',
    'json_have_long_long': 1,
    'json_have_localeconv': 1,
    'json_have_atomic_builtins': 1,
    'json_have_sync_builtins': 1,
    'var': 'variable', # in a comment
  },
)

sources = files(
  'dump.c', 'error.c', 'hashtable.c', 'hashtable_seed.c', 'load.c', 'memory.c', 'pack_unpack.c',
  'strbuffer.c', 'strconv.c', 'utf.c', 'value.c', 'version.c',
)
jansson_dep = declare_dependency(
  link_with: static_library('jansson', sources, c_args: '-DHAVE_CONFIG_H', gnu_symbol_visibility: 'hidden', pic: true),
  include_directories: '.',
)
