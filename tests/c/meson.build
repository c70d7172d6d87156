answers = custom_target(
  output: 'answers.h',
  command: [py, files('answers.py'), '@OUTPUT@'],
  depend_files: ['../model.py', '../data/ranluxpp.json'],
)
executable(
  'test_core', answers, 'main.c', 'relatives.c', 'self_check.c', 'streams.c', dependencies: core,
)
