"""What a saved analysis answers. Run under the release that wrote the files, it records that."""

import json
from pathlib import Path

import sqs

FOLDER = Path(__file__).parent
RECORD = FOLDER / "earlier-answers.json"


def answers(name, asked):
    analysis = sqs.load(FOLDER / name)
    part = analysis.where(**asked["where"])
    return {
        "find": [len(analysis.find(query)) for query in asked["queries"]],
        "tokens": analysis.apply(asked["texts"]).tokens(),
        "find in part": [len(part.find(query)) for query in asked["queries"]],
        "events in part": len(part.corpus.events),
        "tokens of part": part.apply(asked["texts"]).tokens(),
    }


if __name__ == "__main__":
    record = json.loads(RECORD.read_text("utf-8"))
    for name, entry in record.items():
        entry["answers"] = answers(name, entry["asked"])
    RECORD.write_text(json.dumps(record, ensure_ascii=False) + "\n", "utf-8")
