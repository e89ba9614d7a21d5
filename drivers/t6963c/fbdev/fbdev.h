/* SPDX-License-Identifier: GPL-2.0-only */
/* The /dev/fbN front end. */
#ifndef T6963C_FBDEV_H
#define T6963C_FBDEV_H

#include <linux/device.h>
#include <linux/fb.h>

#include "../panel/panel.h"

#define T6963C_FB_COLOURS	16
#define T6963C_FB_PAGES		2

enum t6963c_console_policy {
	T6963C_CONSOLE_OFF,
	T6963C_CONSOLE_ON,
	T6963C_CONSOLE_AUTO,
};

/**
 * struct t6963c_fb - a framebuffer
 * @info: the fbdev core's side of it
 * @panel: the panel, whose reference is held
 * @registered: with the fbdev core
 * @reboot: sends the last drawing before the machine goes down
 * @policy: whether the console belongs here; changes under the console lock
 * @policy_attr: its file in sysfs
 * @colours: the console's colours, as XRGB8888
 * @palette: the pixel values that the console draws with
 * @users: open files; changes under the lock in @info
 * @mapped: by one of them, so that the memory cannot grow
 * @defio: deferred I/O state
 * @collect_pages: the core's deferred I/O work
 * @limit_changed: moves the timer of that work
 * @dirty: rows that may have changed; the console marks them in atomic context
 * @frame_lock: guards what follows, and is held only while pixels are read or moved
 * @frame: the page that is shown
 * @top_row: its first row
 */
struct t6963c_fb {
	struct fb_info *info;
	struct t6963c_panel *panel;
	bool registered;
	struct notifier_block reboot;

	enum t6963c_console_policy policy;
	struct device_attribute policy_attr;
	u32 colours[T6963C_FB_COLOURS];
	u32 palette[T6963C_FB_COLOURS];

	unsigned int users;
	bool mapped;

	struct fb_deferred_io defio;
	work_func_t collect_pages;
	struct notifier_block limit_changed;
	DECLARE_BITMAP(dirty, T6963C_MAX_ROWS);

	struct mutex frame_lock; /* taken after the panel's lock */
	struct t6963c_frame frame;
	u32 top_row;
};

/* fbdev.c */
int devm_t6963c_fb_register(struct device *dev, struct t6963c_panel *panel);
void t6963c_fb_wait_for_destruction(void);

/* file.c */
int t6963c_file_open(struct fb_info *info, int user);
int t6963c_file_release(struct fb_info *info, int user);
ssize_t t6963c_file_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *ppos);
int t6963c_file_mmap(struct fb_info *info, struct vm_area_struct *vma);
int t6963c_file_ioctl(struct fb_info *info, unsigned int command, unsigned long argument);
int t6963c_file_compat_ioctl(struct fb_info *info, unsigned int command, unsigned long argument);

/* console.c */
void t6963c_console_set_palette(struct fb_info *info);
int t6963c_console_setcolreg(unsigned int index, unsigned int red, unsigned int green,
			     unsigned int blue, unsigned int alpha, struct fb_info *info);
void t6963c_console_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void t6963c_console_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void t6963c_console_imageblit(struct fb_info *info, const struct fb_image *image);

/* policy.c */
int devm_t6963c_policy_init(struct device *dev, struct fb_info *info);

/* modes.c */
int t6963c_mode_check(struct fb_var_screeninfo *var, struct fb_info *info);
void t6963c_mode_show_page(struct fb_info *info, u32 top_row);
int t6963c_mode_pan(struct fb_var_screeninfo *var, struct fb_info *info);
bool t6963c_mode_has_second_page(const struct fb_info *info);
void t6963c_mode_drop_second_page(struct fb_info *info);
void t6963c_mode_init(struct fb_info *info, const struct t6963c_config *config);
void t6963c_mode_apply(struct fb_info *info);
u32 t6963c_mode_page_size(const struct fb_info *info);

/* damage.c */
int t6963c_damage_init(struct fb_info *info);
void t6963c_damage_cleanup(struct fb_info *info);
void t6963c_damage_rows(struct fb_info *info, u32 first, u32 count);
void t6963c_damage_bytes(struct fb_info *info, u32 offset, u32 size);
void t6963c_damage_after_last_close(struct fb_info *info);

#endif
