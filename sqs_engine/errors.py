"""Errors that a caller may want to handle."""


class TooManyCandidatesError(ValueError):
    """More episodes are frequent at the requested support than can be tried."""

    def __init__(self, min_support: int, suggested_support: int) -> None:
        super().__init__(min_support, suggested_support)
        self.min_support = min_support
        self.suggested_support = suggested_support

    def __str__(self) -> str:
        return (
            f"A minimum support of {self.min_support:,} gives too many candidate patterns for "
            f"this corpus. Raise it to {self.suggested_support:,}, which fits, or use SQS-Search, "
            "which needs no threshold."
        )
