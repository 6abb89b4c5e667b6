#!/usr/bin/env python3
# SPDX-License-Identifier: MIT
"""A subscriber made from Documentation/events.md alone.

Usage: subscriber.py DEVICE COUNT; prints that many DCD edges.
"""
import os
import select
import socket
import struct
import sys

GET_PORT, EVENTS, SUBSCRIBE, RESULT, STALLED, READY = 1, 2, 64, 67, 68, 69
A_DEVICE, A_NAME, A_EVENTS, A_ERROR, A_TYPES, A_LINES = 1, 2, 6, 64, 65, 66
LINE, DCD = 1, 0x10
HEADER = struct.Struct("=IHHIIBBH")


def build(command: int, numbers: dict[int, int]) -> bytes:
    body = b"".join(struct.pack("=HHI", 8, *pair) for pair in numbers.items())
    return HEADER.pack(HEADER.size + len(body), 0xBD, 0, 0, 0, command, 1, 0) + body


def parse(data: bytes) -> tuple[int, dict[int, bytes]]:
    attributes = {}
    at = HEADER.size
    while at < len(data):
        length, number = struct.unpack_from("=HH", data, at)
        attributes[number] = data[at + 4:at + length]
        at += (length + 3) & ~3
    return HEADER.unpack_from(data)[5], attributes


def is_root(credentials: bytes) -> bool:
    return bool(struct.unpack("=iII", credentials)[1] == 0)


def subscribe(device: str) -> tuple[socket.socket, socket.socket]:
    news = socket.socket(socket.AF_NETLINK, socket.SOCK_RAW, socket.NETLINK_USERSOCK)
    news.setsockopt(socket.SOL_SOCKET, socket.SO_PASSCRED, 1)
    news.bind((0, 0))
    news.connect(news.getsockname())

    connection = socket.socket(socket.AF_UNIX, socket.SOCK_SEQPACKET)
    connection.connect(os.environ.get("RETROTTY_SOCKET", "/run/retrotty/socket"))
    if not is_root(connection.getsockopt(socket.SOL_SOCKET, socket.SO_PEERCRED, 12)):
        sys.exit("not the daemon")

    wanted = {A_DEVICE: os.stat(device).st_rdev, A_TYPES: 1 << LINE, A_LINES: DCD}
    socket.send_fds(connection, [build(SUBSCRIBE, wanted)], [news.fileno()])
    command, attributes = parse(connection.recv(8192))
    error = struct.unpack("=I", attributes[A_ERROR])[0]
    if command != RESULT or error:
        sys.exit(os.strerror(error))
    return news, connection


def main(device: str, count: int) -> None:
    news, connection = subscribe(device)
    while count > 0:
        if news not in select.select([news, connection], [], [])[0]:
            data = connection.recv(8192)
            if not data:
                sys.exit("the daemon ended")
            if parse(data)[0] == STALLED:
                connection.send(data)
            continue
        data, control, _, _ = news.recvmsg(8192, socket.CMSG_SPACE(12))
        if not is_root(control[0][2]):
            continue
        command, attributes = parse(data)
        if command == GET_PORT:
            print("snapshot", attributes[A_NAME][:-1].decode())
        elif command == READY:
            print("ready", flush=True)
        elif command == EVENTS:
            for _, _, kind, _, value, _ in struct.iter_unpack("=QQIIII", attributes[A_EVENTS]):
                print("dcd" if kind == LINE else "lost", value)
                count -= 1


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
