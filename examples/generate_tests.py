"""Make test input for a receiver: a day of traffic, then a fault with its known answer."""

from denbun.codec import encode, frame
from denbun.generate import faults, generate

for number, telegram in enumerate(generate("wwjp60", seed=1, count=7), 1):
    text = encode(telegram)
    message = frame(text, "gts", sequence=number)
    heading = text.splitlines()[0]
    print(f"{len(message)} bytes: {heading}")

for fault in faults("tide", "tide/high-tide-pair", seed=1):
    print(f"expect {fault.rule} on line {fault.line} of:\n{fault.text}")
