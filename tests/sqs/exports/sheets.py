"""Reads a workbook back with openpyxl."""

import io

import openpyxl


def sheets_of(data):
    """Give each sheet's rows, and check that no cell is a formula or an error."""
    book = openpyxl.load_workbook(io.BytesIO(data))
    kinds = {cell.data_type for sheet in book for row in sheet for cell in row if cell.value}
    assert kinds <= {"s", "n", "d"}
    return {sheet.title: list(sheet.values) for sheet in book}
