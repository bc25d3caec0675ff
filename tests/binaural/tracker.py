"""Stands in for a head tracker: tracker.py PORT YAW PITCH ROLL. Alone, it prints a free port."""

import socket
import struct
import sys

with socket.socket(type=socket.SOCK_DGRAM) as sender:
    sender.bind(("127.0.0.1", 0))
    if len(sys.argv) == 1:
        print(sender.getsockname()[1])
    else:
        yaw, pitch, roll = map(float, sys.argv[2:])
        pose = b"/head/ypr\0\0\0,fff\0\0\0\0" + struct.pack(">fff", yaw, pitch, 0)
        tilt = b"/roll\0\0\0,f\0\0" + struct.pack(">f", roll)
        bundle = b"#bundle\0" + bytes(8)
        bundle += b"".join(struct.pack(">i", len(part)) + part for part in (pose, tilt))
        for packet in (b"no OSC", pose[:-2], bundle):
            sender.sendto(packet, ("127.0.0.1", int(sys.argv[1])))
