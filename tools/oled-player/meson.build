player_sources = files('audio_fifo.c', 'cover.c', 'frames.c', 'keys.c', 'layout.c', 'loop.c',
  'pages.c', 'spectrum.c', 'task.c', 'track.c', 'sources/source.c', 'sources/stdin.c')
# Few users need ALSA or curl. They are loaded on first use, so only headers are wanted here.
player_libraries = [service, cc.find_library('m'), mpdclient, kissfft.as_system(),
  alsa.partial_dependency(compile_args: true, includes: true),
  curl.partial_dependency(compile_args: true, includes: true)]
if alsa.found()
  player_sources += files('audio_alsa.c')
endif
if mpdclient.found()
  player_sources += files('sources/moode.c', 'sources/mpd.c', 'sources/mpd_link.c')
endif
if has_mpris
  player_sources += files('sources/mpris.c')
endif
if curl.found()
  player_sources += files('sources/http.c', 'sources/volumio.c')
endif

player = declare_dependency(
  link_with: static_library('player', player_sources, dependencies: player_libraries),
  dependencies: player_libraries)

executable('oled-player', 'main.c', dependencies: player, install: true)
