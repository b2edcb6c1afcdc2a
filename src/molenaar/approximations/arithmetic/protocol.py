"""What an arithmetic must offer, so that a formula written once runs in all of them."""

from typing import Any, TypeAlias

Real: TypeAlias = Any
Arithmetic: TypeAlias = Any
