"""Keeps the user's work on disk: in a .sqs file, and in the store that saves as you go."""

from sqs.storage import saved
from sqs.storage.saved import Saved, ViewSettings
from sqs.storage.store import Listed, Store
from sqs.storage.stored_project import StoredProject, StoreError, new_id

__all__ = [
    "Listed",
    "Saved",
    "Store",
    "StoreError",
    "StoredProject",
    "ViewSettings",
    "new_id",
    "saved",
]
