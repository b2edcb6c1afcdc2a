"""Reading the config files, and checking the config before any job starts."""
