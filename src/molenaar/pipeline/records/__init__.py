"""What each job wrote and from what; hence what is current, and whose a file is."""
