"""Limits on input, far above real use. The largest telegram known has 6 KiB."""

LINE_BYTES = 64 * 1024
TELEGRAM_BYTES = 1024 * 1024
# One JSON object or XML report. Also how far the reader skips before it gives up on an input.
DOCUMENT_BYTES = 16 * 1024 * 1024
JSON_DEPTH = 32
CHUNK_BYTES = 32 * 1024
