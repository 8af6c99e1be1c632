"""From bytes to the lines of single telegrams, and back: charsets, framing and splitting."""
