"""Speed, memory and quality, measured against peers in the same run."""

import os
from pathlib import Path

REFERENCE_DATA = Path(
    os.environ.get("SQS_REFERENCE_DATA", Path(__file__).resolve().parents[2] / "shared" / "data")
)
