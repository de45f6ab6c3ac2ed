# What oledctl shares with the daemon.
common = static_library('common',
  'util/base64.c', 'util/buffer.c', 'util/clock.c', 'util/dynamic.c', 'util/names.c',
  'util/parse.c', 'util/problem.c', 'util/unix_socket.c', 'util/utf8.c',
  'bus/i2c_adapter.c', 'draw/bitmap.c', 'draw/box.c', 'draw/canvas.c',
  'ipc/fields.c', 'ipc/framer.c', 'ipc/wire.c', icon_tables,
  include_directories: includes, dependencies: jansson)
command_table = files('ipc/commands.c')

bus_sources = files(
  'bus/bus.c', 'bus/gpio.c', 'bus/gpio_spec.c', 'bus/i2c.c', 'bus/parallel.c', 'bus/sim.c',
  'bus/sim_decode.c', 'bus/sim_glass.c', 'bus/sim_power.c', 'bus/spi.c', 'bus/wiring.c',
  gpiod.version().version_compare('>= 2') ? 'bus/gpiod_v2.c' : 'bus/gpiod_v1.c')

panel_sources = files(
  'panel/care.c', 'panel/cursor.c', 'panel/display.c', 'panel/painter.c', 'panel/panel.c',
  'panel/plan.c', 'panel/power.c', 'panel/refresh.c', 'panel/registers.c', 'panel/route.c')

draw_sources = files(
  'draw/builtin_font.c', 'draw/compose.c', 'draw/icons.c', 'draw/layer.c',
  'draw/qr.c', 'draw/scene.c', 'draw/shapes.c', 'draw/text.c', 'draw/unicode.c', 'draw/widgets.c',
  'font/catalog.c', 'font/glyph_cache.c', 'font/library.c',
  freetype.found() ? 'font/freetype.c' : 'font/no_freetype.c',
  'screen/screen.c', 'screen/settings.c', 'screen/state.c')

ipc_sources = files(
  'ipc/args.c', 'ipc/call.c', 'ipc/client.c', 'ipc/handle_display.c', 'ipc/handle_layers.c',
  'ipc/handle_queries.c', 'ipc/handle_shapes.c', 'ipc/handle_text.c', 'ipc/handle_widgets.c',
  'ipc/events.c', 'ipc/listener.c', 'ipc/outbox.c',
  'ipc/reply.c', 'ipc/request.c', 'ipc/server.c')

daemon_sources = files(
  'button.c', 'config/config.c', 'config/file.c', 'config/keys.c', 'config/options.c', 'daemon.c',
  'log.c', 'report.c', 'state_file.c')

# FreeType is loaded on first use, so only its headers are wanted here.
core_libraries = [gpiod, i2c, libsystemd, jansson, utf8proc, qrencode, dl,
  freetype.partial_dependency(compile_args: true, includes: true).as_system()]

core = declare_dependency(
  link_with: [
    static_library('core', bus_sources, panel_sources, draw_sources, ipc_sources, daemon_sources,
      command_table, font_tables, include_directories: includes, dependencies: core_libraries),
    common,
  ],
  include_directories: includes,
  dependencies: core_libraries)

oleddisplayd = executable('oleddisplayd', 'main.c', dependencies: core, install: true)
