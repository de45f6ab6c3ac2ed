client_sources = files(
  'columns.c', 'connection.c', 'dates.c', 'help.c', 'hints.c', 'input.c', 'lines.c', 'numbers.c',
  'options.c', 'output.c', 'preview.c', 'run.c', 'terminal.c', 'values.c', 'verb.c',
  'verbs/bare_words.c', 'verbs/command.c', 'verbs/detect.c', 'verbs/follow.c', 'verbs/history.c',
  'verbs/image.c', 'verbs/lists.c', 'verbs/menu.c', 'verbs/monitor.c', 'verbs/plot.c',
  'verbs/probe.c', 'verbs/read.c', 'verbs/rows.c', 'verbs/schema.c', 'verbs/screenshot.c',
  'verbs/send.c', 'verbs/show.c', 'verbs/status.c', 'verbs/test_card.c', 'verbs/watch.c',
  'monitor/book.c', 'monitor/book_file.c', 'monitor/book_keys.c', 'monitor/child.c',
  'monitor/clock.c', 'monitor/deck.c', 'monitor/disk_rows.c', 'monitor/disks.c', 'monitor/job.c',
  'monitor/keeper.c', 'monitor/loop.c',
  'monitor/mounts.c', 'monitor/network.c', 'monitor/proc.c', 'monitor/reading.c',
  'monitor/render.c', 'monitor/route.c', 'monitor/sensors.c', 'monitor/source.c',
  'monitor/system.c', 'monitor/template.c', 'monitor/traffic.c', 'monitor/value.c',
  'picture/bmp.c', 'picture/dither.c', 'picture/exif.c', 'picture/other.c', 'picture/picture.c',
  'picture/pnm.c', 'picture/scaler.c', 'picture/xbm.c')
if png.found()
  client_sources += files('picture/png.c')
endif
if jpeg.found()
  client_sources += files('picture/jpeg.c')
endif
if webp.found()
  client_sources += files('picture/webp.c')
endif
if gif.found()
  client_sources += files('picture/gif.c')
endif

client_includes = [includes, include_directories('.')]
# The other libraries are loaded on first use, so only their headers are wanted here.
client_libraries = [jansson, dl, threads,
  png.partial_dependency(compile_args: true, includes: true).as_system(),
  webp.partial_dependency(compile_args: true, includes: true).as_system(),
  jpeg.partial_dependency(compile_args: true, includes: true)]

client = declare_dependency(
  link_with: [
    static_library('client', client_sources, command_table, built_in_pages,
      c_args: '-DWITHOUT_HANDLERS',
      include_directories: client_includes, dependencies: client_libraries),
    common,
  ],
  include_directories: client_includes,
  dependencies: client_libraries)

oledctl = executable('oledctl', 'main.c', dependencies: client, install: true)
