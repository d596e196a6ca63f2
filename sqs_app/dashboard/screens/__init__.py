"""The data that the workspace draws: a function of the job and the view, and bounded in size."""
