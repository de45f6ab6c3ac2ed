oledctl = executable('oledctl',
  'contact_sheet.c', 'help.c', 'hints.c', 'main.c', 'picture_file.c', 'programs.c', 'simulator.c',
  'terminal.c', 'terminal_picture.c', 'verb.c', 'verbs/bare_words.c', 'verbs/command.c',
  'verbs/detect.c', 'verbs/follow.c', 'verbs/history.c', 'verbs/image.c', 'verbs/keys.c',
  'verbs/lists.c', 'verbs/menu.c', 'verbs/monitor.c', 'verbs/number.c', 'verbs/plot.c',
  'verbs/preview.c', 'verbs/probe.c', 'verbs/read.c', 'verbs/row.c', 'verbs/rows.c',
  'verbs/schema.c', 'verbs/screenshot.c', 'verbs/send.c', 'verbs/show.c', 'verbs/status.c',
  'verbs/test_card.c', 'verbs/watch.c',
  dependencies: client, install: true)
