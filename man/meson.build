install_man(
  'dalembert-system.5',
  'dalembert-lab.7',
  'dalembert-lesson.5',
)
