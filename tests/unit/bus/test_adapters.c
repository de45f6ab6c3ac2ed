#include "bus/i2c_adapter.h"
#include "support/check.h"

static const char *resolved(const char *device)
{
	static struct problem problem;
	static char path[64];

	if (i2c_adapter_resolve(TEST_DATA "/sysfs", device, path, sizeof(path), &problem) < 0)
		return problem.text;
	return path;
}

TEST(a_device_is_a_path_a_number_a_name_or_its_start)
{
	assert_string_equal(resolved("/dev/my-bus"), "/dev/my-bus");
	assert_string_equal(resolved("i2c-7"), "/dev/i2c-7");
	assert_string_equal(resolved("I2C-Tiny-USB"), "/dev/i2c-3");
	assert_string_equal(resolved("port 1"), "/dev/i2c-4");
	assert_contains(resolved("port"), "both /dev/i2c-4 and /dev/i2c-10");
	assert_contains(resolved("tiny"), "no I2C adapter");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		CASE(a_device_is_a_path_a_number_a_name_or_its_start),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
