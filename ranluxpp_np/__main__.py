"""python -m ranluxpp_np"""

import sys

from ranluxpp_np._cli import main

if __name__ == "__main__":
    sys.exit(main())
