"""Turn a telegram into text that a person can read."""

from pathlib import Path

from denbun.codec import decode
from denbun.render import render

telegram = decode(Path(__file__).with_name("wwjp60.txt").read_bytes())
print(render(telegram, "ja"))
print(render(telegram, "en"))
