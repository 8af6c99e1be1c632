"""Limits on input, far above real use. The largest telegram known has 6 KiB."""

LINE_BYTES = 64 * 1024
TELEGRAM_BYTES = 1024 * 1024
# One JSON object, XML report or length-prefixed message. It is also how far the reader skips
# before it gives up on an input.
DOCUMENT_BYTES = 16 * 1024 * 1024
JSON_DEPTH = 32
# The list of a zip archive's members is held in memory. This is room for some 100,000 names.
ZIP_DIRECTORY_BYTES = 8 * 1024 * 1024
# Beyond DOCUMENT_BYTES, a zip or a file in it may unpack to this many times its size. Deflate
# reaches 1,000 on one repeated byte, and entries that share their data reach far more.
ZIP_RATIO = 200
# The members of a zip archive that is the body of one message.
MESSAGE_MEMBERS = 100
# How much is read or unpacked in one step.
CHUNK_BYTES = 32 * 1024
