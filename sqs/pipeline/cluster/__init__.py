"""Archives larger than memory, on Dask. See docs/cluster.md. Dask is imported on first use."""

from typing import TYPE_CHECKING, TypeAlias

if TYPE_CHECKING:
    from distributed import Client

Cluster: TypeAlias = "Client | str"
