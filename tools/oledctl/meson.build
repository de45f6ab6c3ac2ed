monitor = declare_dependency(
  link_with: static_library('monitor', built_in_pages,
    'monitor/book.c', 'monitor/book_file.c', 'monitor/book_keys.c', 'monitor/child.c',
    'monitor/clock.c', 'monitor/deck.c', 'monitor/disk_rows.c', 'monitor/disks.c', 'monitor/job.c',
    'monitor/keeper.c', 'monitor/loop.c',
    'monitor/mounts.c', 'monitor/network.c', 'monitor/proc.c', 'monitor/reading.c',
    'monitor/render.c', 'monitor/route.c', 'monitor/sensors.c', 'monitor/source.c',
    'monitor/system.c', 'monitor/template.c', 'monitor/traffic.c', 'monitor/value.c',
    dependencies: [client, threads]),
  include_directories: '.',
  dependencies: [client, threads])

oledctl = executable('oledctl',
  'help.c', 'hints.c', 'main.c', 'preview.c', 'terminal.c', 'verb.c',
  'verbs/bare_words.c', 'verbs/command.c', 'verbs/detect.c', 'verbs/follow.c', 'verbs/history.c',
  'verbs/image.c', 'verbs/lists.c', 'verbs/menu.c', 'verbs/monitor.c', 'verbs/plot.c',
  'verbs/probe.c', 'verbs/read.c', 'verbs/rows.c', 'verbs/schema.c', 'verbs/screenshot.c',
  'verbs/send.c', 'verbs/show.c', 'verbs/status.c', 'verbs/test_card.c', 'verbs/watch.c',
  dependencies: monitor, install: true)
