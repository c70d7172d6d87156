py = import('python').find_installation(pure: false)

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
core_library = static_library(
  'ranluxpp-core',
  generated,
  catalogue,
  draws,
  private_names,
  public_header,
  'classic/lcg.c',
  'classic/mwc.c',
  'classic/self_check.c',
  'compat/emulator.c',
  'compat/ranlux64.c',
  'indexed/indexed.c',
  'indexed/order.c',
  'kernels/convert.c',
  'kernels/lcg_avx2.c',
  'kernels/lcg_avx2_zen.c',
  'kernels/lcg_avx512.c',
  'kernels/lcg_ifma_wide.c',
  'kernels/lcg_neon.c',
  'kernels/lcg_portable.c',
  'kernels/mod576_adx.c',
  'kernels/mod576_portable.c',
  'kernels/swb_avx2.c',
  'kernels/swb_neon.c',
  'kernels/swb_portable.c',
  'kernels/swb_sse2.c',
  'library/callbacks.c',
  'library/calls.c',
  'library/choice.c',
  'library/create.c',
  'library/draws.c',
  'library/error.c',
  'library/level.c',
  'library/read_state.c',
  'library/rounding.c',
  'library/seed.c',
  'library/shuffle.c',
  'library/write_state.c',
  'numba/runtime.c',
  'samplers/binomial/binomial.c',
  'samplers/formulas/batches.c',
  'samplers/formulas/formulas.c',
  'samplers/formulas/in_turn.c',
  'samplers/gamma/gamma.c',
  'samplers/gamma/small_shapes.c',
  'samplers/geometric/geometric.c',
  'samplers/hypergeometric/hypergeometric.c',
  'samplers/integers/integers.c',
  'samplers/internal/sample.c',
  'samplers/internal/script.c',
  'samplers/internal/search.c',
  'samplers/levels/avx2.c',
  'samplers/levels/portable.c',
  'samplers/picks/shuffle.c',
  'samplers/picks/subsets.c',
  'samplers/picks/weights.c',
  'samplers/poisson/poisson.c',
  'samplers/power_laws/power_laws.c',
  'samplers/uniform/uniform.c',
  'samplers/vectors/dirichlet.c',
  'samplers/vectors/multinomial.c',
  'samplers/vectors/vectors.c',
  'samplers/ziggurat/learn.c',
  'samplers/ziggurat/ziggurat.c',
  'stream/dispatch.c',
  'stream/engine.c',
  'stream/jump.c',
  'stream/multiplier.c',
  'stream/self_check.c',
  'stream/sharing.c',
  'stream/stream.c',
  'stream/take.c',
  'trials/needs.c',
  'trials/registry.c',
  'trials/trial.c',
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
