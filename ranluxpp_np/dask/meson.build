py.install_sources(
  '__init__.py', '_backend.py', '_chunks.py', '_indexed.py', subdir: 'ranluxpp_np/dask',
)
