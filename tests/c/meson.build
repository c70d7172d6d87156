answers = custom_target(
  output: ['answers.h', 'walks.h'],
  command: [py, files('answers.py'), '@OUTPUT@'],
  depend_files: ['../helpers/model.py', '../data/ranluxpp.json'],
)
sources = [
  'indexed.c', 'keyed.c', 'library.c', 'main.c', 'reference.c', 'relatives.c', 'samplers.c',
  'self_check.c', 'streams.c',
]
executable('test_core', answers, sources, dependencies: core)
executable(
  'test_threads',
  'threads.c',
  dependencies: [library, dependency('threads')],
  build_by_default: false,
)
