numpy_include = run_command(
  py, '-P', '-c', 'import numpy; print(numpy.get_include())', check: true,
).stdout().strip()
numpy = declare_dependency(
  compile_args: [
    '-I' + numpy_include,
    '-DNPY_NO_DEPRECATED_API=NPY_2_0_API_VERSION',
    # A NumPy built with the Limited API has a heap type as our base. A static class on top of that
    # would drop a reference to each Python subclass twice.
    '-DCYTHON_USE_TYPE_SPECS=1',
  ],
)

# Each extension, and its level of optimisation. The arithmetic is in the core, so only the modules
# that a call for one value goes through gain from more than 1, which compiles twice as fast as 3.
extensions = {
  '_base': '1',
  '_bulk': '1',
  '_generator': '2',
  '_multiplier': '1',
  '_numba/_runtime': '2',
  '_ranluxpp': '2',
  'classic/_lcg': '1',
  'classic/_mwc': '1',
  'compat/_emulator': '1',
  'indexed/_job': '1',
  'indexed/_places': '1',
  'indexed/_quick': '1',
  'samplers/_draw': '2',
  'samplers/_paths': '1',
  'samplers/_picks': '1',
  'samplers/_shuffles': '1',
  'samplers/_vectors': '1',
}
declarations = [
  '_base.pxd',
  '_bulk.pxd',
  '_core.pxd',
  '_multiplier.pxd',
  '_numpy.pxd',
  '_ranluxpp.pxd',
  'indexed/_job.pxd',
  'indexed/_places.pxd',
  'samplers/_columns.pxd',
  'samplers/_core.pxd',
  'samplers/_draw.pxd',
  'samplers/_paths.pxd',
  'samplers/_picks.pxd',
  'samplers/_shuffles.pxd',
  'samplers/_vectors.pxd',
]

package = py.get_install_dir() / 'ranluxpp_np'
from_rows = custom_target(
  output: ['_rows.py', '_simple_methods.pxi', '_simple.py', '_forms.pyi'],
  command: [py, '-B', files('../src_c/generate/rows_for_python.py'), '@OUTPUT@'],
  build_always_stale: true,
  install: true,
  install_dir: [package / 'samplers', false, package / 'indexed', package / 'indexed'],
  install_tag: 'python-runtime',
)

# One run of Cython for all, since starting it takes three times as long as a module does.
sources = []
translations = []
foreach path : extensions.keys()
  sources += path + '.pyx'
  translations += fs.name(path) + '.c'
endforeach
translated = custom_target(
  input: sources,
  output: translations,
  depend_files: declarations + '__init__.pxd',
  depends: from_rows,
  command: [
    py, '-P', '-m', 'cython', '-3', '--fast-fail', '-X', 'auto_pickle=False',
    '-X', 'freethreading_compatible=True',
    '-I', meson.project_source_root(), '-I', '@OUTDIR@', '-o', '@OUTDIR@', '@INPUT@',
  ],
)

index = 0
foreach path : extensions.keys()
  py.extension_module(
    fs.name(path),
    translated[index],
    subdir: path.contains('/') ? 'ranluxpp_np' / fs.parent(path) : 'ranluxpp_np',
    dependencies: [core, numpy],
    override_options: {'optimization': extensions[path]},
    install: true,
  )
  index += 1
endforeach

configure_file(
  input: '_version.py.in',
  output: '_version.py',
  configuration: {'version': meson.project_version(), 'numpy': numpy_version},
  install_dir: package,
  install_tag: 'python-runtime',
)

# Every other file here is part of the package.
caches = ['__pycache__']
foreach folder : [
  '_cli', '_numba', '_pyinstaller', 'classic', 'compat', 'compat/_programs', 'dask', 'indexed',
  'samplers',
]
  caches += folder / '__pycache__'
endforeach
install_subdir(
  '.',
  install_dir: package,
  strip_directory: true,
  exclude_files: sources + declarations + ['_version.py.in', 'meson.build'],
  exclude_directories: caches,
  install_tag: 'python-runtime',
)
