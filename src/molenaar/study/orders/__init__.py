"""The order at which each error falls, and the error terms that the monograph states."""
