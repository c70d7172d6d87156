py.extension_module('_job', '_job.pyx', subdir: 'ranluxpp_np/indexed', kwargs: extension_options)
py.install_sources(
  '__init__.py',
  '_generator.py',
  '_job.pyi',
  '_methods.py',
  '_request.py',
  '_run.py',
  '_trials.py',
  subdir: 'ranluxpp_np/indexed',
)
