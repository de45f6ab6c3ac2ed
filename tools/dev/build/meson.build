convert_fonts = executable('convert_fonts', 'convert_fonts.c',
  dependencies: dependency('freetype2', native: true),
  override_options: ['b_sanitize=none'],
  native: true)

font_files = []
foreach name : ['4x6', '5x8', '6x10', '6x13', '10x20']
  font_file = get_option('misc_fonts') / name + '.pcf.gz'
  if not import('fs').is_file(font_file)
    error(font_file, 'is missing: install xfonts-base, or set -Dmisc_fonts')
  endif
  font_files += font_file
endforeach

font_tables = custom_target(input: font_files, output: 'font_tables.c',
  command: [convert_fonts, '@OUTPUT@', '@INPUT@'])

convert_view_fonts = executable('convert_view_fonts', 'convert_view_fonts.c', 'glyph_image.c',
  include_directories: includes,
  dependencies: dependency('freetype2', native: true),
  override_options: ['b_sanitize=none'],
  native: true)

if not import('fs').is_file(get_option('dejavu_fonts') / 'DejaVuSans-Bold.ttf')
  error('DejaVu Sans is missing: install fonts-dejavu-core, or set -Ddejavu_fonts')
endif
if not import('fs').is_file(get_option('helvetica_fonts') / 'helvR08.pcf.gz')
  warning('Small type will be less crisp: install xfonts-75dpi, or set -Dhelvetica_fonts')
endif

view_font_tables = custom_target(output: 'view_font_tables.c',
  command: [convert_view_fonts, '@OUTPUT@', get_option('misc_fonts'),
    get_option('helvetica_fonts'), get_option('dejavu_fonts')])

icon_tables = custom_target(input: '../../../src/draw/icons.txt', output: 'icon_tables.c',
  command: [find_program('convert_icons.py'), '@INPUT@', '@OUTPUT@'])

page_files = {'standard': 'pages'}
foreach screen : ['line', 'small', 'strip', 'tall', 'tiny', 'wide']
  page_files += {screen: 'screens' / screen}
endforeach
built_in_pages = []
foreach screen, path : page_files
  built_in_pages += custom_target(input: '../../../conf' / path + '.conf',
    output: screen + '_pages.c',
    command: [find_program('embed_text.py'), screen + '_pages', '@INPUT@', '@OUTPUT@'])
endforeach
