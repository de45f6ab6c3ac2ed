project('oleddisplayd', 'c',
  version: '1.2.0',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'warning_level=2', 'buildtype=debugoptimized', 'sysconfdir=/etc'],
)

cc = meson.get_compiler('c')
add_project_arguments('-D_GNU_SOURCE', '-D_FILE_OFFSET_BITS=64',
  cc.get_supported_arguments('-Wshadow', '-Wstrict-prototypes', '-Wmissing-prototypes', '-Wformat=2',
    '-Wno-format-truncation', '-Wvla', '-Wundef'),
  language: 'c')
if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
  add_project_link_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

dl = dependency('dl')
threads = dependency('threads')
gpiod = dependency('libgpiod', version: '>= 1.6')
i2c = cc.find_library('i2c', has_headers: 'i2c/smbus.h')
libsystemd = dependency('libsystemd')
jansson = dependency('jansson', version: '>= 2.13')
utf8proc = dependency('libutf8proc')
mnl = dependency('libmnl')
qrencode = dependency('libqrencode')
freetype = dependency('freetype2', required: get_option('freetype'))
zlib = dependency('zlib', required: freetype.found())
fribidi = dependency('fribidi', version: '>= 1.0', required: get_option('shaping'))
harfbuzz = dependency('harfbuzz', required: get_option('shaping'))
evdev = dependency('libevdev', required: get_option('evdev'))
png = dependency('libpng', required: get_option('png'))
jpeg = dependency('libjpeg', required: get_option('jpeg'))
webp = dependency('libwebpdemux', required: get_option('webp'))
gif = cc.find_library('gif', has_headers: 'gif_lib.h', required: get_option('gif'))
mpdclient = dependency('libmpdclient', version: '>= 2.17', required: get_option('mpd'))
kissfft = dependency('kissfft-float', required: get_option('spectrum'))
alsa = dependency('alsa', required: get_option('alsa'))
curl = dependency('libcurl', required: get_option('volumio'))
has_mpris = get_option('mpris').allowed()

bindir = get_option('prefix') / get_option('bindir')
libexecdir = get_option('prefix') / get_option('libexecdir') / 'oleddisplayd'
configdir = get_option('prefix') / get_option('sysconfdir') / 'oleddisplayd'
docdir = get_option('datadir') / 'doc' / 'oleddisplayd'

build_facts = configuration_data()
build_facts.set_quoted('PROJECT_VERSION', meson.project_version())
build_facts.set_quoted('CONFIG_DIR', configdir)
build_facts.set10('IS_BUNDLE', get_option('bundle'))
build_facts.set10('HAVE_FREETYPE', freetype.found())
build_facts.set10('HAVE_EVDEV', evdev.found())
build_facts.set10('HAVE_PNG', png.found())
build_facts.set10('HAVE_JPEG', jpeg.found())
build_facts.set10('HAVE_WEBP', webp.found())
build_facts.set10('HAVE_GIF', gif.found())
build_facts.set10('HAVE_MPD', mpdclient.found())
build_facts.set10('HAVE_SPECTRUM', kissfft.found())
build_facts.set10('HAVE_ALSA', alsa.found())
build_facts.set10('HAVE_MPRIS', has_mpris)
build_facts.set10('HAVE_VOLUMIO', curl.found())
configure_file(output: 'build_facts.h', configuration: build_facts)

includes = include_directories('.', 'include')

subdir('tools/dev/build')
subdir('src')
subdir('tools/common')
subdir('tools/oledctl')
subdir('tools/oled-monitor')
subdir('tools/oled-player')
subdir('tools/oled-run')
subdir('conf')
subdir('systemd')
subdir('docs')
subdir('tests')

meson.add_install_script('tools/dev/build/after-install', configdir,
  files('conf/oleddisplayd.conf', 'conf/menu.sh'))
