"""The machines and chains that the sections run on."""

import gzip
import json
import random
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from artifact.machines import CounterMachine, Instruction
from artifact.pctl import Chain, write_chain

CORPUS = Path(__file__).resolve().parents[2] / "shared" / "corpus"


def up_and_down(instructions: int) -> CounterMachine:
    """Each instruction but the last increments both counters; the last counts them back down."""
    rise = [
        Instruction(1, frozenset({label + 1}), frozenset({label + 1}), ("inc", "inc"))
        for label in range(1, instructions)
    ]
    fall = Instruction(1, frozenset({1}), frozenset({instructions}), ("dec", "dec"))
    return CounterMachine((*rise, fall))


class Model(NamedTuple):
    name: str
    path: Path
    """An uncompressed DRN file."""
    states: int
    queries: list[str]


def corpus_models(folder: Path) -> list[Model]:
    """The models of the corpus, unpacked into `folder`."""
    models: dict[str, Model] = {}
    for entry in json.loads((CORPUS / "expected.json").read_text(encoding="utf-8")):
        file = entry["model"]
        if file not in models:
            data, path = (CORPUS / file).read_bytes(), folder / file.removesuffix(".gz")
            path.write_bytes(gzip.decompress(data) if file.endswith(".gz") else data)
            models[file] = Model(path.stem, path, entry["states"], [])
        models[file].queries.append(entry["query"])
    return list(models.values())


def generated_models(folder: Path) -> list[Model]:
    """Seeded chains of four shapes, written into `folder`."""
    queries = [
        'P=? [ F "goal" ]',
        'P=? [ "safe" U "goal" ]',
        'P=? [ F<=10 "goal" ]',
        'P=? [ F P>0.5 [ F "goal" ] ]',
    ]
    rng = random.Random(0)
    ruin, dense, width, depth = 2_000, 150, 1_000, 60
    shapes = {
        "small": [rng.sample(range(22), 3) for _ in range(20)],
        "walk": [[s - 1 if s else ruin + 1, s + 1] for s in range(ruin)],
        "dense": [rng.sample(range(dense + 2), dense // 2) for _ in range(dense)],
        "layers": [
            [min((s // width + 1) * width + t, depth * width + t % 2) for t in spread]
            for s in range(depth * width)
            for spread in [rng.sample(range(width), 2)]
        ],
    }
    models = []
    for name, successors in shapes.items():
        size = len(successors)
        rows = [[(t, Fraction(1, len(targets))) for t in targets] for targets in successors]
        rows += [[(size, Fraction(1))], [(size + 1, Fraction(1))]]
        safe = [state for state in range(size) if state == 0 or rng.random() < 0.95]
        path = folder / f"{name}.drn"
        write_chain(Chain(rows, {"goal": [size], "safe": safe}), path)
        models.append(Model(name, path, size + 2, queries))
    return models
