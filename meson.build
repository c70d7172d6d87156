project(
  'ranluxpp-np',
  'c',
  version: '0.4.0',
  license: 'BSD-3-Clause',
  meson_version: '>=1.3',
  default_options: ['c_std=c11', 'buildtype=release', 'warning_level=2'],
)

cc = meson.get_compiler('c')
if cc.get_id() == 'msvc' and cc.version().version_compare('<19.35')
  error('ranluxpp-np needs Visual Studio 2022 17.5 or later, for C11 atomics. This is MSVC', cc.version())
endif
add_project_arguments(cc.get_supported_arguments('/experimental:c11atomics'), language: 'c')

py = import('python').find_installation(pure: false)
# Given a folder and a pattern, it lists what matches. A new file needs "meson setup --reconfigure".
find = [py, '-c', '''import glob, os, sys
names = glob.glob(sys.argv[2], root_dir=sys.argv[1], recursive=True)
print(*sorted(name.replace(os.sep, "/") for name in names))''']

with_package = get_option('python') and not meson.is_subproject()
subdir('src_c')

if with_package
  subdir('ranluxpp_np')
endif
foreach programs : ['tests', 'benchmarks']
  if get_option(programs)
    subdir(programs / 'c')
  endif
endforeach
