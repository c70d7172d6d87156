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

here = meson.current_source_dir()
sources = run_command(find, here, '**/*.pyx', check: true).stdout().split()
declarations = run_command(find, here, '**/_[!_]*.pxd', check: true).stdout().split()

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
translations = []
foreach path : sources
  translations += fs.stem(path) + '.c'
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

# The arithmetic is in the core, so only the modules that a call for one value goes through gain
# from a level of optimisation above 1, which compiles twice as fast as 3.
hot = ['_generator.pyx', '_numba/_runtime.pyx', '_ranluxpp.pyx', 'samplers/_draw.pyx']
index = 0
foreach path : sources
  py.extension_module(
    fs.stem(path),
    translated[index],
    subdir: path.contains('/') ? 'ranluxpp_np' / fs.parent(path) : 'ranluxpp_np',
    dependencies: [core, numpy],
    override_options: {'optimization': path in hot ? '2' : '1'},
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
caches = run_command(find, here, '**/__pycache__', check: true).stdout().split()
install_subdir(
  '.',
  install_dir: package,
  strip_directory: true,
  exclude_files: sources + declarations + ['_version.py.in', 'meson.build'],
  exclude_directories: caches,
  install_tag: 'python-runtime',
)
