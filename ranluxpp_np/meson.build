add_languages('cython', native: false)

numpy_include = run_command(
  py, '-P', '-c', 'import numpy; print(numpy.get_include())', check: true,
).stdout().strip()
numpy = declare_dependency(
  compile_args: ['-I' + numpy_include, '-DNPY_NO_DEPRECATED_API=NPY_2_0_API_VERSION'],
)

extension_options = {
  'dependencies': [core, numpy],
  'cython_args': ['-X', 'auto_pickle=False', '-I', meson.project_source_root()],
  'install': true,
}

foreach name : ['_base', '_bulk', '_generator', '_multiplier', '_ranluxpp']
  py.extension_module(name, name + '.pyx', subdir: 'ranluxpp_np', kwargs: extension_options)
endforeach

subdir('classic')
subdir('compat')
subdir('dask')
subdir('indexed')
subdir('samplers')

configure_file(
  input: '_version.py.in',
  output: '_version.py',
  configuration: {'version': meson.project_version()},
  install_dir: py.get_install_dir() / 'ranluxpp_np',
  install_tag: 'python-runtime',
)

py.install_sources(
  '__init__.py',
  '__main__.py',
  '_base.pyi',
  '_bulk.pyi',
  '_checks.py',
  '_generator.pyi',
  '_info.py',
  '_multiplier.pyi',
  '_parameters.py',
  '_pipe.py',
  '_ranluxpp.pyi',
  '_register.py',
  '_seeding.py',
  '_version.pyi',
  'py.typed',
  subdir: 'ranluxpp_np',
)
