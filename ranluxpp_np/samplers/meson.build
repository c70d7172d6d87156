foreach name : ['_draw', '_paths', '_picks']
  py.extension_module(name, name + '.pyx', subdir: 'ranluxpp_np/samplers', kwargs: extension_options)
endforeach
py.install_sources('__init__.py', '_paths.pyi', '_trials.py', subdir: 'ranluxpp_np/samplers')
