support = declare_dependency(dependencies: core,
  link_with: static_library('fixture', 'support/fixture.c', 'support/text.c', dependencies: core,
    build_by_default: false))

monitor_support = declare_dependency(dependencies: monitor, sources: 'support/monitor_fixture.c')

cmocka = dependency('cmocka', required: get_option('tests'))
check = static_library('check', 'support/check.c', include_directories: includes,
  dependencies: cmocka, build_by_default: false)
unit_tests = {
  'bus/test_adapters': support,
  'bus/test_backends': support,
  'sim/test_sim': support,
  'config/test_config': support,
  'daemon/test_state_file': [support, declare_dependency(link_args: '-Wl,--wrap=rename')],
  'draw/test_layers': support,
  'font/test_library': support,
  'draw/test_scripts': support,
  'draw/test_shapes': support,
  'draw/test_text': support,
  'server/test_framer': support,
  'input/test_decoding': support,
  'input/test_devices': support,
  'protocol/test_claims': support,
  'protocol/test_keys': support,
  'protocol/test_request': support,
  'protocol/test_turns_model': support,
  'common/test_input': client,
  'common/test_numbers': client,
  'common/test_picture': client,
  'common/test_view_change': client,
  'screen/test_burn_in': support,
  'monitor/test_conditions': monitor,
  'monitor/test_page_keys': monitor_support,
  'monitor/test_templates': monitor_support,
  'player/test_track': player,
  'run/test_chip': run_chip,
  'panel/test_families': support,
  'panel/test_plan': support,
  'panel/test_power': support,
  'screen/test_allocation': [support, declare_dependency(
    link_args: '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc')],
  'screen/test_model': support,
  'screen/test_pages': support,
  'screen/test_priorities': support,
  'screen/test_rows': support,
  'screen/test_state': support,
  'screen/test_views': support,
  'util/test_util': support,
  'view/test_fonts': support,
  'view/test_layout': support,
  'view/test_words': support,
}
if kissfft.found()
  unit_tests += {'player/test_frames': player}
endif
# These read font files that are too large to ask of someone who only builds the package.
need_fonts = ['test_library', 'test_scripts', 'test_text']
foreach path, dependencies : cmocka.found() ? unit_tests : {}
  name = path.split('/')[1]
  program = executable(name, 'unit' / path + '.c', link_with: check,
    c_args: ['-DSEEDS="@0@"'.format(meson.current_source_dir() / 'fuzz/seeds'),
      '-DTEST_DATA="@0@"'.format(meson.current_source_dir() / 'data')],
    dependencies: [dependencies, cmocka])
  test(name, program, timeout: 600, suite: name in need_fonts ? 'fonts' : [])
endforeach

if cmocka.found()
  shared_module('fake_i2c', 'e2e/fake_i2c.c', include_directories: includes,
    c_args: '-U_FORTIFY_SOURCE', override_options: 'b_sanitize=none')
endif

if cmocka.found() and host_machine.cpu_family() == 'x86_64'
  bare = ['-m32', '-ffreestanding', '-fno-pie', '-fno-stack-protector', '-fno-sanitize=all']
  executable('driver_32_bit', 'e2e/driver_32_bit.c', c_args: bare,
    link_args: bare + ['-nostdlib', '-static', '-Wl,-e,start'], pie: false,
    override_options: 'b_sanitize=none')
endif

fuzzers = {'requests': support, 'config': support, 'state': support, 'bmp': client, 'pnm': client,
  'xbm': client, 'numbers': client, 'pages': monitor, 'i2c': run_calls}
foreach name, dependencies : get_option('fuzz') ? fuzzers : {}
  executable('fuzz_' + name, 'fuzz' / name + '.c', dependencies: dependencies,
    link_args: '-fsanitize=fuzzer')
endforeach
