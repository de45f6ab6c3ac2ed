"""What a program with a panel driver of its own does, for the code that test_run.py runs.

Its adapter is a plain file. So whatever reaches the kernel is either refused as no ioctl of such a
file, or is written to that file.
"""

import ctypes
import errno
import os
import random

SLAVE, FUNCS, RDWR, PEC, SMBUS = 0x703, 0x705, 0x707, 0x708, 0x720
SET_UP = bytes([0, 0xAE, 0xA1, 0xC8, 0x20, 0, 0x8D, 0x14, 0xAF])
WHOLE_WINDOW = bytes([0, 0x21, 0, 127, 0x22, 0, 7])
KERNEL = -errno.ENOTTY

libc = ctypes.CDLL(None, use_errno=True)


class Message(ctypes.Structure):
    _fields_ = [("address", ctypes.c_uint16), ("flags", ctypes.c_uint16),
                ("length", ctypes.c_uint16), ("buffer", ctypes.c_void_p)]


class MessageList(ctypes.Structure):
    _fields_ = [("messages", ctypes.c_void_p), ("count", ctypes.c_uint32)]


class SmbusCall(ctypes.Structure):
    _fields_ = [("is_read", ctypes.c_uint8), ("command", ctypes.c_uint8),
                ("kind", ctypes.c_uint32), ("data", ctypes.c_void_p)]


def ram(seed):
    return random.Random(seed).randbytes(1024)


class Bus:
    def __init__(self, address=0x3C):
        self.fd = os.open(os.environ["ADAPTER"], os.O_RDWR | os.O_APPEND)
        if address:
            self.aim(address)

    def ioctl(self, request, argument):
        """Gives the result, or minus the error's number."""
        if isinstance(argument, ctypes.Structure):
            argument = ctypes.byref(argument)
        result = libc.ioctl(self.fd, ctypes.c_ulong(request), argument)
        return result if result >= 0 else -ctypes.get_errno()

    def aim(self, address):
        return self.ioctl(SLAVE, ctypes.c_ulong(address))

    def transfer(self, *messages):
        """Each is an address, and bytes to write or a ctypes buffer to read into."""
        buffers = [ctypes.create_string_buffer(data, len(data)) if isinstance(data, bytes) else data
                   for _, data in messages]
        array = (Message * len(messages))(*(
            Message(address, not isinstance(data, bytes), len(data), ctypes.addressof(buffer))
            for (address, data), buffer in zip(messages, buffers)))
        return self.ioctl(RDWR, MessageList(ctypes.addressof(array), len(messages)))

    def smbus(self, kind, command, data=b"", is_read=False):
        self.block = ctypes.create_string_buffer(data, 34)
        return self.ioctl(SMBUS, SmbusCall(is_read, command, kind, ctypes.addressof(self.block)))

    def by_write(self, message):
        assert os.write(self.fd, message) == len(message)

    def by_transfer(self, message):
        assert self.transfer((0x3D, message)) == 1

    def by_blocks(self, message):
        for at in range(1, len(message), 32):
            part = message[at:at + 32]
            assert self.smbus(8, message[0], bytes([len(part)]) + part) == 0

    def by_bytes(self, message):
        for byte in message[1:]:
            assert self.smbus(2, message[0], bytes([byte])) == 0

    def by_control_bytes(self, message):
        self.by_write(b"".join(bytes([message[0] | 0x80, byte]) for byte in message[1:]))

    def draw(self, seed, way="by_write"):
        for message in SET_UP, WHOLE_WINDOW, b"\x40" + ram(seed):
            getattr(self, way)(message)
