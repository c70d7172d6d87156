foreach name : ['_lcg', '_mwc']
  py.extension_module(name, name + '.pyx', subdir: 'ranluxpp_np/classic', kwargs: extension_options)
endforeach
py.install_sources(
  '__init__.py', '_lcg.pyi', '_mwc.pyi', '_mwc_state.py', subdir: 'ranluxpp_np/classic',
)
