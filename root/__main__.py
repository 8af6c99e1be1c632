"""Lets the command run as `python -m denbun`."""

from denbun.cli import main

if __name__ == "__main__":
    main()
