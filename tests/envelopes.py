"""Messages as docs/receiver.md describes them, put together without denbun, and a slow pipe."""

import io
import zipfile

XML_HEADING = b"VPOA50 JPTK 010000"
PLAIN_XML, GZIP, ZIP = 1, 2, 3


def prefixed(letters, data):
    return b"%08d%s" % (len(data), letters.encode()) + data


def bch(number=1, *, xml=0, attribute=2, heading_length=0, resent=False):
    start = bytes.fromhex(f"35 0{number:05}") + bytes(
        [xml << 2, attribute << 4, 0x22, 0, 0xA6 if resent else 0x26, heading_length]
    )
    checksum = -int.from_bytes(start) % 0xFFFF  # since 0x10000 is 1 modulo 0xFFFF
    return start + checksum.to_bytes(2) + bytes(8)


def jma_text(data, number=1, letters="aN", *, addresses=b"", **fields):
    heading, body = data.split(b"\n", 1)
    text = b"\n" + heading + b"\n" + addresses + b"\x02\n" + body + b"\x03"
    return prefixed(letters, bch(number, **fields) + text)


def jma_binary(body, xml=0, heading=XML_HEADING, letters="bI"):
    header = bch(xml=xml, attribute=5, heading_length=len(heading))
    return prefixed(letters, header + heading + body)


def gts(data, number="001", letters="AN"):
    return prefixed(letters, b"\x01\r\r\n%s\r\r\n%s\x03" % (number.encode(), data))


def zipped(*files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for number, data in enumerate(files):
            archive.writestr(zipfile.ZipInfo(f"{number:06}"), data, method)
    return buffer.getvalue()


def jis(text, kana):
    """Kanji after ESC $ B, and half-width kana in one of JIS X 0201's three ways."""
    data = b""
    for char in text:
        if "｡" <= char <= "ﾟ":
            code = ord(char) - ord("｡") + 0x21
            forms = {"escape": b"\x1b(I%c\x1b(B" % code, "shift": b"\x0e%c\x0f" % code}
            data += forms.get(kana, bytes([code + 0x80]))
        else:
            data += char.encode("iso2022_jp")
    return data


class Trickle(io.RawIOBase):
    """A pipe that gives a few bytes at a time, and tells how many it has given."""

    def __init__(self, data, size):
        self.data, self.size, self.given = data, size, 0

    def read(self, _):
        self.given += self.size
        return self.data[self.given - self.size : self.given]
