__version__: str
SHARED_NUMPY: str
