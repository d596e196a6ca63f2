"""Archives larger than memory, on Dask. See docs/cluster.md. Only `connecting` imports Dask."""
