public_include = include_directories('.')
header_names = ['advice', 'calendar', 'callbacks', 'common', 'config', 'evaluator', 'fit', 'instance', 'io', 'objective', 'policy', 'replan', 'resources', 'result', 'schedule', 'sjssp', 'solve']
foreach name : get_option('wheel') ? [] : header_names
  install_headers('sjssp' / name + '.h', subdir: 'sjssp')
endforeach
