sources += files(
  'abilities.c',
  'input.c',
  'keys.c',
  'print.c',
  'prompt.c',
  'signals.c',
  'terminal.c',
)
