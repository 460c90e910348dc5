sources += files(
  'atom.c',
  'expand.c',
  'factor.c',
  'fraction.c',
  'group.c',
  'isolate.c',
  'poly.c',
  'ring.c',
  'simplify.c',
  'trig.c',
  'write.c',
  'zeros.c',
)
