# SPDX-License-Identifier: MIT

name: retrotty
protocol: genetlink-legacy
uapi-header: linux/retrotty_netlink.h
version: 1
c-family-name: retrotty-genl-name
c-version-name: retrotty-genl-version
kernel-policy: per-op

doc: |
  The state and the events of the ports that have the retrotty line discipline.
  No request opens a port. ENODEV means that the discipline is not on the device.
  Numbers are in the machine's byte order. <linux/retrotty.h> describes each
  member of the structures.

definitions:
  -
    name: line
    type: flags
    doc: The modem lines. A set bit means asserted.
    entries: [dtr, rts, cts, dsr, dcd, ri]
  -
    name: flow
    type: flags
    doc: The methods of flow control, and the other causes of a hold.
    entries:
      - dtr
      - rts
      - cts
      - dsr
      - {name: xonxoff, value: 6}
      - stop
      - break
  -
    name: err
    type: flags
    doc: The conditions that are latched.
    entries: [break, parity, framing, overrun, overflow, transmit, break-sent]
  -
    name: direction
    type: flags
    entries: [rx, tx]
  -
    name: parity
    type: enum
    entries: [none, odd, even, mark, space]
  -
    name: stop-bits
    type: enum
    doc: The value counts half bits.
    value-start: 2
    entries: ["1", "1-5", "2"]
  -
    name: bad-bytes
    type: enum
    doc: What is stored for a byte with a parity or framing error.
    entries: [drop, keep, zero, escape]
  -
    name: api
    type: enum
    entries: [native, atari, mac, amiga]
  -
    name: status-flags
    type: flags
    entries: [polled, break, pty, 3-wire, cooked, kept, exclusive, in-break]
  -
    name: event-type
    type: enum
    entries: [lost, line, break, rx-error, tx-error, tx-empty, data, water, hold, settings,
              hook-stall, attach, hangup, detach]
  -
    name: config
    type: struct
    doc: The settings of a port.
    members:
      - {name: set, type: u32}
      - {name: rate, type: u32}
      - {name: rx-size, type: u32}
      - {name: rx-low, type: u32}
      - {name: rx-high, type: u32}
      - {name: rx-slack, type: u32}
      - {name: tx-size, type: u32}
      - {name: data-bits, type: u8}
      - {name: parity, type: u8, enum: parity}
      - {name: stop-bits, type: u8, enum: stop-bits}
      - {name: flow-in, type: u8, enum: flow}
      - {name: flow-out, type: u8, enum: flow}
      - {name: xon, type: u8}
      - {name: xoff, type: u8}
      - {name: bad-bytes, type: u8, enum: bad-bytes}
      - {name: replace, type: u8, enum: err}
      - {name: replacement, type: u8}
      - {name: alternate, type: u8}
      - {name: break-flush, type: u8}
      - {name: rx-strip, type: u8}
      - {name: tx-fill, type: u8}
      - {name: handshake-out, type: u8, enum: line}
      - {name: drop-at-close, type: u8}
      - {name: three-wire, type: u32}
      - {name: hang-up, type: u32}
      - {name: reserved, type: binary, len: 12}
  -
    name: status
    type: struct
    doc: The state of a port. It begins with the members of struct retrotty_counters.
    members:
      - {name: received, type: u64}
      - {name: inserted, type: u64}
      - {name: read, type: u64}
      - {name: consumed, type: u64}
      - {name: flushed, type: u64}
      - {name: dropped, type: u64}
      - {name: sent, type: u64}
      - {name: breaks, type: u64}
      - {name: parity, type: u64}
      - {name: framing, type: u64}
      - {name: overruns, type: u64}
      - {name: tx-errors, type: u64}
      - {name: hook-stalls, type: u64}
      - {name: counters-reserved, type: binary, len: 24}
      - {name: next-seq, type: u64}
      - {name: id, type: u32}
      - {name: flags, type: u32, enum: status-flags}
      - {name: true-rate, type: u32}
      - {name: rx-count, type: u32}
      - {name: rx-fill, type: u32}
      - {name: tx-count, type: u32}
      - {name: tx-room, type: u32}
      - {name: tx-max, type: u32}
      - {name: claims, type: u32}
      - {name: holder-pid, type: s32}
      - {name: holds-in, type: u16, enum: flow}
      - {name: holds-out, type: u16, enum: flow}
      - {name: lines, type: u8, enum: line}
      - {name: lines-present, type: u8, enum: line}
      - {name: lines-rise, type: u8, enum: line}
      - {name: lines-fall, type: u8, enum: line}
      - {name: errors, type: u8, enum: err}
      - {name: pending, type: u8, enum: direction}
      - {name: hooks, type: u8, enum: direction}
      - {name: holder-api, type: u8, enum: api}
      - {name: users, type: u32}
      - {name: reserved, type: binary, len: 32}
  -
    name: event
    type: struct
    doc: One event. The meanings of what and value depend on the type.
    members:
      - {name: seq, type: u64}
      - {name: time-ns, type: u64}
      - {name: type, type: u32, enum: event-type}
      - {name: what, type: u32}
      - {name: value, type: u32}
      - {name: lines, type: u32, enum: line}

attribute-sets:
  -
    name: retrotty
    name-prefix: retrotty-a-
    enum-name: retrotty-attr
    attr-cnt-name: retrotty-a-count
    attributes:
      -
        name: device
        type: u32
        doc: The device number, as in st_rdev.
      -
        name: name
        type: string
        doc: The device's usual name below /dev.
      -
        name: id
        type: u32
        doc: Differs for each attach. Sequence numbers belong to one id.
      -
        name: config
        type: binary
        struct: config
      -
        name: status
        type: binary
        struct: status
      -
        name: events
        type: binary
        doc: |
          An array of struct event, which may be empty. A spec has no words for an
          array of structures, so a client cuts it into pieces of 32 bytes.
      -
        name: seq
        type: u64
        doc: The number of the first event that is wanted.
      -
        name: types
        type: u32
        enum: event-type
        enum-as-flags: true

operations:
  enum-model: directional
  name-prefix: retrotty-cmd-
  enum-name: retrotty-cmd
  list:
    -
      name: get-port
      doc: |
        Get the settings and the state of a port, or of all that the caller may see.
        This takes read permission on the device, or CAP_NET_ADMIN.
      attribute-set: retrotty
      do:
        request:
          value: 1
          attributes: [device]
        reply: &port
          value: 1
          attributes: [device, name, id, config, status]
      dump:
        reply: *port
    -
      name: events
      doc: |
        Get the next events that a port still has, from seq on. The permissions are
        those of get-port.
      attribute-set: retrotty
      do:
        request:
          value: 2
          attributes: [device, seq]
        reply:
          value: 2
          attributes: [device, name, id, events]
    -
      name: detach
      doc: |
        Give a port back to N_TTY, and discard its unsent bytes. This takes read and
        write permission on the device.
      attribute-set: retrotty
      do:
        request:
          value: 3
          attributes: [device]
    -
      name: want
      doc: |
        Say which types of event this socket wants of the port id or, without one, of
        each port that it has not named. This is for members of the group passive.
      attribute-set: retrotty
      flags: [admin-perm]
      do:
        request:
          value: 4
          attributes: [id, types]
    -
      name: events-ntf
      doc: New events of a port. The group passive has the same messages.
      value: 2
      notify: events
      mcgrp: events

mcast-groups:
  list:
    -
      name: events
      c-define-name: retrotty-genl-group
      flags: [admin-perm]
    -
      name: passive
      c-define-name: retrotty-genl-passive
      flags: [admin-perm]
