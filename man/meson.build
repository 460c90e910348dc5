install_man(
)
