project(
  'dalembert',
  'c',
  version: '0.1.0',
  meson_version: '>=1.0.0',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

compiler = meson.get_compiler('c')
data_folder = get_option('datadir') / 'dalembert'
add_project_arguments(
  '-D_GNU_SOURCE',
  '-DDALEMBERT_VERSION="@0@"'.format(meson.project_version()),
  '-DDALEMBERT_DATA="@0@"'.format(get_option('prefix') / data_folder),
  language: 'c',
)

libraries = [
  compiler.find_library('m'),
  dependency('gmp'),
  dependency('gsl'),
  dependency('jansson'),
  dependency('libutf8proc'),
  dependency('md4c'),
  dependency('mpfr'),
  dependency('ncursesw'),
  dependency('readline'),
  dependency('sqlite3'),
]

subdir('src')
program = executable(
  'dalembert',
  'src/cli/main.c',
  c_args: strict_warnings,
  dependencies: tutor,
  install: true,
)
subdir('tests')
subdir('man')

install_subdir('lessons', install_dir: data_folder)
install_subdir('data', install_dir: data_folder, exclude_files: 'completion.bash')
install_data(
  'data/completion.bash',
  rename: 'dalembert',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
)
