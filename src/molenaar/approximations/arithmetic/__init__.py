"""The arithmetics that a formula runs in. `protocol` says what each must offer."""
