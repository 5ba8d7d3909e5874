# SPDX-License-Identifier: GPL-2.0-only
"""Show a PBM with pyserial, as a program for a module on a serial port would.

usage: show-picture.py PORT k61x|gu7000 plain|packets FILE
"""
import struct
import sys

import serial

path, family, framing, picture = sys.argv[1:]
with open(picture, "rb") as file:
    _, size, rows = file.read().split(b"\n", 2)
width, height = map(int, size.split())


def column(x, top):
    """Eight dots downward, the top one in the highest bit."""
    dots = (rows[(top + i) * ((width + 7) // 8) + x // 8] >> 7 - x % 8 & 1 for i in range(8))
    return sum(dot << 7 - i for i, dot in enumerate(dots))


def k61x_commands():
    commands = b"\x19\x1a\x80"
    for top in range(0, height, 8):
        for left in range(0, width, 126):
            data = bytes(column(x, top) for x in range(left, min(left + 126, width)))
            commands += bytes([0x10, left, top, 0x18, len(data)]) + data
    # Hex mode is on at power-up.
    return commands.replace(b"\x60", b"\x60\x60")


def gu7000_commands():
    data = bytes(column(x, top) for x in range(width) for top in range(0, height, 8))
    return b"\x1b\x40\x1f\x28\x66\x11" + struct.pack("<HHB", width, height // 8, 1) + data


stream = k61x_commands() if family == "k61x" else gu7000_commands()
port = serial.Serial(path, 76800, parity="E", rtscts=True, timeout=2, exclusive=True)
port.set_low_latency_mode(True)
assert port.cts

if framing == "plain":
    port.write(stream)
else:
    for start in range(0, len(stream), 32):
        data = stream[start:start + 32]
        port.write(bytes([2, len(data)]) + data + bytes([sum(data) % 256, 3]))
        assert port.read(1) == b"P"
port.flush()
