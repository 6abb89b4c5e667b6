#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""Follow the modem lines of one port, or of all: subscribe.py [DEVICE]

It speaks retrottyd's messages as Documentation/events.md describes them.
"""
import os
import select
import socket
import struct
import sys
from collections.abc import Iterator

GET_PORT, EVENTS, SUBSCRIBE, STALLED, READY = 1, 2, 64, 68, 69
A_DEVICE, A_NAME, A_CONFIG, A_STATUS, A_EVENTS, A_ERROR, A_TYPES = 1, 2, 4, 5, 6, 64, 65
EVENT_LINE = 1
LINES = {1: "dtr", 2: "rts", 4: "cts", 8: "dsr", 0x10: "dcd", 0x20: "ri"}

MESSAGE_MAX = 8192
HEADER = struct.Struct("=IH10xBB2x")  # length, type, command, version
EVENT = struct.Struct("=QQIIII")  # seq, time_ns, type, what, value, lines
CONFIG = struct.Struct("=4xI20xBBB")  # rate, data_bits, parity, stop_bits
STATUS = struct.Struct("=180xB")  # lines
CREDENTIALS = struct.Struct("=4xI4x")  # the user

Message = tuple[int, dict[int, bytes]]


def build(command: int, numbers: dict[int, int]) -> bytes:
    body = b"".join(struct.pack("=HHI", 8, *pair) for pair in numbers.items())
    return HEADER.pack(HEADER.size + len(body), 0xBD, command, 1) + body


def parse(data: bytes) -> Message:
    attributes = {}
    at = HEADER.size
    while at < len(data):
        length, number = struct.unpack_from("=HH", data, at)
        attributes[number] = data[at + 4:at + length]
        at += (length + 3) & ~3
    return HEADER.unpack_from(data)[2], attributes


def subscribe(wanted: dict[int, int]) -> Iterator[Message]:
    """Yield the daemon's news until it ends."""
    news = socket.socket(socket.AF_NETLINK, socket.SOCK_RAW, socket.NETLINK_USERSOCK)
    news.setsockopt(socket.SOL_SOCKET, socket.SO_PASSCRED, 1)
    news.bind((0, 0))
    news.connect(news.getsockname())

    daemon = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
    daemon.connect(os.environ.get("RETROTTY_SOCKET", "/run/retrotty/socket"))
    peer = daemon.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, CREDENTIALS.size)
    if CREDENTIALS.unpack(peer) != (0,):
        raise PermissionError("the socket is not root's")
    socket.send_fds(daemon, [build(SUBSCRIBE, wanted)], [news.fileno()])
    error, = struct.unpack("=I", parse(daemon.recv(MESSAGE_MAX))[1][A_ERROR])
    if error:
        raise OSError(error, os.strerror(error))

    while True:
        if news in select.select([news, daemon], [], [])[0]:
            data, control, _, _ = news.recvmsg(MESSAGE_MAX, socket.CMSG_SPACE(CREDENTIALS.size))
            if CREDENTIALS.unpack(control[0][2]) == (0,):
                yield parse(data)
        elif not (data := daemon.recv(MESSAGE_MAX)):
            return
        elif parse(data)[0] == STALLED:
            daemon.send(data)


def describe(command: int, attributes: dict[int, bytes]) -> Iterator[str]:
    name = attributes.get(A_NAME, b"").rstrip(b"\0").decode(errors="replace")
    if command == GET_PORT:
        rate, data_bits, parity, half_bits = CONFIG.unpack_from(attributes[A_CONFIG])
        lines, = STATUS.unpack_from(attributes[A_STATUS])
        up = ",".join(line for bit, line in LINES.items() if lines & bit)
        yield f"{name} {rate} {data_bits}{'NOEMS'[parity]}{half_bits / 2:g} up={up}"
    elif command == READY:
        yield "ready"
    elif command == EVENTS:
        for _, _, kind, what, value, _ in EVENT.iter_unpack(attributes[A_EVENTS]):
            if kind == EVENT_LINE:
                yield f"{name} {LINES[what]}={'on' if value else 'off'}"
            else:  # No filter takes out the news of a gap.
                yield f"{name} lost {value}"


def main(arguments: list[str]) -> str:
    wanted = {A_TYPES: 1 << EVENT_LINE}
    try:
        if arguments:
            wanted[A_DEVICE] = os.stat(arguments[0]).st_rdev
        for message in subscribe(wanted):
            for line in describe(*message):
                print(line, flush=True)
    except OSError as error:
        return f"cannot follow retrottyd: {error}"
    return "retrottyd has ended"


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
