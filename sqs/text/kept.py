"""What the user has kept for the report."""

from dataclasses import dataclass
from typing import Any

IMAGE_START = "data:image/png;base64,"


@dataclass(frozen=True)
class Kept:
    """A quotation, a chart or a table, as it was when it was kept. No later filter changes it."""

    quotation: str = ""
    title: str = ""
    image: str = ""
    """A PNG file as an address."""
    rows: tuple[tuple[str | float, ...], ...] = ()
    """The first has the heads."""
    source: str = ""
    """Who said it and where, or what the figures are of."""
    note: str = ""

    def __post_init__(self) -> None:
        if self.image and not self.image.startswith(IMAGE_START):
            raise ValueError("A kept chart must be a PNG picture.")

    @classmethod
    def parse(cls, described: dict[str, Any]) -> "Kept":
        """The reverse of `asdict`, after a trip through JSON."""
        rows = tuple(
            tuple(cell if isinstance(cell, int | float) else str(cell) for cell in row)
            for row in described["rows"]
        )
        texts = ("quotation", "title", "image", "source", "note")
        return cls(**{name: str(described[name]) for name in texts}, rows=rows)
