sources += files(
  'ball.c',
  'domain.c',
  'draw.c',
  'functions.c',
  'linear.c',
  'newton.c',
  'point.c',
  'solve.c',
  'survey.c',
)
