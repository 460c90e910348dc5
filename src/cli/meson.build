sources += files(
  'command.c',
  'commands.c',
  'help.c',
  'report.c',
)
