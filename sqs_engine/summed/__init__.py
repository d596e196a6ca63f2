"""SQS over shards that no one process holds. The score depends only on summed counts."""
