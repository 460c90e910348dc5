sources += files(
  'dynamics.c',
  'events.c',
  'functional.c',
  'gauss.c',
  'motion.c',
  'relax.c',
  'snapshot.c',
  'solver.c',
  'surface.c',
)
