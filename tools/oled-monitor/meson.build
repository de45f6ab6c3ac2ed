monitor = declare_dependency(
  link_with: static_library('monitor', built_in_pages,
    'page_config.c', 'page_file.c', 'page_settings.c', 'child.c', 'active_pages.c', 'disk_rows.c', 'job.c',
    'supervisor.c', 'loop.c', 'render.c', 'template.c', 'value.c',
    'sources/clock.c', 'sources/disks.c', 'sources/mounts.c', 'sources/network.c',
    'sources/proc.c', 'sources/reading.c', 'sources/route.c', 'sources/sensors.c',
    'sources/source.c', 'sources/system.c', 'sources/traffic.c',
    dependencies: [service, threads]),
  dependencies: [service, threads])

executable('oled-monitor', 'main.c', dependencies: monitor, install: true)
