"""A result as tables, a brief, a report, a workbook or JSON, and the words that they share."""

from sqs.exports import keeping, messages, query_tables, tables, theme_tables
from sqs.exports.brief import brief_html
from sqs.exports.json_result import result_json
from sqs.exports.notebook import notebook_html
from sqs.exports.report import report_html
from sqs.exports.shells import command_line
from sqs.exports.table import Table, json_bytes
from sqs.exports.workbook import workbook
from sqs.exports.writing import check_writable, explained, write_atomically

__all__ = [
    "Table",
    "brief_html",
    "check_writable",
    "command_line",
    "explained",
    "json_bytes",
    "keeping",
    "messages",
    "notebook_html",
    "query_tables",
    "report_html",
    "result_json",
    "tables",
    "theme_tables",
    "workbook",
    "write_atomically",
]
