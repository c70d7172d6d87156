add_languages('cpp', native: false)
fortran = add_languages('fortran', native: false, required: false)

clhep = meson.get_compiler('cpp').find_library(
  'CLHEP', has_headers: 'CLHEP/Random/defs.h', required: false,
)
gsl = cc.find_library('gsl', has_headers: 'gsl/gsl_rng.h', required: false)
gmp = cc.find_library('gmp', has_headers: 'gmp.h', required: false)

executable(
  'native',
  'native.cpp',
  'core.c',
  'loops.c',
  fortran ? ['loops.f90', fortran_modules[0]] : [],
  dependencies: [core, library, clhep, gsl, cc.find_library('gslcblas', required: false), gmp],
  c_args: '-DHAVE_GMP=@0@'.format(gmp.found().to_int()),
  cpp_args: [
    '-DHAVE_CLHEP=@0@'.format(clhep.found().to_int()),
    '-DHAVE_FORTRAN=@0@'.format(fortran.to_int()),
    '-DHAVE_GSL=@0@'.format(gsl.found().to_int()),
    '-DHAVE_RANDOM123=@0@'.format(cc.has_header('Random123/philox.h').to_int()),
    '-DHAVE_BOOST=@0@'.format(meson.get_compiler('cpp').has_header('boost/random.hpp').to_int()),
  ],
  override_options: ['cpp_std=c++17'],
)
shared_module('constant', 'constant.c', name_prefix: '', name_suffix: 'so')

numpy_include = run_command(
  py, '-P', '-c', 'import numpy; print(numpy.get_include())', check: true,
).stdout().strip()
py.extension_module(
  'cython_loops',
  custom_target(
    input: 'cython_loops.pyx',
    output: 'cython_loops.c',
    command: [
      py, '-P', '-m', 'cython', '-3', '-I', meson.project_source_root(), '-o', '@OUTPUT@', '@INPUT@',
    ],
  ),
  include_directories: '../../src_c/include',
  c_args: ['-I' + numpy_include, '-DNPY_NO_DEPRECATED_API=NPY_2_0_API_VERSION'],
)
