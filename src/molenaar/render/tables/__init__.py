"""Frames laid out as tables, and written as Markdown, CSV and LaTeX."""
