"""An analysis as files: tables, JSON, the report and the .sqs format."""
