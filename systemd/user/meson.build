configure_file(input: 'oled-player.service.in', output: 'oled-player.service',
  configuration: shared, install_dir: 'lib/systemd/user')
