# What reads the program's bytes and pointers. Tests and the fuzzer take these apart from the rest.
run_chip = declare_dependency(sources: files('chip.c'), dependencies: [client, core])
run_calls = declare_dependency(sources: files('i2c_calls.c'), dependencies: run_chip)

executable('oled-run', 'caller.c', 'channels.c', 'diverter.c', 'filter.c', 'guard.c', 'launch.c',
  'main.c', 'page.c', 'page_name.c', 'server.c',
  dependencies: run_calls, install: true)
