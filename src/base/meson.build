sources += files(
  'arena.c',
  'error.c',
  'fields.c',
  'map.c',
  'paths.c',
  'text.c',
  'textfile.c',
)
