# SPDX-License-Identifier: MIT
"""The netlink spec, as ynl reads it, against the headers and the manual."""
import os
import re
import subprocess
import tempfile

from lib import SpecFamily
from tap import equal, run

SPEC = "Documentation/netlink/retrotty.yaml"
SCHEMA = "build/ynl/genetlink-legacy.yaml"
HEADERS = ["include/uapi/linux/retrotty.h", "include/uapi/linux/retrotty_netlink.h"]

# What the entries of each definition are called in C, after RETROTTY_
PREFIXES = {"line": "LINE_", "err": "ERR_", "direction": "", "parity": "PARITY_",
            "stop-bits": "STOP_", "bad-bytes": "BAD_", "api": "API_", "status-flags": "STATUS_",
            "event-type": "EVENT_"}
FLOW = {"xonxoff": "FLOW_", "stop": "HOLD_", "break": "HOLD_"}
# The headers' names with those prefixes that are no entries
SETS = {"LINE_OUTPUTS", "LINE_INPUTS", "LINE_ALL", "LINE_ASSUMED", "ERR_RECEIVE", "ERR_ALL",
        "EVENT_BIT", "CMD_UNSPEC", "A_UNSPEC"}


def read(path):
    with open(path, encoding="utf-8") as file:
        return file.read()


def code():
    return re.sub(r"/\*.*?\*/", "", "".join(map(read, HEADERS)), flags=re.S)


def upper(name):
    return name.upper().replace("-", "_")


def numbers(spec):
    """Each name that the spec implies, less RETROTTY_, and its value."""
    attributes = spec.attr_sets["retrotty"].attrs
    found = {"A_" + upper(name): attribute.value for name, attribute in attributes.items()}
    found.update({"A_COUNT": len(attributes) + 1, "GENL_VERSION": spec["version"]})
    found.update({"CMD_" + upper(name): op.req_value for name, op in spec.ops.items()})
    for name, definition in spec.consts.items():
        for entry in getattr(definition, "entries", {}).values():
            prefix = FLOW.get(entry.name, "LINE_") if name == "flow" else PREFIXES[name]
            value = found.setdefault(prefix + upper(entry.name), entry.user_value())
            equal(value, entry.user_value())
    return found


def layout(spec, name):
    """Offset, size, type and name of each member."""
    offset = 0
    for member in spec.consts[name].members:
        size = member.len or int(member.type[1:]) // 8
        yield offset, size, member.type, member.name.replace("-", "_")
        offset += size


def c_members(name):
    body = re.search(rf"struct retrotty_{name} {{(.*?)}};", code(), re.S)[1]
    for member in re.findall(r"(\w+)(?:\[\w+\])?;", body):
        if member == "counters":
            yield from (f"counters.{part}" for part in c_members(member))
        else:
            yield member


def c_facts(spec):
    for name, value in numbers(spec).items():
        yield f"RETROTTY_{name} == {value}"
    for name, op in spec.msgs.items():
        if op.rsp_value:
            yield f"RETROTTY_CMD_{upper(op.get('notify', name))} == {op.rsp_value}"
    texts = {group["c-define-name"]: group.name for group in spec.mcast_groups.values()}
    for name, text in {**texts, spec["c-family-name"]: spec.name}.items():
        yield f'!__builtin_strcmp({upper(name)}, "{text}")'
    for name in "config", "status", "event":
        struct, members = f"struct retrotty_{name}", list(layout(spec, name))
        in_c = list(c_members(name))
        equal([member.replace("counters.reserved", "counters_reserved").split(".")[-1]
               for member in in_c], [member[3] for member in members])
        yield f"sizeof({struct}) == {sum(member[1] for member in members)}"
        for (offset, size, kind, _), member in zip(members, in_c):
            field = f"(({struct} *)0)->{member}"
            yield f"__builtin_offsetof({struct}, {member}) == {offset} && sizeof({field}) == {size}"
            if kind != "binary":
                yield f"__builtin_types_compatible_p(typeof({field}), __{kind})"


def check(path):
    spec = SpecFamily(path, SCHEMA)
    program = "".join(f'#include "{header}"\n' for header in HEADERS)
    program += "".join(f"_Static_assert({fact}, {fact.replace(chr(34), '')!r});\n".replace("'", '"')
                       for fact in c_facts(spec))
    compiler = subprocess.run(["cc", "-fsyntax-only", "-I.", "-xc", "-"], input=program,
                              text=True, capture_output=True)
    assert not compiler.returncode, compiler.stderr

    prefixes = "|".join(filter(None, {*PREFIXES.values(), *FLOW.values(), "A_", "CMD_"}))
    equal(set(), set(re.findall(rf"\bRETROTTY_((?:{prefixes})\w+)", code())) - SETS -
          numbers(spec).keys())
    equal(len(re.findall(r'RETROTTY_GENL_\w+\s+"', code())), len(spec.mcast_groups) + 1)
    for name, kind in re.findall(r"@RETROTTY_A_(\w+): (u\d+|string|&struct \w+|array)",
                                 read(HEADERS[1])):
        attribute = spec.attr_sets["retrotty"][name.lower()]
        equal(kind, f"&struct retrotty_{attribute.struct_name}" if attribute.struct_name else
              attribute.type.replace("binary", "array"))


def the_spec_obeys_the_schema_and_agrees_with_the_headers():
    check(SPEC)


def each_kind_of_difference_is_found():
    changes = [("value: 3", "value: 5"), ("[drop, keep,", "[keep, drop,"), (", detach]", "]"),
               ("holder-pid, type: s32", "holder-pid, type: u32"), ("len: 32", "len: 28"),
               ("name: rx-low", "name: rx-lo"), ("name: passive", "name: quiet"),
               ("version: 1", "version: 2"), ("name: seq\n        type: u64",
                                              "name: seq\n        type: u32")]
    with tempfile.TemporaryDirectory() as directory:
        path = os.path.join(directory, "spec.yaml")
        for old, new in changes:
            assert old in read(SPEC), old
            with open(path, "w", encoding="utf-8") as file:
                file.write(read(SPEC).replace(old, new, 1))
            try:
                check(path)
            except AssertionError:
                continue
            raise AssertionError(f"'{new}' passes")


def the_manual_has_the_layouts():
    spec, manual = SpecFamily(SPEC, SCHEMA), read("Documentation/events.md")
    for name in "config", "status":
        table = re.search(rf"`{name.upper()}` has (\d+) bytes(.*?)\n\n(\|.*?)\n\n", manual, re.S)
        members, listed = list(layout(spec, name)), []
        for offset, kind, names in re.findall(r"^\| (\d+) \| (\w+) \|(.*?)\|", table[3], re.M):
            size = int(kind[1:]) // 8
            listed += [(int(offset) + i * size, size, kind, member)
                       for i, member in enumerate(re.findall(r"`(\w+)`", names))]
        equal([member for member in members if member[2] != "binary"], listed)
        equal(sum(member[1] for member in members), int(table[1]))


run([the_spec_obeys_the_schema_and_agrees_with_the_headers, each_kind_of_difference_is_found,
     the_manual_has_the_layouts])
