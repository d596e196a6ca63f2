"""What the user asks for on the page, worked out into edits of the project."""
