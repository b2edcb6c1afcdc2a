"""The test bench for one formula: the monograph's tests and the atlas, beside its rivals."""
