/* SPDX-License-Identifier: GPL-2.0-only */
/* What a program does with its open file. */
#ifndef T6963C_FILE_H
#define T6963C_FILE_H

#include <linux/fb.h>

int t6963c_file_open(struct fb_info *info, int user);
int t6963c_file_release(struct fb_info *info, int user);
ssize_t t6963c_file_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *ppos);
int t6963c_file_mmap(struct fb_info *info, struct vm_area_struct *vma);
int t6963c_file_ioctl(struct fb_info *info, unsigned int command, unsigned long argument);

#endif
