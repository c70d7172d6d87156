public_header = custom_target(
  output: ['ranluxpp_distributions.h', 'distributions.pxd'],
  command: [py, '-B', files('../generate/draws_in_c.py'), '@OUTPUT@'],
  build_always_stale: true,
  install: installs,
  install_dir: [include_folder, with_package ? home : false],
  install_tag: 'devel',
)[0]
fortran_modules = [files('ranluxpp.f90')]
fortran_modules += custom_target(
  output: 'ranluxpp_distributions.F90',
  command: [py, '-B', files('../generate/draws_in_fortran.py'), '@OUTPUT@'],
  build_always_stale: true,
  install: installs,
  install_dir: include_folder,
  install_tag: 'devel',
)
if installs
  install_data(
    'ranluxpp.f90', 'ranluxpp.h', 'ranluxpp.hpp', 'ranluxpp_distributions.hpp',
    install_dir: include_folder,
    install_tag: 'devel',
  )
endif
