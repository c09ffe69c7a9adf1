"""Two hosts on one machine: network namespaces, joined by a link with a delay.

Not every kernel has netem, so a thread carries the frames between two TAP devices, and holds each for a while.
"""
import collections
import contextlib
import fcntl
import os
import select
import struct
import subprocess
import threading
import time

NETWORK = "192.0.2.0/24"
ADDRESSES = "192.0.2.1", "192.0.2.2"
TUNSETIFF, IFF_TAP, IFF_NO_PI = 0x400454CA, 0x0002, 0x1000


def are_possible():
    probe = "unshare --net --uts ip tuntap add probe mode tap"
    return os.geteuid() == 0 and subprocess.run(probe, shell=True, capture_output=True).returncode == 0


def ip(*words):
    subprocess.run(["ip", *words], check=True)


class Hosts(contextlib.ExitStack):
    """Has `names`, those of the namespaces, and counts in `carried` the bytes that have crossed."""

    def __init__(self, delay):
        super().__init__()
        self.delay = delay
        self.names = [f"vsim{os.getpid()}{side}" for side in "ab"]
        self.carried = 0
        self.closing = threading.Event()

    def connect(self):
        taps = [self.add_host(name, address) for name, address in zip(self.names, ADDRESSES)]
        carrier = threading.Thread(target=self.carry, args=taps)
        carrier.start()
        self.callback(carrier.join)
        self.callback(self.closing.set)

    def add_host(self, name, address):
        ip("netns", "add", name)
        self.callback(ip, "netns", "delete", name)
        # The device lasts as long as this descriptor.
        tap = os.open("/dev/net/tun", os.O_RDWR)
        self.callback(os.close, tap)
        fcntl.ioctl(tap, TUNSETIFF, struct.pack("16sH22x", name.encode(), IFF_TAP | IFF_NO_PI))
        ip("link", "set", name, "netns", name)
        ip("-n", name, "address", "add", f"{address}/24", "dev", name)
        for device in name, "lo":
            ip("-n", name, "link", "set", device, "up")
        return tap

    def carry(self, one, other):
        under_way = collections.deque()
        while not self.closing.is_set():
            pause = max(under_way[0][0] - time.monotonic(), 0) if under_way else 0.1
            for tap in select.select([one, other], [], [], pause)[0]:
                under_way.append((time.monotonic() + self.delay, other if tap == one else one, os.read(tap, 1 << 16)))
            while under_way and under_way[0][0] <= time.monotonic():
                _, tap, frame = under_way.popleft()
                self.carried += os.write(tap, frame)
