# SPDX-License-Identifier: GPL-2.0-only
# Out of tree, no kernel configuration knows the driver's symbol.
export CONFIG_FB_T6963C := m

obj-m += drivers/t6963c/
