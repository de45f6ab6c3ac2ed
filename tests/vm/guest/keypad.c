/* keypad NAME: an input device, until standard input ends. Each line there is "CODE VALUE". */
#include <fcntl.h>
#include <linux/uinput.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
	struct uinput_setup setup = { .id.bustype = BUS_VIRTUAL };
	struct input_event events[] = { { .type = EV_KEY }, { .type = EV_SYN } };
	int fd = open("/dev/uinput", O_WRONLY);

	if (argc != 2 || fd < 0)
		return 1;
	snprintf(setup.name, sizeof(setup.name), "%s", argv[1]);
	ioctl(fd, UI_SET_EVBIT, EV_KEY);
	for (int code = KEY_ESC; code <= KEY_DOWN; code++)
		ioctl(fd, UI_SET_KEYBIT, code);
	if (ioctl(fd, UI_DEV_SETUP, &setup) < 0 || ioctl(fd, UI_DEV_CREATE) < 0)
		return 1;
	while (scanf("%hu %d", &events[0].code, &events[0].value) == 2) {
		if (write(fd, events, sizeof(events)) < 0)
			return 1;
	}
	return 0;
}
