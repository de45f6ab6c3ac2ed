# tools/dev/build/after-install puts the default files in place, unless they are there already.
install_subdir('examples', install_dir: docdir)
install_data('completion/oledctl.bash', rename: 'oledctl',
  install_dir: get_option('datadir') / 'bash-completion/completions')
install_data('completion/_oledctl', install_dir: get_option('datadir') / get_option('zshdir'))
