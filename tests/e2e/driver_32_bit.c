/* A 32-bit x86 program that needs no C library, so that any x86 compiler can build it. */
#include <stdint.h>

enum {
	CALL_EXIT = 1,
	CALL_WRITE = 4,
	CALL_IOCTL = 54
};
enum {
	SLAVE = 0x703,
	RDWR = 0x707,
	SMBUS = 0x720
};
enum {
	ADAPTER = 0,
	WORD_DATA = 3
};

static int call(int number, uintptr_t first, uintptr_t second, uintptr_t third)
{
	__asm__ volatile("int $0x80"
			 : "+a"(number)
			 : "b"(first), "c"(second), "d"(third)
			 : "memory");
	return number;
}

void start(void);

/* Its standard input is the adapter. It lights three columns, in the three ways. */
void start(void)
{
	static uint8_t set_up[] = { 0x00, 0xa1, 0xc8 }, first[] = { 0x40, 0x01 };
	static uint8_t second[] = { 0x40, 0x03 }, word[] = { 0x07, 0x00 }, status;
	static struct {
		uint16_t address, flags, length;
		uint8_t *buffer;
	} messages[] = { { 0x3c, 0, 2, second }, { 0x3c, 1, 1, &status } };
	static struct {
		void *messages;
		uint32_t count;
	} list = { messages, 2 };
	static struct {
		uint8_t is_read, command;
		uint32_t kind;
		uint8_t *data;
	} smbus = { 0, 0x40, WORD_DATA, word };

	call(CALL_IOCTL, ADAPTER, SLAVE, 0x3c);
	call(CALL_WRITE, ADAPTER, (uintptr_t)set_up, sizeof(set_up));
	call(CALL_WRITE, ADAPTER, (uintptr_t)first, sizeof(first));
	call(CALL_IOCTL, ADAPTER, RDWR, (uintptr_t)&list);
	call(CALL_IOCTL, ADAPTER, SMBUS, (uintptr_t)&smbus);
	call(CALL_EXIT, status, 0, 0);
}
