"""The one inner loop of learning, which NumPy does several times more slowly."""

from sqs.text.index import Indices
from sqs.themes.subjects.clause_vectors import Vectors
from sqs_engine.kernels.compiling import kernel


@kernel
def add_rows(source: Vectors, taken: Indices, target: Vectors, given: Indices) -> None:
    """Add each `taken` row of the source to the `given` row of the target."""
    for entry in range(len(taken)):
        added, total = source[taken[entry]], target[given[entry]]
        for column in range(len(total)):
            total[column] += added[column]
