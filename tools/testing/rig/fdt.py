# SPDX-License-Identifier: GPL-2.0-only
"""Flattened device trees, as objects that can be edited."""

import struct
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Union

from .host import RigError, environment

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROP, NOP, END = 1, 2, 3, 4, 9
HEADER = struct.Struct(">10I")


@dataclass(eq=False)
class Node:
    name: str
    props: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        """This node and all below it, each with its path."""
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def at(self, path: str) -> "Node":
        return dict(self.walk())[path]

    def make(self, path: str) -> "Node":
        """The node at the path, created if need be."""
        node = self
        for name in filter(None, path.split("/")):
            if all(child.name != name for child in node.children):
                node.children.append(Node(name))
            node = next(c for c in node.children if c.name == name)
        return node

    def take(self, name: str) -> "Node":
        """Remove a child and return it; an empty node if there is none."""
        child = self.make(name)
        self.children.remove(child)
        return child

    def cells(self, name: str) -> list[int]:
        return [cell for cell, in struct.iter_unpack(">I", self.props[name])]

    def strings(self, name: str) -> list[str]:
        return self.props[name].decode().split("\0")[:-1]


def pack(*values: Union[int, str]) -> bytes:
    """A property's value, of cells and strings."""
    return b"".join(value.to_bytes(4, "big") if isinstance(value, int)
                    else value.encode() + b"\0" for value in values)


def dtc(source: Union[str, Path]) -> bytes:
    """Compile a file, or source text."""
    text, file = ("", source) if isinstance(source, Path) else (source, "-")
    done = subprocess.run(["dtc", "-@", "-I", "dts", "-O", "dtb", str(file)],
                          input=text.encode(), capture_output=True,
                          env=environment(), check=False)
    if done.returncode:
        raise RigError(done.stderr.decode(errors="replace"))
    return done.stdout


def load(blob: bytes) -> Node:
    magic, _, at, names, *_ = HEADER.unpack_from(blob)
    if magic != MAGIC:
        raise RigError("This is not a flattened device tree")

    def string(start: int) -> bytes:
        return blob[start:blob.index(0, start)]

    stack = [Node("")]
    while (token := struct.unpack_from(">I", blob, at)[0]) != END:
        at += 4
        if token == BEGIN_NODE:
            node = Node(string(at).decode())
            at += len(string(at)) + 1
            stack[-1].children.append(node)
            stack.append(node)
        elif token == END_NODE:
            stack.pop()
        elif token == PROP:
            size, name = struct.unpack_from(">II", blob, at)
            value = blob[at + 8:at + 8 + size]
            stack[-1].props[string(names + name).decode()] = value
            at += 8 + size
        at += -at % 4
    return stack[0].children[0]


def dump(root: Node) -> bytes:
    """The tree as a blob, with no memory reserved."""
    names = bytearray()

    def padded(data: bytes) -> bytes:
        return data + bytes(-len(data) % 4)

    def flatten(node: Node) -> bytes:
        out = padded(pack(BEGIN_NODE, node.name))
        for name, value in node.props.items():
            if pack(name) not in names:
                names.extend(pack(name))
            out += pack(PROP, len(value), names.index(pack(name)))
            out += padded(value)
        return out + b"".join(map(flatten, node.children)) + pack(END_NODE)

    body = flatten(root) + pack(END)
    start = HEADER.size + 16
    end = start + len(body)
    return (HEADER.pack(MAGIC, end + len(names), start, end, HEADER.size, 17,
                        16, 0, len(names), len(body))
            + bytes(16) + body + names)
