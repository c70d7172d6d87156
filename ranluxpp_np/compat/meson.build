py.extension_module(
  '_emulator', '_emulator.pyx', subdir: 'ranluxpp_np/compat', kwargs: extension_options,
)
py.install_sources(
  '__init__.py',
  '_binary_formats.py',
  '_checkpoint.py',
  '_emulator.pyi',
  '_fields.py',
  '_input.py',
  '_place.py',
  '_seeds.py',
  '_text_formats.py',
  '_variants.py',
  subdir: 'ranluxpp_np/compat',
)
