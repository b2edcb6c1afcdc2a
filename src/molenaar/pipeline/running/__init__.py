"""A run: the command that starts it, its planning, its jobs, and what it tells the user."""
