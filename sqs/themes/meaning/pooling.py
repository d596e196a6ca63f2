"""How a sentence model asks to be used: the prompt before a text, and how tokens make a vector."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Vectors = NDArray[np.float32]

_POOLS: dict[str, Callable[[Vectors], Vectors]] = {
    "cls": lambda rows: rows[0],
    "max": lambda rows: rows.max(axis=0),
    "mean": lambda rows: rows.mean(axis=0),
    "mean_sqrt_len": lambda rows: rows.sum(axis=0) / len(rows) ** 0.5,
    "weightedmean": lambda rows: np.average(rows, axis=0, weights=np.arange(1, len(rows) + 1)),
    "lasttoken": lambda rows: rows[-1],
}
_PROMPTS = ("clustering", "document", "passage")
"""Those that suit grouping texts, the best first."""


class Pooling(NamedTuple):
    modes: tuple[str, ...]
    prompt: str
    includes_prompt: bool

    def pooled(self, rows: Vectors, prompt_tokens: int) -> Vectors:
        """Return one vector for the rows of a text's tokens, of which the prompt's come first."""
        own = rows if self.includes_prompt else rows[min(prompt_tokens, len(rows) - 1) :]
        return np.concatenate([_POOLS[mode](rows if mode == "cls" else own) for mode in self.modes])


def read_pooling(pooling_file: Path | None, prompts_file: Path | None) -> Pooling:
    """Read the settings that Sentence Transformers saves. Without any, tokens are averaged."""
    pooling, prompting = _settings(pooling_file), _settings(prompts_file)
    flags = (key for key, is_set in pooling.items() if key.startswith("pooling_mode_") and is_set)
    asked = pooling.get("pooling_mode") or [key.removeprefix("pooling_mode_") for key in flags]
    modes = tuple(
        mode.removesuffix("_tokens").removesuffix("_token")
        for mode in ([asked] if isinstance(asked, str) else asked)
    )
    if unknown := [mode for mode in modes if mode not in _POOLS]:
        raise ValueError(f"it asks for the pooling “{unknown[0]}”, which SQS does not know")
    prompts = {name.lower(): text for name, text in (prompting.get("prompts") or {}).items()}
    names = ((prompting.get("default_prompt_name") or "").lower(), *_PROMPTS)
    prompt = next((prompts[name] for name in names if name in prompts), None)
    return Pooling(modes or ("mean",), prompt or "", pooling.get("include_prompt", True))


def _settings(path: Path | None) -> dict[str, Any]:
    try:
        return dict(json.loads(path.read_bytes())) if path else {}
    except ValueError as error:
        raise ValueError(f"{path} is not valid JSON") from error
