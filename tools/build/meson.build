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

icon_tables = custom_target(input: '../../src/draw/icons.txt', output: 'icon_tables.c',
  command: [find_program('convert_icons.py'), '@INPUT@', '@OUTPUT@'])
