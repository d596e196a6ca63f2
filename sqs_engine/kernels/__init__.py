"""The compiled hot loops. They allocate nothing: Python owns and grows every array."""

from sqs_engine.errors import NumbaError

# Every use of Numba passes through this package first.
try:
    import numba  # noqa: F401
except Exception as error:  # A missing DLL is an OSError.
    raise NumbaError.caused_by(error) from error
