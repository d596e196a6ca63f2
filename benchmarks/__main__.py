"""Print the tables of docs/performance.md: `python -m benchmarks [NAME ...]`."""

import sys
from importlib import import_module

from benchmarks import REFERENCE_DATA

TITLES = {
    "compression": "Compression",
    "speed": "Speed",
    "scale": "Scale",
    "reading": "Reading",
    "word_forms": "Word forms",
    "dashboard": "Dashboard",
    "live": "Live",
    "saving": "Saving",
    "workbook": "Workbook",
    "key_phrases": "Key phrases",
    "key_sentences": "Key sentences",
    "subjects": "Subjects",
    "tone": "Tone",
    "subjects_speed": "Speed of subjects",
    "codebook": "Codebook and intervals",
    "checking": "Checking",
    "themes": "Themes",
    "surveys": "Themes of surveys",
    "batches": "New subjects",
    "queries": "Queries",
    "negation": "Negation",
    "cluster": "Cluster",
}


def main(names: list[str]) -> None:
    if unknown := [name for name in names if name not in TITLES]:
        sys.exit(f"No benchmark is named {unknown[0]}. Choose among: {', '.join(TITLES)}.")
    if not (REFERENCE_DATA / "jmlr.dat").exists():
        sys.exit("No reference data: point SQS_REFERENCE_DATA at it (see docs/performance.md).")
    for name in names or TITLES:
        print(f"## {TITLES[name]}\n\n{import_module(f'benchmarks.{name}').report()}\n", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
