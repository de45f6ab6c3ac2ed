monitor = declare_dependency(
  link_with: static_library('monitor', built_in_pages,
    'active_pages.c', 'answer.c', 'built_in.c', 'child.c', 'condition.c', 'disk_rows.c', 'job.c',
    'limit.c', 'loop.c', 'once.c', 'page_config.c', 'page_file.c', 'page_settings.c', 'render.c',
    'render_graph.c', 'row_settings.c', 'summary.c', 'template.c', 'value.c', 'warnings.c',
    'sources/clock.c', 'sources/disk_list.c', 'sources/disks.c', 'sources/hardware.c',
    'sources/mounts.c', 'sources/netlink.c', 'sources/network.c', 'sources/proc.c',
    'sources/raid.c', 'sources/reading.c', 'sources/route.c', 'sources/sensor_list.c',
    'sources/sensors.c', 'sources/source.c', 'sources/sysfs.c', 'sources/system.c',
    'sources/traffic.c', 'sources/wifi.c',
    dependencies: [service, mnl, threads]),
  dependencies: [service, mnl, threads])

executable('oled-monitor', 'main.c', dependencies: monitor, install: true)
