"""Users have a preprocessing.py of their own, which Python finds before our package."""

import sys
from importlib.util import find_spec
from pathlib import Path

_OURS = Path(__file__).resolve().parents[1] / "preprocessing" / "__init__.py"


def check() -> None:
    found = getattr(sys.modules.get("preprocessing"), "__file__", None)
    if found is None and (spec := find_spec("preprocessing")):
        found = spec.origin
    if found and not _OURS.samefile(found):
        path = Path(found)
        raise ImportError(
            f"{path.parent if path.stem == '__init__' else path} hides SQS's own package "
            "“preprocessing”. Rename it, for example to my_preprocessing, and start Python again."
        )
