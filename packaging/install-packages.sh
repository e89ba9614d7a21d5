#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Install whichever of the Debian packages in the given lists are missing.
set -eu

if ! command -v apt-get >/dev/null; then
	echo "$0: this needs Raspberry Pi OS or Debian, 12 or later" >&2
	exit 1
fi

# Asking for what packages provide too copes with those that were renamed.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
	sed -n 's/^installed //p' | tr ', ' '\n')

wanted=$(sed 's/#.*//' "$@")
set --
for package in $wanted; do
	echo "$installed" | grep -qxF "$package" || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

apt_get() {
	set -- env DEBIAN_FRONTEND=noninteractive \
		apt-get -q -o DPkg::Lock::Timeout=600 "$@"
	[ "$(id -u)" -eq 0 ] || set -- sudo "$@"
	"$@"
}

echo "Installing missing packages with apt-get: $*"
apt_get update
apt_get install -y --no-install-recommends "$@"
