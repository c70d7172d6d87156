"""Write the table that packs chosen lanes of eight together: lane_lists.py OUTPUT."""

import sys
from pathlib import Path


def listed(chosen: int) -> int:
    lanes = [lane for lane in range(8) if chosen >> lane & 1]
    return sum(lane << 28 - 4 * place for place, lane in enumerate(lanes))


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(
        "/* Made by generate/lane_lists.py. For each set of lanes, their numbers from the top\n"
        " * of a word down, four bits each. */\nstatic const uint32_t lanes_in[] = {\n"
        + "".join(f"    {listed(chosen):#010x},\n" for chosen in range(256))
        + "};\n"
    )
