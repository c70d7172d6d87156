# This uses an installed library, or else the source in subprojects/ranluxpp.
project('examples', 'c', 'cpp', 'fortran', default_options: ['buildtype=release'])
ranluxpp = dependency('ranluxpp', version: '>=0.3', fallback: 'ranluxpp')

if ranluxpp.type_name() == 'internal'
  modules = subproject('ranluxpp').get_variable('fortran_modules')
else
  folder = ranluxpp.get_variable('includedir')
  modules = [folder / 'ranluxpp.f90', folder / 'ranluxpp_distributions.F90']
endif
executable('detector_c', 'detector.c', dependencies: ranluxpp)
executable('detector_cpp', 'detector.cpp', dependencies: ranluxpp)
executable('detector_fortran', 'detector.f90', modules, dependencies: ranluxpp)
