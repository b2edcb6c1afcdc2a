"""The means by which a statement is checked: grids of events, conditions on them, and shares."""
