#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# install.sh install|uninstall, from the top of the source tree. KERNEL names
# the release that must get the module; by default the running one.
set -eu

name=t6963c-fb
prefix=/usr/local
lib=$prefix/lib/$name
rules=/etc/udev/rules.d
version=$(packaging/version.sh)

die() {
	echo "$0: $*" >&2
	exit 1
}

# In a chroot, the running kernel is not one of those installed.
main_kernel() {
	if [ -d "/lib/modules/$(uname -r)" ]; then
		uname -r
	else
		find /lib/modules/ -mindepth 1 -maxdepth 1 -printf '%f\n' | sort -V | tail -n 1
	fi
}

require_headers() {
	[ -n "$1" ] || die "no kernel is installed in /lib/modules"
	[ -e "/lib/modules/$1/build/Makefile" ] ||
		echo "linux-headers-$1" | packaging/install-packages.sh - ||
		die "there are no headers for Linux $1. Run 'sudo apt full-upgrade'," \
			"reboot and try again. For a kernel of your own or from rpi-update," \
			"point /lib/modules/$1/build at its build tree." \
			"For a 64-bit kernel under a 32-bit OS, see Documentation/install.md."
}

reload_udev() {
	[ ! -e /run/udev/control ] || udevadm control --reload
}

# DKMS users keep clones under the same names. Our copy holds only what builds
# the modules, and place-overlay was installed after all of it. Up to 1.1, no
# link was made to it.
is_our_copy() {
	[ ! -L $lib/source ] || [ "$(readlink $lib/source)" = "$1" ] || return
	[ ! -L "$1" ] && [ -f $lib/place-overlay ] &&
		grep -qsxF "PACKAGE_VERSION=\"${1##*/"$name"-}\"" "$1/dkms.conf" &&
		[ -z "$(find "$1" ! -type d \( ! -type f -o -newer $lib/place-overlay -o \
			! \( -name dkms.conf -o -name Kbuild -o -name '*.[ch]' \) \))" ]
}

# Prints the directory for this version's copy.
source_tree() {
	for tree in /usr/src $lib; do
		source=$tree/$name-$version
		if is_our_copy "$source" || { [ ! -e "$source" ] && [ ! -L "$source" ]; }; then
			echo "$tree"
			return
		fi
	done
	die "$source has been changed since it was installed: move it away"
}

unregister() {
	entry=/var/lib/dkms/$name/$1
	[ -d "$entry" ] || return 0
	# DKMS cannot remove a module whose source has gone.
	[ -f "$entry/source/dkms.conf" ] || ln -sfn "$PWD" "$entry/source"
	dkms remove "$name/$1" --all
}

remove_sources() {
	unregister "$version"
	for source in /usr/src/"$name"-[0-9]* "$lib/$name"-[0-9]*; do
		if is_our_copy "$source"; then
			unregister "${source##*/"$name"-}"
			rm -r "$source"
		elif [ -e "$source" ]; then
			echo "Leaving $source alone: it is not as 'make install' leaves it."
		fi
	done
}

remove_files() {
	remove_sources
	[ ! -x $lib/place-overlay ] || $lib/place-overlay remove
	rm -f $lib/source $lib/t6963c.dtbo $lib/place-overlay $lib/refresh-initramfs \
		$prefix/bin/t6963ctl $prefix/share/man/man1/t6963ctl.1 \
		$prefix/share/bash-completion/completions/t6963ctl
	rmdir $lib 2>/dev/null || true
	for rule in packaging/*.rules; do
		rm -f "$rules/${rule##*/}"
	done
	reload_udev
}

uninstall() {
	remove_files
	packaging/refresh-initramfs
}

install() {
	kernel=${KERNEL:-$(main_kernel)}
	tree=$(source_tree)
	packaging/install-packages.sh packaging/packages.txt tools/t6963ctl/packages.txt
	require_headers "$kernel"

	# Build first, and outside the clone: a failure must leave an earlier version
	# in place, and no file of root's behind. One object shows that the kernel
	# is fit, as DKMS would skip an unfit one without saying why.
	scratch=$(mktemp -d)
	trap 'rm -rf "$scratch"' EXIT
	make BUILD="$scratch" DESTDIR="$scratch/trial" stage
	make -C "/lib/modules/$kernel/build" M="$scratch/trial/usr/src/$name-$version" \
		drivers/t6963c/probe.o

	remove_files
	make BUILD="$scratch" PREFIX=$prefix RULES=$rules source="$tree/$name-$version" stage
	ln -s "$tree/$name-$version" $lib/source
	dkms add "$name/$version" --sourcetree "$tree"
	dkms install "$name/$version" -k "$kernel"

	# An upgrade may have brought a kernel that has not been booted yet.
	for build in /lib/modules/*/build/Makefile; do
		other=$(echo "$build" | cut -d/ -f4)
		[ "$other" = "$kernel" ] || dkms install "$name/$version" -k "$other" ||
			echo "$0: Linux $other gets no module" >&2
	done

	reload_udev
	packaging/refresh-initramfs
	$lib/place-overlay add
}

[ "$(id -u)" -eq 0 ] || die "this needs root: run 'sudo make $1'"
[ ! -e /usr/lib/$name ] || die "the Debian package is installed: run 'sudo apt remove $name-dkms'"
"$1"
