# tools/build/after-install puts the default file in place, unless there is one already.
install_subdir('examples', install_dir: docdir)
install_data('completion/oledctl.bash', rename: 'oledctl',
  install_dir: get_option('datadir') / 'bash-completion/completions')
install_data('completion/_oledctl', install_dir: get_option('datadir') / get_option('zshdir'))
