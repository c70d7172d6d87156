# How other builds get the library.
fs = import('fs')

# NumPy's version and the files that were read; or nothing, if there was no archive to copy
from_numpy = run_command(
  py, '-P', files('../../ranluxpp_np/_archives.py'), get_option('numpy'), meson.current_build_dir(),
  check: true,
).stdout().strip().splitlines()
samplers = meson.current_build_dir() / 'libranluxpp-numpy.a'
has_archives = from_numpy.length() > 0 and cc.links(
  run_command(py, '-B', files('../generate/draws.py'), check: true).stdout(),
  dependencies: [declare_dependency(link_args: samplers), maths],
  name: 'a program with the samplers of NumPy',
)
if has_archives
  fs.read(from_numpy[2]) # so that another NumPy makes Meson start again
else
  warning(
    'The library will have no distributions, which need the archive in the wheel of NumPy for',
    'this platform. Run "pip install numpy", or give its folder as -Dnumpy=FOLDER.',
  )
endif
numpy_version = has_archives ? from_numpy[0] : ''
samplers = has_archives ? [samplers] : []
lacking = has_archives ? [] : ['-DRANLUXPP_NO_ARCHIVES_']
which_numpy = '-DRLX_NUMPY_VERSION="@0@"'.format(has_archives ? numpy_version : 'unknown')

# The part that names NumPy's functions: for the copy above, and in a wheel for a later one. That
# is edited as bytes, so it must be machine code.
bindings = {}
foreach name, arguments : {'now': which_numpy, 'later': cc.get_supported_arguments('-fno-lto')}
  bindings += {name: static_library(
    'ranluxpp-numpy-' + name,
    'archives.c',
    'numpy_version.c',
    dependencies: core.partial_dependency(compile_args: true, includes: true, sources: true),
    c_args: arguments,
    override_options: ['c_std=c11'],
    gnu_symbol_visibility: 'hidden',
    pic: true,
    build_by_default: false,
  )}
endforeach

library = declare_dependency(
  link_with: [core_library, bindings['now']],
  link_args: samplers,
  sources: public_header,
  include_directories: '../include',
  compile_args: lacking,
  dependencies: maths,
)
meson.override_dependency('ranluxpp', library)
if not installs
  subdir_done()
endif

static_library(
  'ranluxpp',
  link_whole: [core_library, bindings[with_package ? 'later' : 'now']],
  install: true,
  install_dir: lib_folder,
)

# It has a name of its own, or -lranluxpp would choose it. What defines a public name is compiled
# again, to be visible.
if get_option('shared')
  visible = host_machine.system() in ['windows', 'cygwin'] ? '__declspec(dllexport)' : '__attribute__((visibility("default")))'
  shared_library(
    'ranluxpp-shared',
    'create.c',
    'error.c',
    'keys.c',
    'numpy_version.c',
    has_archives ? ['archives.c', 'choice.c', 'shuffle.c', draws] : [],
    dependencies: core,
    c_args: [core_args, '-DRANLUXPP_API_=' + visible, which_numpy],
    link_args: samplers,
    gnu_symbol_visibility: 'hidden',
    install: true,
    install_dir: lib_folder,
  )
endif

install_subdir('notices', install_dir: lib_folder / 'ranluxpp-numpy', strip_directory: true, install_tag: 'devel')
if has_archives and not with_package
  # Meson installs from the build folder only what it has made there itself.
  copy = [py, '-c', 'import shutil, sys; shutil.copy(*sys.argv[1:])', samplers, '@OUTPUT@']
  to_install = configure_file(output: 'samplers.a', command: copy)
  # The flags of release 0.3.0 name the last two.
  foreach name : ['libranluxpp-numpy.a', 'ranluxpp-numpy/libnpyrandom.a', 'ranluxpp-numpy/libnpymath.a']
    install_data(to_install, rename: name, install_dir: lib_folder, install_tag: 'devel')
  endforeach
endif

prefix = get_option('prefix')
values = {
  'version': meson.project_version(),
  'include': fs.relative_to(prefix / include_folder, prefix / lib_folder).replace('\\', '/'),
  'maths': maths.found() ? '-lm' : '',
  'python': with_package ? 'python' + py.language_version() : '',
}
foreach name : ['ranluxpp-config.cmake', 'ranluxpp-config-version.cmake']
  configure_file(
    input: name + '.in', output: name, configuration: values,
    install_dir: lib_folder / 'cmake' / 'ranluxpp', install_tag: 'devel',
  )
endforeach

# A wheel's usual file is written by `config`. The first here is for a path saved from release 0.3.0.
# Archives are named by -l, since pkgconf does not quote a bare path that has spaces.
cases = {'pkgconfig': has_archives ? '-lranluxpp-numpy' : ''}
if with_package
  cases = {
    'pkgconfig': '-L${libdir}/../../numpy/random/lib -lnpyrandom',
    'pkgconfig/without-archives': '',
  }
endif
foreach folder, linked : cases
  install_data(
    configure_file(
      input: 'ranluxpp.pc.in',
      output: folder.underscorify() + '.pc',
      configuration: values + {
        'up': fs.relative_to('/', '/' + folder).replace('\\', '/'),
        'lacking': linked == '' ? '-DRANLUXPP_NO_ARCHIVES_' : '',
        'samplers': linked,
      },
    ),
    rename: 'ranluxpp.pc',
    install_dir: lib_folder / folder,
    install_tag: 'devel',
  )
endforeach
