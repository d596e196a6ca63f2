"""Archives larger than memory, on Dask. See docs/cluster.md. Only `connecting` imports Dask."""

from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from distributed import Client

Cluster: TypeAlias = "Client | str"
