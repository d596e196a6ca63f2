"""The two faces of the `sqs` library: the command line and the dashboard."""
