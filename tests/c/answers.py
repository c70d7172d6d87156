"""Write the C tests' expected values, from Python integers and the stored known answers."""

import json
import random
import sys
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(TESTS / "helpers"))

from model import M, Model, block, edge_states  # noqa: E402


def limbs(number, count=9):
    return "{" + ", ".join(hex(number >> 64 * i & 2**64 - 1) for i in range(count)) + "}"


def table(fields, name, rows):
    body = "".join(f"    {{{', '.join(map(str, row))}}},\n" for row in rows)
    return f"static const struct {{ {fields} }} {name}[] = {{\n{body}}};\n"


def numbers(*values):
    return ["{" + limbs(value) + "}" for value in values]


def products():
    source, edges = random.Random(1), edge_states()
    corners = [0, 1, 2**240, 2**336 - 1, M - 1, M, M + 1, 2**576 - 2**64, 2**576 - 1]
    yield from ((a, b) for a in corners for b in corners)
    for x in edges:
        factor = source.randrange(1, M)
        yield from [(x, x), (x, source.choice(edges)), (x, factor)]
        yield factor, x * pow(factor, -1, M) % M  # a small x is reached through [m, 2^576)


def known_answers():
    for case in json.loads((TESTS / "data" / "ranluxpp.json").read_text())["cases"]:
        args = case["args"]
        if "stream" in args:
            start = limbs(args["stream"] * 2**96 + 1, 10)
            words = "{" + ", ".join(case["words"]) + "}"
            primitive = int(args.get("primitive", False))
            yield args.get("p", 2048), primitive, start, limbs(case["advance"], 10), words


def walks():
    """NumPy's hash of a seed, then a jump, a move and a half. Then json's text, and a child's."""
    source = random.Random(2)
    jumps = [0, 1, -1, 1023, 1024, 2**20 - 1, 2**20, -(2**20), 2**32, 2**63 - 1, -(2**63)]
    seeds = [0, 1, 42, 2**32 - 1, 2**32, 2**64 - 1] + [source.getrandbits(64) for _ in range(16)]
    for i, seed in enumerate(seeds):
        p, streams, words = (2048, 24, 389, 2**32 - 1)[i % 4], jumps[i % 11], jumps[-i % 11]
        model = Model.seeded(seed, p=p)
        model.advance(9 * 2**96 * streams + words)
        numbers = (f"{n % 2**64}u" for n in (seed, p, streams, words, *model.halves(1)))
        child = model.keyed(seed, p, streams, words, "é")
        yield *numbers, *(json.dumps(json.dumps(each.state)) for each in (model, child))


hard = [r * pow(2, -576, M) % M for r in (1, 2, 2**500, M - 1)]
# Blocks with a run of equal bits where the IFMA kernel cuts its chain of carries
noise = random.Random(3).getrandbits(575)
for run in ((2**50 - 1) << 126, (2**50 - 1) << 326):
    hard += [-(-y * M >> 576) for y in (noise | run, noise & ~run)]
Path(sys.argv[1]).write_text(
    table("rlx_u576 a, b, product;", "products", [numbers(a, b, a * b % M) for a, b in products()])
    + table(
        "rlx_u576 x, y, next;",
        "edges",
        [numbers(x, block(x), block(x * 2**576 % M)) for x in edge_states() + hard],
    )
    + table("rlx_u576 x, y;", "hard", [numbers(x, block(x)) for x in hard])
    + table(
        "uint32_t p; bool primitive; uint64_t start[10], advance[10], words[10];",
        "known",
        known_answers(),
    )
)
Path(sys.argv[2]).write_text(
    table("uint64_t seed, p, streams, words, half; const char *state, *child;", "walks", walks())
)
