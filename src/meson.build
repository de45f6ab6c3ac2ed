# What oledctl shares with the daemon.
common = static_library('common',
  'util/base64.c', 'util/buffer.c', 'util/clock.c', 'util/dynamic.c', 'util/escape.c',
  'util/help.c', 'util/host.c', 'util/ini.c', 'util/names.c',
  'util/parse.c', 'util/problem.c', 'util/unix_socket.c', 'util/utf8.c',
  'bus/i2c_adapter.c', 'draw/bitmap.c', 'draw/canvas.c', 'draw/icons.c',
  'protocol/fields.c', 'view/row_string.c', 'protocol/wire.c',
  'server/framer.c', 'server/recovery.c', icon_tables,
  include_directories: includes, dependencies: jansson)
command_table = files('protocol/commands.c')

core_sources = files(
  'bus/bus.c', 'bus/gpio.c', 'bus/gpio_spec.c', 'bus/i2c.c', 'bus/parallel.c', 'bus/spi.c',
  'bus/wiring.c',
  gpiod.version().version_compare('>= 2') ? 'bus/gpiod_v2.c' : 'bus/gpiod_v1.c',

  'config/boards.c', 'config/config.c', 'config/file.c', 'config/keys.c', 'config/options.c',
  'config/panel.c',

  'daemon/daemon.c', 'daemon/report.c', 'daemon/state_file.c', 'daemon/state_writer.c',

  'draw/builtin_font.c', 'draw/compose.c', 'draw/layer.c', 'draw/qr.c',
  'draw/scene.c', 'draw/shapes.c', 'draw/squash.c', 'draw/text.c',
  'draw/letters.c', 'draw/script.c', 'draw/text_boxes.c', 'draw/text_line.c',
  'draw/unicode.c', 'draw/widgets.c',

  'font/catalog.c', 'font/fallback.c', 'font/font_family.c', 'font/font.c', 'font/glyph_cache.c',
  'font/library.c',
  freetype.found() ? ['font/freetype.c', 'font/unpack.c'] : 'font/no_freetype.c',
  fribidi.found() and harfbuzz.found() ? ['font/bidi.c', 'font/shaper.c'] : 'font/no_shaper.c',

  'input/button.c', 'input/gpio_keys.c', 'input/encoder.c', 'input/input.c',
  evdev.found() ? 'input/evdev.c' : 'input/no_evdev.c',

  'panel/commands.c', 'panel/display.c', 'panel/frame.c', 'panel/page_cursor.c',
  'panel/page_planner.c', 'panel/page_route.c', 'panel/painter.c', 'panel/panel.c',
  'panel/planner.c', 'panel/power.c', 'panel/refresh.c', 'panel/registers.c',
  'panel/row_planner.c', 'panel/sh1107.c', 'panel/ssd1306.c', 'panel/ssd1322.c',
  'panel/ssd1327.c', 'panel/strip_planner.c', 'panel/window_planner.c',

  'protocol/args.c', 'protocol/call.c', 'protocol/events.c',
  'protocol/handle_display.c', 'protocol/handle_layers.c',
  'protocol/handle_queries.c', 'protocol/handle_shapes.c', 'protocol/handle_text.c',
  'protocol/handle_views.c', 'protocol/handle_rows.c', 'protocol/handle_read.c',
  'protocol/handle_widgets.c', 'protocol/read_row.c',
  'protocol/reply.c', 'protocol/request.c', 'protocol/session.c',
  'protocol/handle_keys.c', 'protocol/menus.c', 'protocol/number.c', 'protocol/presses.c',
  'protocol/syntax.c',

  'screen/activity.c', 'screen/auto_shift.c', 'screen/burn_in.c',
  'screen/codec.c', 'screen/content.c',
  'screen/orient.c', 'screen/pages.c',
  'screen/screen.c', 'screen/settings.c', 'screen/state.c', 'screen/state_view.c', 'screen/views.c',

  'server/connection.c', 'server/listener.c', 'server/order.c', 'server/outbox.c',
  'server/server.c',

  'sim/bus.c', 'sim/chip.c', 'sim/glass.c', 'sim/grey.c', 'sim/paged.c', 'sim/paged_glass.c',
  'sim/power.c', 'sim/sh1107.c', 'sim/ssd1322.c', 'sim/ssd1327.c',

  'util/log.c',

  'view/body.c', 'view/context.c', 'view/dashboard.c', 'view/fonts.c', 'view/header.c',
  'view/icon.c', 'view/layout.c', 'view/line_words.c', 'view/menu.c', 'view/meters.c',
  'view/notice.c', 'view/paragraph.c', 'view/paragraph_fit.c', 'view/picture.c', 'view/plan.c',
  'view/row_large.c', 'view/row_line.c', 'view/row_tile.c', 'view/row_words.c',
  'view/safe_area.c', 'view/show.c', 'view/stack.c', 'view/theme.c', 'view/value.c', 'view/view.c')

core_libraries = [gpiod, i2c, libsystemd, jansson, utf8proc, qrencode, evdev, dl, threads]

# These are loaded on first use, so only their headers are wanted here.
foreach library : [freetype, zlib, fribidi, harfbuzz]
  core_libraries += library.partial_dependency(compile_args: true, includes: true).as_system()
endforeach

core = declare_dependency(
  link_with: [
    static_library('core', core_sources, command_table, font_tables, view_font_tables,
      include_directories: includes, dependencies: core_libraries),
    common,
  ],
  include_directories: includes,
  dependencies: core_libraries)

oleddisplayd = executable('oleddisplayd', 'daemon/main.c', dependencies: core, install: true)
