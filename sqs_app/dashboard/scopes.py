"""A scope as the browser holds it. It is part of the view, so Back undoes a filter too."""

from dataclasses import asdict, replace
from typing import Any

from sqs.text import Condition, Scope


class Scopes:
    """A theme's spans are too many to send with every click. They stay here, under a key."""

    def __init__(self) -> None:
        self._keys: dict[tuple[tuple[int, int], ...], str] = {}

    def offered(self, condition: Condition) -> dict[str, Any]:
        spans = condition.spans
        key = self._keys.setdefault(spans, str(len(self._keys))) if spans else ""
        return asdict(replace(condition, spans=())) | {"key": key}

    def described(self, scope: Scope) -> dict[str, Any]:
        conditions = [self.offered(condition) for condition in scope.conditions]
        return asdict(replace(scope, conditions=())) | {"conditions": conditions}

    def parse(self, sent: Any) -> Scope | None:  # noqa: ANN401
        """None for what is not a scope."""
        spans = {key: spans for spans, key in self._keys.items()} | {"": ()}
        try:
            conditions = [
                each | {"spans": spans[each.get("key", "")]} for each in sent["conditions"]
            ]
            return Scope.parse(sent | {"conditions": conditions})
        except (LookupError, TypeError, ValueError):
            return None
