add_languages('cpp', native: false)

clhep = meson.get_compiler('cpp').find_library(
  'CLHEP', has_headers: 'CLHEP/Random/defs.h', required: false,
)
gsl = cc.find_library('gsl', has_headers: 'gsl/gsl_rng.h', required: false)
gmp = cc.find_library('gmp', has_headers: 'gmp.h', required: false)

executable(
  'native',
  'native.cpp',
  dependencies: [core, clhep, gsl, cc.find_library('gslcblas', required: false), gmp],
  cpp_args: [
    '-DHAVE_CLHEP=@0@'.format(clhep.found().to_int()),
    '-DHAVE_GSL=@0@'.format(gsl.found().to_int()),
    '-DHAVE_GMP=@0@'.format(gmp.found().to_int()),
  ],
  override_options: ['cpp_std=c++17'],
)
shared_module('constant', 'constant.c', name_prefix: '', name_suffix: 'so')
