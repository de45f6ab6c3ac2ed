player_sources = files('cover.c', 'keys.c', 'layout.c', 'loop.c', 'pages.c', 'task.c', 'track.c',
  'sources/source.c', 'sources/stdin.c')
player_libraries = [service, cc.find_library('m'), mpdclient]
if mpdclient.found()
  player_sources += files('sources/mpd.c', 'sources/mpd_link.c')
endif

player = declare_dependency(
  link_with: static_library('player', player_sources, dependencies: player_libraries),
  dependencies: player_libraries)

executable('oled-player', 'main.c', dependencies: player, install: true)
