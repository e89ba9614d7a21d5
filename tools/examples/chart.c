// SPDX-License-Identifier: GPL-2.0-only
/*
 * A live chart of the CPU load. Build it with: gcc chart.c -o chart
 *
 * To chart something else, replace measure() and the title in draw().
 */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/param.h>
#include <time.h>
#include <unistd.h>

#define SAMPLE_MS	250
/* A character has 3x5 dots, and a gap on two sides. */
#define CELL_WIDTH	4
#define CELL_HEIGHT	6
#define TITLE_CELLS	8

struct panel {
	int fd;
	int width, height, depth, stride;
	size_t size;
	uint8_t *mapped;	/* what the driver sends to the panel */
	uint8_t *draft;		/* drawn first, so that the driver finds no half-made picture */
};

static const char characters[] = "0123456789%CPU";
static const char * const shapes[] = {
	"### .#. ##. ##. #.# ### .## ### ### ### #.# .## ##. #.#",
	"#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# ..# #.. #.# #.#",
	"#.# .#. .#. .#. ### ##. ### .#. ### ### .#. #.. ##. #.#",
	"#.# .#. #.. ..# ..# ..# #.# .#. #.# ..# #.. #.. #.. #.#",
	"### ### ### ##. ..# ##. ### .#. ### ##. #.# .## #.. ###",
};

static atomic_int stopped;

static void stop(int number)
{
	stopped = number;
}

/* Returns the percentage of the time since the last call that the CPUs were busy. */
static int measure(void)
{
	static unsigned long long last_busy, last_total;
	unsigned long long user, nice, system, idle, iowait, irq, softirq, busy, total;
	FILE *file = fopen("/proc/stat", "r");
	int percent = 0;

	if (!file || fscanf(file, "cpu %llu %llu %llu %llu %llu %llu %llu",
			    &user, &nice, &system, &idle, &iowait, &irq, &softirq) != 7)
		errx(1, "cannot read /proc/stat");
	fclose(file);

	busy = user + nice + system + irq + softirq;
	total = busy + idle + iowait;
	if (total > last_total)
		percent = 100 * (busy - last_busy) / (total - last_total);
	last_busy = busy;
	last_total = total;

	/* iowait can count backwards. */
	return percent < 100 ? percent : 100;
}

static void open_panel(struct panel *panel)
{
	const char *path = getenv("FRAMEBUFFER") ?: "/dev/fb-t6963c";
	struct fb_var_screeninfo variable;
	struct fb_fix_screeninfo fixed;

	panel->fd = open(path, O_RDWR);
	if (panel->fd < 0 || ioctl(panel->fd, FBIOGET_VSCREENINFO, &variable) ||
	    ioctl(panel->fd, FBIOGET_FSCREENINFO, &fixed))
		err(1, "%s", path);

	panel->width = variable.xres;
	panel->height = variable.yres;
	panel->depth = variable.bits_per_pixel;
	panel->stride = fixed.line_length;
	panel->size = panel->height * panel->stride;
	panel->mapped = mmap(NULL, panel->size, PROT_READ | PROT_WRITE, MAP_SHARED, panel->fd, 0);
	panel->draft = malloc(panel->size);
	if (panel->mapped == MAP_FAILED || !panel->draft)
		err(1, "cannot map %s", path);
}

/* A white pixel turns its dot on, and has all bits set at every depth. */
static void set_dot(struct panel *panel, int x, int y)
{
	int bytes = panel->depth / 8;

	if (x < 0 || x >= panel->width || y < 0 || y >= panel->height)
		return;

	if (panel->depth == 1)
		panel->draft[y * panel->stride + x / 8] |= 1 << x % 8;
	else
		memset(&panel->draft[y * panel->stride + x * bytes], 0xff, bytes);
}

/* In the top right corner */
static void draw_text(struct panel *panel, const char *text, int scale)
{
	int left = panel->width - (int)strlen(text) * CELL_WIDTH * scale;

	for (; *text; text++, left += CELL_WIDTH * scale) {
		const char *found = strchr(characters, *text);

		if (!found)
			continue;

		for (int y = 0; y < (CELL_HEIGHT - 1) * scale; y++)
			for (int x = 0; x < (CELL_WIDTH - 1) * scale; x++)
				if (shapes[y / scale][(found - characters) * 4 + x / scale] == '#')
					set_dot(panel, left + x, y);
	}
}

/* There is a percentage for each column of dots, and the newest is the last. */
static void draw(struct panel *panel, const uint8_t *history)
{
	int scale = 1, bottom = panel->height - 1, span;
	char title[16];

	/* The title may take the whole width, and a quarter of the height. */
	while ((scale + 1) * CELL_WIDTH * TITLE_CELLS <= panel->width &&
	       (scale + 1) * CELL_HEIGHT <= panel->height / 4)
		scale++;
	span = bottom - scale * CELL_HEIGHT;

	memset(panel->draft, 0, panel->size);
	snprintf(title, sizeof(title), "CPU %3d%%", history[panel->width - 1]);
	draw_text(panel, title, scale);

	for (int x = 0; x < panel->width; x++) {
		for (int y = 0; y <= span * history[x] / 100; y++)
			set_dot(panel, x, bottom - y);
		/* Dotted lines at 50% and 100% */
		if (x % 4 == 0) {
			set_dot(panel, x, bottom - span / 2);
			set_dot(panel, x, bottom - span);
		}
	}

	memcpy(panel->mapped, panel->draft, panel->size);
}

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

/* The driver's vsync comes refresh_hz times a second, so no picture is drawn in vain. */
static void wait_for_next_sample(struct panel *panel)
{
	long long period = now_ms() / SAMPLE_MS;
	uint32_t screen = 0;

	while (!stopped && now_ms() / SAMPLE_MS == period)
		if (ioctl(panel->fd, FBIO_WAITFORVSYNC, &screen) && errno != EINTR)
			err(1, "cannot wait for the panel");
}

int main(void)
{
	struct panel panel;
	uint8_t *history;

	open_panel(&panel);
	history = calloc(panel.width, 1);
	if (!history)
		err(1, "calloc");

	signal(SIGINT, stop);
	signal(SIGTERM, stop);
	/* A closed terminal stops the program too, except under nohup. */
	if (signal(SIGHUP, stop) == SIG_IGN)
		signal(SIGHUP, SIG_IGN);

	measure();
	for (wait_for_next_sample(&panel); !stopped; wait_for_next_sample(&panel)) {
		int percent = measure();

		memmove(history, history + 1, panel.width - 1);
		history[panel.width - 1] = MAX(0, MIN(percent, 100));
		draw(&panel, history);
	}

	/* The panel would go on showing figures that are no longer true. */
	memset(panel.mapped, 0, panel.size);

	return 0;
}
