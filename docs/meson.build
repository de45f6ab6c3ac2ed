lowdown = find_program('lowdown', native: true, required: get_option('man'))
make_man_page = find_program('../tools/dev/build/make_man_page.py')

pages = ['oledctl.1', 'oled-player.1', 'oled-run.1', 'oled-monitor.5',
  'oleddisplayd.conf.5', 'oleddisplayd-protocol.7', 'oleddisplayd-python.7', 'oleddisplayd.8']
foreach page : pages
  # The other documents link to these.
  install_data(page + '.md', install_dir: docdir)
  if lowdown.found()
    custom_target(input: page + '.md', output: page, command: [make_man_page, lowdown, '@INPUT@'],
      capture: true, install: true, install_dir: get_option('mandir') / 'man' + page.split('.')[-1])
  endif
endforeach

install_data('guide.md', 'installing.md', 'hardware.md', 'troubleshooting.md', 'recipes.md',
  install_dir: docdir)
install_subdir('pictures', install_dir: docdir)
install_subdir('recipes', install_dir: docdir / 'examples', strip_directory: true)
install_data('request.schema.json', install_dir: get_option('datadir') / 'oleddisplayd')
