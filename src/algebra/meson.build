sources += files(
  'calculus.c',
  'dimension.c',
  'expr.c',
  'inspect.c',
  'matrix.c',
  'number.c',
  'pool.c',
  'tape.c',
)
