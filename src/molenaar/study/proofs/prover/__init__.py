"""The prover: enclosures of a formula's error at a point and over a box, and branch and bound."""
