install_man(
  'dalembert.1',
  'dalembert-notation.7',
  'dalembert-system.5',
  'dalembert-lab.7',
  'dalembert-lesson.5',
  'dalembert-sheet.5',
)
