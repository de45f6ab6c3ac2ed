shared = {
  'BINDIR': bindir,
  'LIBEXECDIR': libexecdir,
  'CONFIGDIR': configdir,
  'CLIENT': bindir / 'oledctl',
  # Releases of meson disagree on how an at sign is escaped in a configured file.
  'DRIVERS': 'modprobe@i2c_dev.service modprobe@spidev.service',
  'SANDBOX': import('fs').read('sandbox.conf'),
}

# The plain unit and the template come from one source, so that they cannot drift.
variants = {
  'oleddisplayd': {
    'DESCRIBED': '',
    'UNIT': 'oleddisplayd',
    'SOCKET': 'oleddisplayd',
    'STATE': 'state',
    'DAEMON': bindir / 'oleddisplayd',
    'MONITOR': bindir / 'oled-monitor',
    'MONITOR_UNIT': 'oled-monitor',
  },
  'oleddisplayd@': {
    'DESCRIBED': ' for %i',
    'UNIT': 'oleddisplayd@%i',
    'SOCKET': 'oleddisplayd-%i',
    'STATE': '%i.state',
    'DAEMON': bindir / 'oleddisplayd --instance=%i',
    'MONITOR': bindir / 'oled-monitor --display=%i',
    'MONITOR_UNIT': 'oled-monitor@',
  },
}
foreach name, variant : variants
  foreach kind : ['service', 'socket']
    configure_file(input: 'oleddisplayd.' + kind + '.in', output: name + '.' + kind,
      configuration: shared + variant, install_dir: get_option('unitdir'))
  endforeach
  configure_file(input: 'oled-monitor.service.in', output: variant['MONITOR_UNIT'] + '.service',
    configuration: shared + variant, install_dir: get_option('unitdir'))
endforeach

foreach name : ['oled-alert@', 'oled-menu', 'oled-player', 'oled-shutdown', 'oled-splash']
  configure_file(input: name + '.service.in', output: name + '.service',
    configuration: shared, install_dir: get_option('unitdir'))
endforeach

configure_file(input: '70-oleddisplayd-input.rules.in', output: '70-oleddisplayd-input.rules',
  configuration: shared, install_dir: get_option('udevdir'))

install_data('last-words', 'wants-input', 'warn-of-oled-run', install_dir: libexecdir,
  install_mode: 'rwxr-xr-x')
install_data('sysusers.conf', rename: 'oleddisplayd.conf', install_dir: 'lib/sysusers.d')
install_data('modules-load.conf', rename: 'oleddisplayd.conf', install_dir: 'lib/modules-load.d')
install_data('60-oleddisplayd.rules', install_dir: get_option('udevdir'))

subdir('user')
