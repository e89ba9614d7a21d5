// SPDX-License-Identifier: GPL-2.0-only
/*
 * Make the last close of a framebuffer behave as in other kernels. Debian's flush the
 * deferred I/O work there. Early 6.1 kernels cancel it, and Raspberry Pi's leave it
 * alone unless mapped pages are dirty.
 */

#include <linux/kallsyms.h>
#include <linux/kprobes.h>
#include <linux/module.h>
#include <linux/workqueue.h>

static bool cancels;
module_param(cancels, bool, 0444);
MODULE_PARM_DESC(cancels, "Cancel the work, instead of leaving it alone");

static unsigned int closes;
module_param(closes, uint, 0444);
MODULE_PARM_DESC(closes, "Counts the flushes that were replaced");

static bool lastclose_instead_of_flush(struct delayed_work *work)
{
	closes++;

	return cancels && cancel_delayed_work_sync(work);
}

static int lastclose_redirect(struct kprobe *probe, struct pt_regs *regs)
{
	char caller[KSYM_SYMBOL_LEN];

	sprint_symbol_no_offset(caller, procedure_link_pointer(regs));
	if (!strstarts(caller, "fb_") || strstr(caller, "fsync"))
		return 0;

	instruction_pointer_set(regs, (unsigned long)lastclose_instead_of_flush);

	return 1;
}

static struct kprobe lastclose_probe = {
	.symbol_name = "flush_delayed_work",
	.pre_handler = lastclose_redirect,
};

static int __init lastclose_init(void)
{
	return register_kprobe(&lastclose_probe);
}
module_init(lastclose_init);

static void __exit lastclose_exit(void)
{
	unregister_kprobe(&lastclose_probe);
}
module_exit(lastclose_exit);

MODULE_DESCRIPTION("Other kernels' last close of a framebuffer");
MODULE_LICENSE("GPL");
