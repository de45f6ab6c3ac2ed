#include "check.h"

static uint64_t position = 1;

bool picture_is(const struct bitmap *bitmap, const char *const *rows)
{
	struct box lit = lit_box(bitmap);
	bool same = true;

	for (int y = 0; y < bitmap->h; y++) {
		const char *row = *rows ? *rows++ : "";

		for (int x = 0; x < bitmap->w; x++)
			same = same &&
			       bitmap_get(bitmap, x, y) == (x < (int)strlen(row) && row[x] == '#');
	}
	for (int y = 0; !same && y < lit.y + lit.h; y++) {
		for (int x = 0; x < lit.x + lit.w; x++)
			fputc(bitmap_get(bitmap, x, y) ? '#' : '.', stderr);
		fputc('\n', stderr);
	}
	return same;
}

bool text_contains(const char *text, const char *part)
{
	if (!strstr(text, part))
		fprintf(stderr, "no \"%s\" in: %s\n", part, text);
	return strstr(text, part);
}

struct box lit_box(const struct bitmap *bitmap)
{
	struct box box = { 0 };

	for (int y = 0; y < bitmap->h; y++) {
		for (int x = 0; x < bitmap->w; x++) {
			if (bitmap_get(bitmap, x, y))
				box = box_union(box, (struct box){ x, y, 1, 1 });
		}
	}
	return box;
}

void random_seed(uint64_t seed)
{
	position = seed;
}

/* SplitMix64 */
uint64_t random_word(void)
{
	uint64_t word = position += UINT64_C(0x9e3779b97f4a7c15);

	word = (word ^ word >> 30) * UINT64_C(0xbf58476d1ce4e5b9);
	word = (word ^ word >> 27) * UINT64_C(0x94d049bb133111eb);
	return word ^ word >> 31;
}

int random_int(int low, int high)
{
	return low + (int)(random_word() % (uint64_t)(high - low + 1));
}

const char *random_drawing(int right, int down)
{
	static const char *const boxed[] = {
		"'cmd':'rect'",
		"'cmd':'rect','radius':5",
		"'cmd':'rect','radius':9,'fill':true",
		"'cmd':'bar','value':37",
		"'cmd':'graph','values':[3,1,4,1,5,9,2,6]",
		"'cmd':'graph','values':[2,7,1,8],'style':'bars'",
		"'cmd':'text','text':'Some words to wrap','overflow':'wrap','align':'center'",
		"'cmd':'text','text':'Größe 21°C','overflow':'ellipsis','size':20",
	};
	static char text[256];
	int x[3], y[3], w = random_int(0, 90), h = random_int(0, 60), kind = random_int(0, 11);

	for (int i = 0; i < 3; i++) {
		x[i] = random_int(-30, 140) + right;
		y[i] = random_int(-30, 80) + down;
	}
	if (kind == 8)
		snprintf(text, sizeof(text), "'cmd':'line','x1':%d,'y1':%d,'x2':%d,'y2':%d", x[0],
			 y[0], x[1], y[1]);
	else if (kind == 9)
		snprintf(text, sizeof(text), "'cmd':'circle','x':%d,'y':%d,'r':%d,'fill':%d", x[0],
			 y[0], h, w % 2);
	else if (kind == 10)
		snprintf(text, sizeof(text),
			 "'cmd':'polygon','points':[[%d,%d],[%d,%d],[%d,%d],[%d,%d]],'fill':%d",
			 x[0], y[0], x[1], y[1], x[2], y[2], x[1], y[0], w % 2);
	else if (kind == 11)
		snprintf(text, sizeof(text), "'cmd':'icon','name':'cpu','x':%d,'y':%d,'size':%d",
			 x[0], y[0], 8 + h);
	else
		snprintf(text, sizeof(text), "%s,'x':%d,'y':%d,'w':%d,'h':%d", boxed[kind], x[0],
			 y[0], w, h);
	return text;
}
