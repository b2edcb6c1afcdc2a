"""What a formula is and how it is evaluated, with the formulas, arithmetics and catalogue."""
