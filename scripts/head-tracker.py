#!/usr/bin/env python3
"""Pass a head tracker's OSC messages on to USAT's Yaw, Pitch and Roll, in Ardour or in jalv.

The tracker sends degrees, either as three numbers to an address that ends in /ypr, or one by one
to addresses that end in /yaw, /pitch and /roll. Without --ardour, lines for jalv are printed.
"""

import argparse
import contextlib
import math
import socket
import struct
from collections.abc import Iterator

LOOPBACK = "127.0.0.1"

# Ardour counts an LV2 plugin's control ports from 1. Their order is the same in every release.
ARDOUR_PARAMETERS = {"yaw": 50, "pitch": 51, "roll": 52}


def split_string(packet: bytes) -> tuple[str, bytes]:
    end = packet.index(0)
    return packet[:end].decode(), packet[end // 4 * 4 + 4 :]


def messages(packet: bytes) -> Iterator[tuple[str, tuple[float, ...]]]:
    """The address and numbers of each message that holds only numbers, in bundles too."""
    address, rest = split_string(packet)
    if address == "#bundle":
        rest = rest[8:]  # The time tag
        while rest:
            (size,) = struct.unpack_from(">I", rest)
            yield from messages(rest[4 : 4 + size])
            rest = rest[4 + size :]
    else:
        tags, rest = split_string(rest)
        if set(tags[1:]) <= set("dfi"):
            yield address, struct.unpack_from(">" + tags[1:], rest)


def angles_of(packet: bytes) -> dict[str, float]:
    """The angles that a packet names. One that is malformed names none."""
    angles: dict[str, float] = {}
    with contextlib.suppress(ValueError, struct.error, RecursionError):
        for address, numbers in messages(packet):
            name = address.rpartition("/")[2]
            axes = list(ARDOUR_PARAMETERS) if name == "ypr" else [name]
            if axes[0] in ARDOUR_PARAMETERS and all(map(math.isfinite, numbers)):
                angles.update(dict(zip(axes, numbers, strict=True)))
    return angles


def ardour_message(strip: int, plugin: int, axis: str, angle_deg: float) -> bytes:
    numbers = struct.pack(">iiif", strip, plugin, ARDOUR_PARAMETERS[axis], angle_deg)
    return b"/strip/plugin/parameter\0,iiif\0\0\0" + numbers


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("port", type=int, help="the UDP port to which the tracker sends")
    parser.add_argument(
        "--listen",
        default=LOOPBACK,
        metavar="ADDRESS",
        help="this computer's address, for a tracker on another device",
    )
    parser.add_argument(
        "--ardour",
        type=int,
        nargs=3,
        metavar=("PORT", "STRIP", "PLUGIN"),
        help="Ardour's OSC port, and the numbers of the track and of USAT in it",
    )
    parser.add_argument(
        "--opposite",
        action="append",
        default=[],
        choices=ARDOUR_PARAMETERS,
        help="an angle that the tracker counts the other way round",
    )
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    with (
        socket.socket(type=socket.SOCK_DGRAM) as tracker,
        socket.socket(type=socket.SOCK_DGRAM) as host,
    ):
        tracker.bind((arguments.listen, arguments.port))
        while True:
            for axis, sent_deg in angles_of(tracker.recv(65536)).items():
                angle_deg = math.remainder(
                    -sent_deg if axis in arguments.opposite else sent_deg, 360
                )
                if arguments.ardour:
                    port, strip, plugin = arguments.ardour
                    host.sendto(ardour_message(strip, plugin, axis, angle_deg), (LOOPBACK, port))
                else:
                    print(f"{axis} = {angle_deg:.2f}", flush=True)


if __name__ == "__main__":
    with contextlib.suppress(KeyboardInterrupt, BrokenPipeError):
        main()
