criterion = dependency('criterion', required: false)
if not criterion.found()
  subdir_done()
endif

test_sources = files(
  'algebra/expr_test.c',
  'base/fields_test.c',
  'base/text_test.c',
  'base/textfile_test.c',
  'cli/cases_test.c',
  'cli/check_test.c',
  'cli/course_test.c',
  'course/engine_test.c',
  'course/lint_test.c',
  'course/play_test.c',
  'course/progress_test.c',
  'draw/page_test.c',
  'draw/typeset_test.c',
  'notation/examples.c',
  'notation/findings_test.c',
  'notation/limits_test.c',
  'notation/lower_test.c',
  'notation/options_test.c',
  'notation/pasted_test.c',
  'notation/print_test.c',
  'notation/property_test.c',
  'notation/refusal_test.c',
  'notation/scope_test.c',
  'notation/spelling_test.c',
  'numeric/survey_test.c',
  'simplify/chain_test.c',
  'support/notation.c',
  'mechanics/equilibria_test.c',
  'mechanics/system_test.c',
  'mechanics/variational_test.c',
  'numeric/survey_test.c',
  'simplify/chain_test.c',
  'support/judging.c',
  'support/program.c',
  'support/random_expr.c',
  'support/screen.c',
  'tui/keys_test.c',
  'tui/prompt_test.c',
  'verify/diagnose_test.c',
  'verify/equilibria_test.c',
  'verify/extremal_test.c',
  'verify/oscillation_test.c',
  'verify/rules_test.c',
  'verify/working_test.c',
)

tests = executable(
  'tests',
  test_sources,
  c_args: [
    '-DTEST_PROGRAM="@0@"'.format(program.full_path()),
    '-DTEST_ROOT="@0@"'.format(meson.project_source_root()),
  ],
  dependencies: [tutor, criterion],
  build_by_default: false,
)
test('tests', tests, depends: program, timeout: 1800)
