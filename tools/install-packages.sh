#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Install whichever of the Debian packages in packages.txt are missing.
set -eu

list="$(dirname "$0")/packages.txt"

if ! command -v apt-get >/dev/null; then
	echo "$0: the demo and the tests need Debian 12 or 13" >&2
	exit 1
fi

# Asking for what packages provide too copes with those that were renamed.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Provides}\n' |
	sed -n 's/^installed //p' | tr ', ' '\n')

set --
while read -r package _; do
	case $package in
	'' | '#'*) ;;
	*) echo "$installed" | grep -qxF "$package" || set -- "$@" "$package" ;;
	esac
done <"$list"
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
