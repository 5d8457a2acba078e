project('app', 'cpp')

# The installed library, or else the one in subprojects/sjssp.
executable('app', 'app.cpp', dependencies: dependency('sjssp'))
