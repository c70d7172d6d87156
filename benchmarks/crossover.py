"""Time both engines for each level and p. src_c/dispatch.c holds where they cross."""

from harness import Result, measure, native

import ranluxpp_np

SKIPS = (24, 32, 40, 48, 56, 64, 72, 97, 128, 160, 192, 223, 256, 320, 389)


def main() -> None:
    print(f"{'skipper / LCG, p =':20}", *(f"{p:5}" for p in SKIPS))
    for isa in ranluxpp_np.available_isas():
        group = [native("lcg", isa=isa), *(native("swb", p, isa=isa) for p in SKIPS)]
        results = measure(group, rounds=40)
        times = [result.least for result in results if isinstance(result, Result)]
        if not times:
            raise SystemExit(f"{results[0]}; 'make bench' builds it")
        print(f"{isa:20}", *(f"{time / times[0]:5.2f}" for time in times[1:]))


if __name__ == "__main__":
    main()
