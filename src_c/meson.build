karatsuba = [py, files('generate/karatsuba.py')]
generated = [
  custom_target(output: 'default_powers.c', command: [py, files('generate/tables.py'), '@OUTPUT@']),
  custom_target(output: 'digests.h', command: [py, files('generate/digests.py'), '@OUTPUT@']),
  custom_target(output: 'lane_lists.h', command: [py, files('generate/lane_lists.py'), '@OUTPUT@']),
  custom_target(output: 'karatsuba29.h', command: [karatsuba, '29', '3', '@OUTPUT@']),
  custom_target(
    output: 'karatsuba50.h',
    command: [py, '-B', files('generate/karatsuba_ifma.py'), '@OUTPUT@'],
    depend_files: 'generate/karatsuba.py',
  ),
  custom_target(output: 'karatsuba60.h', command: [karatsuba, '60', '2', '@OUTPUT@']),
]
# These read whole folders, and leave a file alone if it would not change.
catalogue = custom_target(
  output: ['row_numbers.h', 'row_forms.h', 'catalogue.c'],
  command: [py, '-B', files('generate/rows_for_c.py'), '@OUTPUT@'],
  build_always_stale: true,
)
draws = custom_target(
  output: 'library_draws.c',
  command: [py, '-B', files('generate/draws_in_c.py'), '@OUTPUT@'],
  build_always_stale: true,
)
private_names = custom_target(
  output: 'private_names.h',
  command: [py, files('generate/private_names.py'), meson.current_source_dir(), '@OUTPUT@'],
  build_always_stale: true,
)

# Products and sums round separately, as in the originals and in most builds of NumPy.
exact_args = cc.get_supported_arguments('-ffp-contract=off', '-fno-fast-math')
if host_machine.cpu_family() == 'x86'
  exact_args += cc.get_supported_arguments('-msse2')
  exact_args += cc.get_argument_syntax() == 'gcc' ? ['-mfpmath=sse'] : []
endif

core_args = cc.get_supported_arguments(
  # A stream's storage holds words or the kernel's operands, depending on the engine.
  '-fno-strict-aliasing',
  # A square root is then one instruction.
  '-fno-math-errno',
  # The vectoriser would load limbs in pairs just after they were stored singly, which stalls.
  '-fno-tree-slp-vectorize',
  # A callback is about a dozen instructions, so where it lies in a cache line matters.
  '-falign-functions=64',
  '-Wa,-mbranches-within-32B-boundaries',
)
if host_machine.system() == 'windows' and cc.get_id() == 'gcc'
  # GCC does not align the Windows stack for AVX spills.
  core_args += '-Wa,-muse-unaligned-vector-move'
endif
# Without these instructions in the compiler and the assembler, the build has no AVX-512 level.
ifma_use = '''#include <immintrin.h>
#if (defined(__GNUC__) || defined(__clang__)) && !defined(RLX_NO_EXTENSIONS)
__attribute__((target("avx512dq,avx512vl,avx512ifma")))
#endif
void use(__m512i *w, __m512d *u) { *u = _mm512_cvtepi64_pd(_mm512_madd52hi_epu64(*w, *w, *w)); }'''
if cc.compiles(ifma_use, name: 'IFMA')
  core_args += '-DRLX_COMPILES_IFMA'
endif

maths = cc.find_library('m', required: false)

# The wheel holds the library and its headers inside the package.
home = with_package ? py.get_install_dir() / 'ranluxpp_np' : ''
lib_folder = home / (with_package ? 'lib' : get_option('libdir'))
include_folder = home / (with_package ? 'include' : get_option('includedir'))
installs = not meson.is_subproject()
subdir('include')

# Kernels carry their own target attributes, and are empty on other CPU families.
sources = []
foreach path : run_command(find, meson.current_source_dir(), '**/*.c', check: true).stdout().split()
  sources += path in ['library/archives.c', 'library/numpy_version.c'] ? [] : path # see library/
endforeach
core_library = static_library(
  'ranluxpp-core',
  generated,
  catalogue,
  draws,
  private_names,
  public_header,
  sources,
  dependencies: maths,
  c_args: exact_args + core_args,
  include_directories: 'include',
  override_options: ['c_std=c11'],
  gnu_symbol_visibility: 'hidden',
  pic: true,
)
core = declare_dependency(
  link_with: core_library,
  sources: [private_names, catalogue[0], catalogue[1], public_header],
  include_directories: ['.', 'include'],
  compile_args: exact_args,
  dependencies: maths,
)

subdir('library')
