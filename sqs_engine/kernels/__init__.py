"""The compiled hot loops. They allocate nothing: Python owns and grows every array."""
