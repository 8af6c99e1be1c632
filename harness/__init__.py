"""The user's receiver under test: `conform` runs its program, and `sockets` talks to its socket."""
