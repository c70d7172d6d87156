# How other builds get the library.
fs = import('fs')

# NumPy's version, its two archives and their licence; or nothing
numpy_parts = run_command(
  py, '-P', files('../../ranluxpp_np/_archives.py'), get_option('numpy'), check: true,
).stdout().strip().splitlines()
archives = numpy_parts.length() > 0 ? [numpy_parts[1], numpy_parts[2]] : []
has_archives = archives.length() > 0 and cc.links(
  run_command(py, '-B', files('../generate/draws.py'), check: true).stdout(),
  dependencies: [declare_dependency(link_args: archives), maths],
  name: 'a program with the archives of NumPy',
)
if not has_archives
  archives = []
  warning(
    'The library will have no distributions, which need the archives in the wheel of NumPy for',
    'this platform. Run "pip install numpy", or give its folder as -Dnumpy=FOLDER.',
  )
endif
which_numpy = has_archives ? 'RANLUXPP_NUMPY_=' + numpy_parts[0] : 'RANLUXPP_NO_ARCHIVES_'

library = declare_dependency(
  link_with: core_library,
  link_args: archives,
  sources: public_header,
  include_directories: '../include',
  compile_args: '-D' + which_numpy,
  dependencies: maths,
)
meson.override_dependency('ranluxpp', library)
if not installs
  subdir_done()
endif

# It has a name of its own, or -lranluxpp would choose it. What defines a public name is compiled
# again, to be visible.
if get_option('shared')
  visible = host_machine.system() in ['windows', 'cygwin'] ? '__declspec(dllexport)' : '__attribute__((visibility("default")))'
  shared_library(
    'ranluxpp-shared',
    'create.c',
    'error.c',
    has_archives ? draws : [],
    dependencies: core,
    c_args: [core_args, '-DRANLUXPP_API_=' + visible, has_archives ? '-D' + which_numpy : []],
    link_args: archives + cc.get_supported_link_arguments('-Wl,--exclude-libs,ALL'),
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: lib_folder,
  )
endif
if has_archives
  install_data(
    numpy_parts[3], with_package ? [] : archives,
    install_dir: lib_folder / 'ranluxpp-numpy',
    install_tag: 'devel',
  )
endif

# A wheel takes the archives of the NumPy beside it. The library by itself has copies, as above.
names = host_machine.system() == 'windows' ? ['npyrandom.lib', 'npymath.lib'] : ['libnpyrandom.a', 'libnpymath.a']
folders = with_package ? ['../../numpy/random/lib', '../../numpy/_core/lib'] : ['ranluxpp-numpy', 'ranluxpp-numpy']
prefix = get_option('prefix')
values = {
  'version': meson.project_version(),
  'library': fs.name(core_library.full_path()),
  'include': fs.relative_to(prefix / include_folder, prefix / lib_folder).replace('\\', '/'),
  'maths': maths.found() ? 'm' : '',
  'random': folders[0] / names[0],
  'npymath': folders[1] / names[1],
  'numpy': with_package ? '' : which_numpy,
}
foreach name : ['ranluxpp-config.cmake', 'ranluxpp-config-version.cmake']
  configure_file(
    input: name + '.in', output: name, configuration: values,
    install_dir: lib_folder / 'cmake' / 'ranluxpp', install_tag: 'devel',
  )
endforeach

# pkg-config has no conditions, so a wheel has a file for each case, and `config` picks one.
cases = with_package ? {'pkgconfig': true, 'pkgconfig/without-archives': false} : {'pkgconfig': has_archives}
foreach folder, linked : cases
  known = with_package ? '' : '-D' + which_numpy
  install_data(
    configure_file(
      input: 'ranluxpp.pc.in',
      output: folder.underscorify() + '.pc',
      configuration: values + {
        'up': fs.relative_to('/', '/' + folder).replace('\\', '/'),
        'numpy': linked ? known : '-DRANLUXPP_NO_ARCHIVES_',
        'archives': linked ? '${libdir}/@0@ ${libdir}/@1@'.format(values['random'], values['npymath']) : '',
        'maths': maths.found() ? '-lm' : '',
      },
    ),
    rename: 'ranluxpp.pc',
    install_dir: lib_folder / folder,
    install_tag: 'devel',
  )
endforeach
