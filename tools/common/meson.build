client_sources = files(
  'columns.c', 'connection.c', 'dates.c', 'input.c', 'lines.c', 'monitor_options.c', 'numbers.c',
  'options.c', 'output.c', 'processes.c', 'program.c', 'run.c', 'screen_class.c',
  'supervisor.c', 'time_formats.c', 'usage.c', 'values.c', 'view_change.c', 'view_picture.c',
  'picture/bmp.c', 'picture/dither.c', 'picture/exif.c', 'picture/other.c', 'picture/picture.c',
  'picture/pnm.c', 'picture/scaler.c', 'picture/xbm.c')
foreach format, library : {'png': png, 'jpeg': jpeg, 'webp': webp, 'gif': gif}
  if library.found()
    client_sources += files('picture' / format + '.c')
  endif
endforeach

client_includes = [includes, include_directories('..')]
# The other libraries are loaded on first use, so only their headers are wanted here.
client_libraries = [jansson, dl,
  png.partial_dependency(compile_args: true, includes: true).as_system(),
  webp.partial_dependency(compile_args: true, includes: true).as_system(),
  jpeg.partial_dependency(compile_args: true, includes: true)]

client = declare_dependency(
  link_with: [
    static_library('client', client_sources, command_table, c_args: '-DWITHOUT_HANDLERS',
      include_directories: client_includes, dependencies: client_libraries),
    common,
  ],
  include_directories: client_includes,
  dependencies: client_libraries)

# For the programs that run as services. oledctl does without libsystemd, which is slow to load.
service = declare_dependency(
  link_with: static_library('service', 'daemon_link.c', 'service_loop.c',
    dependencies: [client, libsystemd]),
  dependencies: [client, libsystemd])
