sources += files(
  'bodies.c',
  'conditions.c',
  'dynamics.c',
  'formulas.c',
  'names.c',
  'particles.c',
  'quantity.c',
  'states.c',
  'system.c',
  'validate.c',
  'values.c',
)
