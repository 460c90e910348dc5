sources += files(
  'dynamics.c',
  'events.c',
  'functional.c',
  'motion.c',
  'relax.c',
  'snapshot.c',
  'solver.c',
  'surface.c',
)
