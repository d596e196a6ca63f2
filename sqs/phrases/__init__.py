"""A pattern as the text has it: its wordings, its places and its neighbours."""
