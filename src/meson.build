strict_warnings = compiler.get_supported_arguments(
  '-Wpedantic',
  '-Wconversion',
  '-Wshadow',
  '-Wformat=2',
  '-Wmissing-prototypes',
  '-Wstrict-prototypes',
  '-Wundef',
  '-Wvla',
  '-Wwrite-strings',
)

# Lowest layer first. Each folder lists its own files.
sources = []
subdir('base')
subdir('algebra')
subdir('numeric')
subdir('simplify')
subdir('notation')
subdir('mechanics')
subdir('verify')
subdir('simulate')
subdir('draw')
subdir('lab')
subdir('course')
subdir('tui')
subdir('cli')

tutor = declare_dependency(
  link_with: static_library('tutor', sources, c_args: strict_warnings, dependencies: libraries),
  include_directories: '.',
  dependencies: libraries,
)
