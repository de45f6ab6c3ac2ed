/*
 * A maker's program: on one descriptor it draws stripes at 0x3c, and works a fan in all three ways,
 * while a timer keeps interrupting it. Its messages to the fan count up, so a lost or doubled one
 * shows.
 */
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/time.h>
#include <unistd.h>

#define PANEL 0x3c
#define FAN 0x1a
#define NOBODY 0x50
#define FAN_SPEED 0x42
#define MESSAGES 240

#define CHECK(condition) ((condition) ? (void)0 : (perror(#condition), exit(1)))

static int bus;

static void ignore(int number)
{
	(void)number;
}

static int transfer(struct i2c_msg first, struct i2c_msg second)
{
	struct i2c_msg messages[] = { first, second };

	return ioctl(bus, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ messages, 2 });
}

static void draw(void)
{
	/* The daemon never sends commands in this order, so they would be recognised on the bus. */
	static const __u8 set_up[] = { 0x00, 0x81, 0x5b, 0xa1, 0xc8, 0x20, 0x00, 0xaf };
	__u8 stripes[1 + 1024];
	unsigned long functions;

	memset(stripes, 0x0f, sizeof(stripes));
	stripes[0] = 0x40;
	CHECK(ioctl(bus, I2C_SLAVE, PANEL) == 0);
	CHECK(ioctl(bus, I2C_FUNCS, &functions) == 0 && (functions & I2C_FUNC_I2C));
	CHECK(write(bus, set_up, sizeof(set_up)) == sizeof(set_up));
	CHECK(write(bus, stripes, sizeof(stripes)) == sizeof(stripes));
}

static void work_fan(__u8 count)
{
	__u8 speed = 0, no_command[] = { 0x00 };
	struct i2c_msg read_speed = { FAN, I2C_M_RD, 1, &speed };

	CHECK(transfer((struct i2c_msg){ FAN, 0, 1, &count }, read_speed) == 2);
	CHECK(speed == FAN_SPEED);
	count++;
	CHECK(transfer((struct i2c_msg){ PANEL, 0, 1, no_command },
		       (struct i2c_msg){ FAN, 0, 1, &count }) == 2);
	CHECK(transfer((struct i2c_msg){ NOBODY, 0, 1, &count }, read_speed) < 0);
	count++;
	CHECK(ioctl(bus, I2C_SLAVE, FAN) == 0 && write(bus, &count, 1) == 1);
	count++;
	CHECK(ioctl(bus, I2C_SMBUS,
		    &(struct i2c_smbus_ioctl_data){ I2C_SMBUS_WRITE, count, I2C_SMBUS_BYTE,
						    NULL }) == 0);
}

int main(void)
{
	bus = open("/dev/i2c-1", O_RDWR);
	signal(SIGALRM, ignore);
	setitimer(ITIMER_REAL, &(struct itimerval){ { 0, 3000 }, { 0, 3000 } }, NULL);
	for (int count = 0; count < MESSAGES; count += 4) {
		draw();
		work_fan(count);
	}
	setitimer(ITIMER_REAL, &(struct itimerval){ 0 }, NULL);
	for (;;)
		pause();
}
