# SPDX-License-Identifier: MIT
"""The kernel's ynl client on our family, with nothing but the spec."""
import errno
import fcntl
import json
import os
import struct
import subprocess
import sys
import termios
import time

from lib import NlError, YnlFamily
from tap import equal, run

SPEC = "Documentation/netlink/retrotty.yaml"
NEAR, FAR = "/dev/retrotty/cable0a", "/dev/retrotty/cable0b"
DEVICE = os.stat(NEAR).st_rdev
NOBODY = 65534
DCD = 0x10

far = os.open(FAR, os.O_RDWR | os.O_NOCTTY | os.O_NONBLOCK)


def client():
    return YnlFamily(SPEC, "")


def attach():
    subprocess.run(["retrotty", "attach", NEAR, "19200", "7E2", "rtscts", "ixon"], check=True)


def far_dtr(request):
    fcntl.ioctl(far, request, struct.pack("i", termios.TIOCM_DTR))


def until(condition):
    deadline = time.monotonic() + 10
    while not (result := condition()):
        assert time.monotonic() < deadline, "timed out"
        time.sleep(0.01)
    return result


def events_in(ynl, message):
    size = ynl._struct_size("event")
    data = message["events"]
    return [ynl._decode_struct(data[at:at + size], "event") for at in range(0, len(data), size)]


def await_event(ynl, **wanted):
    def arrived():
        ynl.check_ntf()
        news = getattr(ynl.async_msg_queue, "queue", ynl.async_msg_queue)
        return [event for ntf in news for event in events_in(ynl, ntf["msg"])
                if ntf["msg"]["device"] == DEVICE and wanted.items() <= event.items()]

    return until(arrived)[0]


def error_of(ynl, operation, attributes):
    try:
        ynl.do(operation, attributes)
    except NlError as error:
        return -error.nl_msg.error
    return 0


def in_a_child(function):
    pid = os.fork()
    if not pid:
        try:
            os._exit(function())
        finally:
            os._exit(255)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1])


def get_port_gives_what_was_set_and_sent():
    attach()
    ynl = client()
    port = ynl.do("get-port", {"device": DEVICE})
    equal(os.path.basename(os.path.realpath(NEAR)), port["name"])
    wanted = {"rate": 19200, "data-bits": 7, "parity": "even", "stop-bits": "2",
              "flow-in": {"rts"}, "flow-out": {"cts", "xonxoff"}, "xon": 0x11, "xoff": 0x13}
    equal(wanted, {key: port["config"][key] for key in wanted})
    wanted = {"id": port["id"], "lines": {"dtr", "rts", "cts", "dsr", "dcd"}, "true-rate": 19200}
    equal(wanted, {key: port["status"][key] for key in wanted})
    assert "kept" in port["status"]["flags"]

    subprocess.run(["stty", "-F", FAR, "19200", "evenp", "cstopb", "raw", "-echo"], check=True)
    os.write(far, b"hello")
    until(lambda: ynl.do("get-port", {"device": DEVICE})["status"]["received"] == 5)


def the_command_line_client_dumps_the_ports():
    text = subprocess.check_output([sys.executable, "-B", "build/ynl/cli.py", "--no-schema",
                                    "--spec", SPEC, "--dump", "get-port", "--output-json"])
    equal([19200], [port["config"]["rate"] for port in json.loads(text)
                    if port["device"] == DEVICE])


def the_group_events_tells_of_an_edge_and_events_replays_it():
    ynl = client()
    ynl.ntf_subscribe("events")
    far_dtr(termios.TIOCMBIC)
    edge = await_event(ynl, type="line", what=DCD, value=0)
    assert "dcd" not in edge["lines"] and "cts" in edge["lines"]
    equal(edge, events_in(ynl, ynl.do("events", {"device": DEVICE, "seq": edge["seq"]}))[0])
    equal("attach", events_in(ynl, ynl.do("events", {"device": DEVICE, "seq": 1}))[0]["type"])
    equal([], events_in(ynl, ynl.do("events", {"device": DEVICE, "seq": 1 << 40})))
    far_dtr(termios.TIOCMBIS)


def want_gets_the_group_passive_its_traffic_events():
    ynl = client()
    ynl.ntf_subscribe("passive")
    ynl.do("want", {"id": ynl.do("get-port", {"device": DEVICE})["id"], "types": ["tx-empty"]})
    near = os.open(NEAR, os.O_WRONLY | os.O_NOCTTY | os.O_NONBLOCK)
    os.write(near, b"x")
    await_event(ynl, type="tx-empty")
    os.close(near)


def an_ordinary_user_is_refused():
    def as_nobody(operation, attributes):
        ynl = client()
        os.setuid(NOBODY)
        return error_of(ynl, operation, attributes)

    equal(errno.EACCES, in_a_child(lambda: as_nobody("get-port", {"device": DEVICE})))
    equal(errno.EPERM, in_a_child(lambda: as_nobody("want", {"types": ["data"]})))


def a_socket_that_another_user_made_detaches_nothing():
    def with_their_socket():
        ynl = client()
        os.seteuid(NOBODY)
        ynl.sock = type(ynl.sock)(ynl.sock.family, ynl.sock.type, ynl.sock.proto)
        os.seteuid(0)
        return error_of(ynl, "detach", {"device": DEVICE})

    equal(errno.EPERM, in_a_child(with_their_socket))
    equal(0, error_of(client(), "get-port", {"device": DEVICE}))


def detach_gives_the_port_back():
    ynl = client()
    near = os.open(NEAR, os.O_RDONLY | os.O_NOCTTY | os.O_NONBLOCK)
    ynl.do("detach", {"device": DEVICE})
    equal(struct.pack("i", termios.N_TTY), fcntl.ioctl(near, termios.TIOCGETD, bytes(4)))
    equal(errno.ENODEV, error_of(ynl, "get-port", {"device": DEVICE}))


run([get_port_gives_what_was_set_and_sent, the_command_line_client_dumps_the_ports,
     the_group_events_tells_of_an_edge_and_events_replays_it,
     want_gets_the_group_passive_its_traffic_events, an_ordinary_user_is_refused,
     a_socket_that_another_user_made_detaches_nothing, detach_gives_the_port_back])
