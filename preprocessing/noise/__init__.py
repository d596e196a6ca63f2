"""What stands in a text but is none of its words."""
