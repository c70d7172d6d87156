py.extension_module(
  '_emulator', '_emulator.pyx', subdir: 'ranluxpp_np/compat', kwargs: extension_options,
)
py.install_sources(
  '__init__.py',
  '_catalogue.py',
  '_emulator.pyi',
  '_fields.py',
  '_input.py',
  '_place.py',
  '_seeds.py',
  '_variant.py',
  subdir: 'ranluxpp_np/compat',
)
install_subdir(
  '_programs',
  install_dir: py.get_install_dir() / 'ranluxpp_np/compat',
  exclude_directories: '__pycache__',
  install_tag: 'python-runtime',
)
