scdoc = find_program('scdoc', native: true, required: get_option('man'))

pages = ['oledctl.1', 'oled-monitor.5', 'oleddisplayd.conf.5',
  'oleddisplayd-protocol.7', 'oleddisplayd.8']
foreach page : scdoc.found() ? pages : []
  custom_target(input: page + '.scd', output: page, command: scdoc, feed: true, capture: true,
    install: true, install_dir: get_option('mandir') / 'man' + page.split('.')[-1])
endforeach

install_data('hardware.md', 'troubleshooting.md', 'recipes.md', install_dir: docdir)
install_subdir('pictures', install_dir: docdir)
install_subdir('recipes', install_dir: docdir / 'examples', strip_directory: true)
install_data('request.schema.json', install_dir: get_option('datadir') / 'oleddisplayd')
