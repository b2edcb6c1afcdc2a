"""The self-contained pages: the report, and the page of a user's formula."""
