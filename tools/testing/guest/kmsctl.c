// SPDX-License-Identifier: GPL-2.0-only
/*
 * Carry out the steps named on the command line, in order, on the panel's DRM device.
 * A step that begins with '!' must fail, and prints the name of its errno.
 *
 * "kmsctl show=FILE..." shows raw XRGB8888 files, each complete before the next.
 */

#include <signal.h>
#include <stdbool.h>
#include <stdlib.h>
#include <time.h>

#include "check.h"
#include "kms.h"
#include "signals.h"

static struct kms_card card;
/* What the next buffer is to be, and which card is to make it */
static struct drm_mode_fb_cmd2 wanted;
static int allocator;
/* The latest buffer, and the damage to report */
static struct kms_buffer buffer;
static uint32_t previous_fb;
static struct drm_clip_rect clip;
static bool has_mode;

static char contents[1 << 20];

static size_t load(const char *path)
{
	int file = check(open(path, O_RDONLY), path);
	size_t size = check(read(file, contents, sizeof(contents)), path);

	close(file);

	return size;
}

static uint32_t import(uint32_t handle)
{
	struct drm_prime_handle prime = { .handle = handle };

	check(ioctl(allocator, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime), "export");
	check(ioctl(card.fd, DRM_IOCTL_PRIME_FD_TO_HANDLE, &prime), "import");

	return prime.handle;
}

/* The buffer is as large as the file, whatever the framebuffer claims. */
static int add_buffer(const char *path)
{
	size_t size = load(path);

	previous_fb = buffer.fb.fb_id;
	buffer.fb = wanted;
	check(kms_allocate(allocator, &buffer, size), "allocate");
	memcpy(buffer.pixels, contents, size);
	if (allocator != card.fd)
		buffer.fb.handles[0] = import(buffer.dumb.handle);

	return ioctl(card.fd, DRM_IOCTL_MODE_ADDFB2, &buffer.fb);
}

static int set_mode(uint32_t fb)
{
	if (kms_set_crtc(&card, fb))
		return -1;

	has_mode = fb;

	return 0;
}

static int flip(void)
{
	return kms_queue_flip(&card, buffer.fb.fb_id) ?: kms_await_flip(&card);
}

static int flip_often(int count)
{
	while (count--)
		if (flip())
			return -1;

	return 0;
}

/* Flips between the last two buffers, for at least @seconds. */
static int alternate(int seconds)
{
	uint32_t end = card.event.tv_sec + seconds;

	while (card.event.tv_sec <= end)
		if (kms_queue_flip(&card, previous_fb) || kms_await_flip(&card) || flip())
			return -1;

	return 0;
}

static int dirty(void)
{
	struct drm_mode_fb_dirty_cmd request = { .fb_id = buffer.fb.fb_id };

	if (clip.y2) {
		request.num_clips = 1;
		request.clips_ptr = (uintptr_t)&clip;
	}

	return ioctl(card.fd, DRM_IOCTL_MODE_DIRTYFB, &request);
}

/* Moves the picture about in its buffer, and reports that, for at least @seconds. */
static int redraw(int seconds)
{
	time_t end = time(NULL) + seconds;

	while (time(NULL) <= end) {
		memcpy(buffer.pixels, contents + rand() % 64 * sizeof(uint32_t), buffer.dumb.size);
		if (dirty())
			return -1;
	}

	return 0;
}

/* Turns this into an atomic client, which alone is shown the plane. */
static uint32_t find_plane(void)
{
	struct drm_set_client_cap atomic = { DRM_CLIENT_CAP_ATOMIC, 1 };
	uint32_t plane;
	struct drm_mode_get_plane_res planes = { (uintptr_t)&plane, 1 };

	check(ioctl(card.fd, DRM_IOCTL_SET_CLIENT_CAP, &atomic), "atomic");
	check(ioctl(card.fd, DRM_IOCTL_MODE_GETPLANERESOURCES, &planes), "planes");
	if (planes.count_planes != 1)
		errx(1, "%u planes", planes.count_planes);

	return plane;
}

/* An atomic flip, with damage */
static int commit(void)
{
	struct drm_mode_rect damage = { clip.x1, clip.y1, clip.x2, clip.y2 };
	struct drm_mode_create_blob blob = { .data = (uintptr_t)&damage, .length = sizeof(damage) };
	uint32_t plane = find_plane(), count = 2;
	uint32_t properties[] = {
		kms_property(&card, plane, "FB_ID"), kms_property(&card, plane, "FB_DAMAGE_CLIPS"),
	};
	uint64_t values[2] = { buffer.fb.fb_id };
	struct drm_mode_atomic request = {
		.flags = DRM_MODE_ATOMIC_NONBLOCK | DRM_MODE_PAGE_FLIP_EVENT,
		.count_objs = 1,
		.objs_ptr = (uintptr_t)&plane,
		.count_props_ptr = (uintptr_t)&count,
		.props_ptr = (uintptr_t)properties,
		.prop_values_ptr = (uintptr_t)values,
	};

	check(ioctl(card.fd, DRM_IOCTL_MODE_CREATEPROPBLOB, &blob), "damage");
	values[1] = blob.blob_id;

	return ioctl(card.fd, DRM_IOCTL_MODE_ATOMIC, &request) ?: kms_await_flip(&card);
}

/* The plane as given, whether or not it covers the mode */
static int place_plane(const char *value)
{
	struct drm_mode_set_plane request = {
		.plane_id = find_plane(),
		.crtc_id = card.crtc,
		.fb_id = buffer.fb.fb_id,
		.crtc_w = buffer.fb.width,
		.crtc_h = buffer.fb.height,
		.src_w = buffer.fb.width << 16,
		.src_h = buffer.fb.height << 16,
	};

	if (sscanf(value, "%d,%d", &request.crtc_x, &request.crtc_y) != 2)
		errx(2, "%s: not a place", value);

	return ioctl(card.fd, DRM_IOCTL_MODE_SETPLANE, &request);
}

/* As a compositor shares its buffers with its renderer */
static int export(void)
{
	struct drm_prime_handle prime = { .handle = buffer.fb.handles[0] };

	return ioctl(card.fd, DRM_IOCTL_PRIME_HANDLE_TO_FD, &prime);
}

static void print_card(void)
{
	char formats[64] = "";
	struct drm_mode_get_plane plane = {
		.plane_id = find_plane(),
		.count_format_types = sizeof(formats) / 4 - 1,
		.format_type_ptr = (uintptr_t)formats,
	};

	check(ioctl(card.fd, DRM_IOCTL_MODE_GETPLANE, &plane), "plane");
	printf("connectors=%u crtcs=%u connection=%u modes=%u %s %ux%umm %s\n",
	       card.resources.count_connectors, card.resources.count_crtcs,
	       card.connector.connection, card.connector.count_modes, card.mode.name,
	       card.connector.mm_width, card.connector.mm_height, formats);
}

static void print_time(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	printf("%lld\n", now.tv_sec * 1000000000LL + now.tv_nsec);
}

/* Returns false if the step does not describe a later one. */
static bool describe(const char *step, const char *value)
{
	if (!strcmp(step, "format"))
		return memcpy(&wanted.pixel_format, value, strnlen(value, 4));
	if (!strcmp(step, "size"))
		return sscanf(value, "%ux%u", &wanted.width, &wanted.height) == 2;
	if (!strcmp(step, "pitch"))
		return sscanf(value, "%u", &wanted.pitches[0]) == 1;
	if (!strcmp(step, "offset"))
		return sscanf(value, "%u", &wanted.offsets[0]) == 1;
	if (!strcmp(step, "mode"))
		return sscanf(value, "%hux%hu", &card.mode.hdisplay, &card.mode.vdisplay) == 2;
	if (!strcmp(step, "clock"))
		return sscanf(value, "%u", &card.mode.clock) == 1;
	if (!strcmp(step, "totals"))
		return sscanf(value, "%hux%hu", &card.mode.htotal, &card.mode.vtotal) == 2;
	if (!strcmp(step, "flags"))
		return sscanf(value, "%x", &card.mode.flags) == 1;
	if (!strcmp(step, "at"))
		return sscanf(value, "%u,%u", &card.x, &card.y) == 2;
	if (!strcmp(step, "rows"))
		return sscanf(value, "%hu-%hu", &clip.y1, &clip.y2) == 2;

	return false;
}

static int act(const char *step)
{
	if (!strcmp(step, "flip"))
		return flip();
	if (!strcmp(step, "await"))
		return kms_await_flip(&card);
	if (!strcmp(step, "dirty"))
		return dirty();
	if (!strcmp(step, "off"))
		return set_mode(0);
	if (!strcmp(step, "drop"))
		return ioctl(card.fd, DRM_IOCTL_DROP_MASTER, 0);
	if (!strcmp(step, "master"))
		return ioctl(card.fd, DRM_IOCTL_SET_MASTER, 0);
	if (!strcmp(step, "closefb"))
		return kms_close_fb(&card, buffer.fb.fb_id);
	if (!strcmp(step, "export"))
		return export();
	if (!strcmp(step, "crash"))
		return raise(SIGKILL);

	if (!strcmp(step, "info"))
		print_card();
	else if (!strcmp(step, "time"))
		print_time();
	else if (!strcmp(step, "event"))
		printf("%u %u%06u000\n", card.event.sequence, card.event.tv_sec,
		       card.event.tv_usec);
	else
		errx(2, "%s: unknown step, or no value", step);

	return 0;
}

static int act_on(const char *step, const char *value)
{
	if (!strcmp(step, "set") || (!strcmp(step, "show") && !has_mode))
		return add_buffer(value) ?: set_mode(buffer.fb.fb_id);
	if (!strcmp(step, "show"))
		return add_buffer(value) ?: flip();
	if (!strcmp(step, "queue"))
		return add_buffer(value) ?: kms_queue_flip(&card, buffer.fb.fb_id);
	if (!strcmp(step, "commit"))
		return add_buffer(value) ?: commit();
	if (!strcmp(step, "flips"))
		return flip_often(atoi(value));
	if (!strcmp(step, "alternate"))
		return alternate(atoi(value));
	if (!strcmp(step, "redraw"))
		return redraw(atoi(value));
	if (!strcmp(step, "block"))
		return ioctl(card.fd, DRM_IOCTL_WAIT_VBLANK, &(union drm_wait_vblank){
			.request = { .type = _DRM_VBLANK_RELATIVE, .sequence = atoi(value) } });
	if (!strcmp(step, "vblank"))
		return kms_await_vblank(&card, atoi(value));
	if (!strcmp(step, "plane"))
		return place_plane(value);
	if (!strcmp(step, "dpms"))
		return kms_set_dpms(&card, kms_property(&card, card.connector.connector_id, "DPMS"),
				    atoi(value));

	if (!strcmp(step, "copy") && buffer.pixels)
		memcpy(buffer.pixels, contents, load(value));
	else if (!strcmp(step, "pause"))
		usleep(1000 * atoi(value));
	else if (!strcmp(step, "from"))
		allocator = check(kms_open_driver(value), value);
	else if (!strcmp(step, "run") ? system(value) : !describe(step, value))
		errx(1, "%s=%s failed", step, value);

	return 0;
}

int main(int argc, char **argv)
{
	int i;

	setlinebuf(stdout);
	start_signals();
	check(kms_open(&card), "the panel's DRM device");
	wanted = kms_usual_fb(&card);
	allocator = card.fd;
	clip.x2 = UINT16_MAX;

	for (i = 1; i < argc; i++) {
		bool must_fail = argv[i][0] == '!';
		char *value = argv[i] + must_fail, *step = strsep(&value, "=");
		int result = value ? act_on(step, value) : act(step);

		if (!must_fail)
			check(result, step);
		else if (result)
			puts(strerrorname_np(errno));
		else
			errx(1, "step %d, %s, did not fail", i, step);
	}

	return 0;
}
