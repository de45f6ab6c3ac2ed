monitor = declare_dependency(
  link_with: static_library('monitor', built_in_pages,
    'book.c', 'book_file.c', 'book_keys.c', 'child.c', 'deck.c', 'disk_rows.c', 'job.c',
    'keeper.c', 'loop.c', 'render.c', 'template.c', 'value.c',
    'sources/clock.c', 'sources/disks.c', 'sources/mounts.c', 'sources/network.c',
    'sources/proc.c', 'sources/reading.c', 'sources/route.c', 'sources/sensors.c',
    'sources/source.c', 'sources/system.c', 'sources/traffic.c',
    dependencies: [client, threads]),
  dependencies: [client, threads])

executable('oled-monitor', 'main.c', dependencies: monitor, install: true)
