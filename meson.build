project(
  'ranluxpp-np',
  'c',
  version: '0.3.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.3',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

add_project_arguments(
  meson.get_compiler('c').get_supported_arguments('/experimental:c11atomics'), language: 'c',
)

subdir('src_c')

if get_option('python')
  subdir('ranluxpp_np')
endif
foreach programs : ['tests', 'benchmarks']
  if get_option(programs)
    subdir(programs / 'c')
  endif
endforeach
