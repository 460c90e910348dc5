sources += files(
  'command.c',
  'csv.c',
  'commands.c',
  'help.c',
  'learn.c',
  'learner.c',
  'lint.c',
  'list.c',
  'progress.c',
  'report.c',
  'review.c',
  'standings.c',
)
