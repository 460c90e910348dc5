install_man(
  'dalembert-system.5',
)
