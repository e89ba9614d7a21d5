#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
sed -n 's/^PACKAGE_VERSION="\(.*\)"/\1/p' "$(dirname "$0")/../dkms.conf"
