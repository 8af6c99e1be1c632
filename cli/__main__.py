"""Lets the command run as `python -m denbun.cli`."""

from . import main

if __name__ == "__main__":
    main()
