"""The monograph's claims that enclosures or exact arithmetic can decide."""
