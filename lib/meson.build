sources = []
# Each of these is built once for each instruction set; see base/lanes.h.
kernel_sources = []

# A folder includes only those listed before it.
subdir('base')
subdir('random')
subdir('model')
subdir('timing')
subdir('dispatch')
subdir('objective')
subdir('evaluate')
subdir('exact')
subdir('search')
subdir('lagrangian')
subdir('solve')
subdir('advice')
subdir('fit')
subdir('report')
subdir('io')

# Name, vector bytes and flags. Only the processor decides, at run time, which of them runs.
instruction_sets = [
  ['scalar', 0, cc.get_supported_arguments('-fno-tree-vectorize', '-fno-slp-vectorize')],
  ['vector', 16, []],
]
private_args = ['-DSJSSP_BUILD', '-DSJ_VERSION="@0@"'.format(meson.project_version())]
# A parent project's b_ndebug holds for its subprojects too, and is off unless it says otherwise.
if meson.is_subproject() and not get_option('debug')
  private_args += '-DNDEBUG'
endif
if host_machine.cpu_family() == 'x86_64' and cc.has_argument('-mavx512f')
  instruction_sets += [['avx2', 32, ['-mavx2']], ['avx512', 64, ['-mavx512f']]]
  private_args += '-DSJ_X86_KERNELS'
endif

# Sampling is a few long chains of dependent steps, which GCC does not interleave unless asked.
kernel_args = cc.get_id() == 'gcc' ? ['-fschedule-insns', '-fsched-pressure'] : []

private_include = [public_include, include_directories('.')]
private_dependencies = [gsl, iconv, threads, math]
if has_xlsx
  private_dependencies += xlsx
endif
if utf8proc.found()
  private_dependencies += utf8proc
  private_args += '-DSJ_HAS_UTF8PROC'
endif

parts = [
  static_library(
    'sjssp-core',
    sources,
    c_args: private_args,
    include_directories: private_include,
    dependencies: private_dependencies,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  ),
]
foreach isa : instruction_sets
  parts += static_library(
    'sjssp-' + isa[0],
    kernel_sources,
    c_args: [private_args, isa[2], kernel_args, '-DSJ_ISA=' + isa[0], '-DSJ_VECTOR_BYTES=@0@'.format(isa[1])],
    include_directories: private_include,
    gnu_symbol_visibility: 'hidden',
    pic: true,
  )
endforeach
objects = []
foreach part : parts
  objects += part.extract_all_objects(recursive: false)
endforeach

version_script = meson.current_source_dir() / 'sjssp.map'
export_args = cc.get_supported_link_arguments('-Wl,--version-script=' + version_script)
if get_option('wheel')
  subdir_done()
endif

libsjssp = library(
  'sjssp',
  objects: objects,
  dependencies: private_dependencies,
  link_args: export_args,
  link_depends: 'sjssp.map',
  version: meson.project_version(),
  install: true,
)

sjssp_dep = declare_dependency(link_with: libsjssp, include_directories: public_include)
meson.override_dependency('sjssp', sjssp_dep)

# For the command, which then runs wherever it is installed, and for tests of the internals.
sjssp_built_in = declare_dependency(
  link_whole: parts,
  include_directories: public_include,
  dependencies: private_dependencies,
)

import('pkgconfig').generate(libsjssp, description: 'Schedules job shops whose times are uncertain')
