"""Arrays of events, their tail errors and their labels."""
