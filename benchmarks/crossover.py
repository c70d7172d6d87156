"""Time both engines for each level and p. src_c/dispatch.c holds where they cross."""

from cases import uniforms
from harness import Result, measure

import ranluxpp_np

SKIPS = (24, 48, 64, 80, 97, 128, 160, 192, 223, 256, 320)


def main() -> None:
    print(f"{'skipper / LCG, p =':20}", *(f"{p:5}" for p in SKIPS))
    for isa in ranluxpp_np.available_isas():
        options = ["engine='lcg'", *(f"engine='swb', p={p}" for p in SKIPS)]
        results = measure([uniforms(f"RanluxPP(1, {o})", isa=isa) for o in options], rounds=40)
        times = [result.least for result in results if isinstance(result, Result)]
        print(f"{isa:20}", *(f"{time / times[0]:5.2f}" for time in times[1:]))


if __name__ == "__main__":
    main()
