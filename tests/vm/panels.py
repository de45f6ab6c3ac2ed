"""Decodes the board's record into what the panels on it would show."""

from PIL import Image

RESET, DC, VCC, VDD, WR = 25, 24, 17, 27, 23
FAN = 0x1A
DATA_LINES = 5, 6, 12, 13, 16, 19, 20, 21
ARGUMENTS = {0x21: 2, 0x22: 2, 0xA3: 2, **dict.fromkeys(
    (0x20, 0x23, 0x81, 0x8D, 0xA8, 0xAD, 0xD3, 0xD5, 0xD6, 0xD9, 0xDA, 0xDB), 1)}
HORIZONTAL, VERTICAL, PAGE = range(3)


class Panel:
    """A 128x64 SSD1306, upright and not scrolling."""

    def __init__(self):
        self.ram = [bytearray(b"\x5a" * 128) for _ in range(8)]
        self.registers = {0x20: PAGE, 0x8D: 0x10}
        self.columns, self.pages = (0, 127), (0, 7)
        self.column = self.page = self.start_line = 0
        self.on = False
        self.pending = []

    @property
    def pumping(self):
        return self.registers[0x8D] == 0x14

    def command(self, byte):
        """Returns the name of a change of power, if this is one."""
        self.pending.append(byte)
        opcode, *arguments = self.pending
        if len(arguments) < ARGUMENTS.get(opcode, 0):
            return None
        self.pending = []
        was_on, was_pumping = self.on, self.pumping
        if opcode < 0x10:
            self.column = self.column & 0xF0 | opcode
        elif opcode < 0x20:
            self.column = self.column & 0x0F | (opcode & 0x0F) << 4
        elif opcode == 0x21:
            self.columns, self.column = tuple(arguments), arguments[0]
        elif opcode == 0x22:
            self.pages, self.page = tuple(arguments), arguments[0]
        elif 0x40 <= opcode < 0x80:
            self.start_line = opcode - 0x40
        elif 0xB0 <= opcode < 0xB8:
            self.page = opcode - 0xB0
        elif opcode in (0xAE, 0xAF):
            self.on = opcode == 0xAF
        elif arguments:
            self.registers[opcode] = arguments[0]
        if self.on != was_on:
            return "display on" if self.on else "display off"
        if self.pumping != was_pumping:
            return "pump on" if self.pumping else "pump off"
        return None

    def data(self, byte):
        self.ram[self.page][self.column % 128] = byte
        mode = self.registers[0x20]
        column_wraps, page_wraps = self.column == self.columns[1], self.page == self.pages[1]
        if mode == PAGE or mode == HORIZONTAL or page_wraps:
            self.column = self.columns[0] if column_wraps else self.column + 1
        if mode == VERTICAL or (mode == HORIZONTAL and column_wraps):
            self.page = self.pages[0] if page_wraps else self.page + 1

    def glass(self):
        picture = Image.new("1", (128, 64))
        for y in range(64 if self.on and self.pumping else 0):
            page, bit = divmod((y + self.start_line) % 64, 8)
            for x in range(128):
                picture.putpixel((x, y), 255 * (self.ram[page][x] >> bit & 1))
        return picture


class Board:
    """Panels at both I2C addresses, on SPI, and on an 8080 bus."""

    def __init__(self, path):
        self.record = open(path, "rb")
        self.unfinished = b""
        self.panels = {name: Panel() for name in (0x3C, 0x3D, "spi", "8080")}
        self.levels = dict.fromkeys(range(32), 0)
        self.three_wire = False
        self.messages = {FAN: [], 0x3C: [], 0x3D: []}
        self.events = []  # milliseconds and name

    def catch_up(self):
        *lines, self.unfinished = (self.unfinished + self.record.read()).split(b"\n")
        for line in lines:
            time, kind, place, content = line.decode().split(" ")
            self.now = int(time)
            getattr(self, "take_" + kind)(int(place), bytes.fromhex(content))
        return self

    def glass(self, name=0x3C):
        return self.catch_up().panels[name].glass()

    def receive(self, name, is_data, byte):
        event = self.panels[name].data(byte) if is_data else self.panels[name].command(byte)
        if event:
            self.events.append((self.now, event))

    def take_i2c(self, address, message):
        self.messages[address].append(message)
        if address == FAN:
            return
        while message:
            end = 2 if message[0] & 0x80 else len(message)
            for byte in message[1:end]:
                self.receive(address, message[0] & 0x40, byte)
            message = message[end:]

    def take_spi(self, _, message):
        words = [self.levels[DC] << 8 | byte for byte in message]
        if self.three_wire:
            bits = "".join(f"{byte:08b}" for byte in message)
            words = [int(bits[at:at + 9], 2) for at in range(0, len(bits) - 8, 9)]
        for word in words:
            self.receive("spi", word >> 8, word & 0xFF)

    def take_gpio(self, line, content):
        if self.levels[line] == content[0]:
            return
        self.levels[line] = content[0]
        names = {RESET: "reset", VCC: "vcc", VDD: "vdd"}
        if line in names:
            self.events.append((self.now, f"{names[line]} {'high' if content[0] else 'low'}"))
        if line == WR and content[0]:
            byte = sum(self.levels[data] << bit for bit, data in enumerate(DATA_LINES))
            self.receive("8080", self.levels[DC], byte)
