#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# install.sh install|uninstall PACKAGES, from the top of the source tree. PACKAGES
# lists what t6963ctl needs. KERNEL names the release that must get the module; by
# default the running one.
#
# An installation first checks the system, then builds everything in a scratch
# directory, and only then replaces the earlier version. If that last step fails,
# the earlier version comes back from a backup.
set -eu

# shellcheck source=packaging/system.sh
. packaging/system.sh

name=t6963c-fb
prefix=/usr/local
lib=$prefix/lib/$name
rules=/etc/udev/rules.d
fonts=/usr/share/consolefonts
registry=/var/lib/dkms/$name
version=$(packaging/version.sh)

check_system() {
	[ "$(id -u)" -eq 0 ] || die "this needs root: run 'sudo make $1'"
	[ ! -e /usr/lib/$name ] ||
		die "the Debian package is installed: run 'sudo apt remove $name-dkms'"
	require_writable /usr/src /lib/modules $registry $lib $prefix/bin $rules $fonts
	packaging/place-overlay check
}

require_headers() {
	[ -n "$1" ] || die "no kernel is installed in /lib/modules"
	has_headers "$1" ||
		echo "linux-headers-$1" | packaging/install-packages.sh - ||
		die "there are no headers for Linux $1. Run 'sudo apt full-upgrade'," \
			"reboot and try again. For a kernel of your own or from rpi-update," \
			"point /lib/modules/$1/build at its build tree." \
			"For a 64-bit kernel under a 32-bit OS, see Documentation/install.md."
}

# Only in the version of the kernel's metapackage, as newer headers may depend on a newer
# kernel. If the archive has dropped that version, next-steps names the package.
install_header_metapackages() {
	for package in $(missing_header_metapackages "$1"); do
		echo "$package" | packaging/install-packages.sh - || true
	done
}

# Prints the oldest version that DKMS knows, if any.
oldest_version() {
	for entry in "$registry"/[0-9]*; do
		[ ! -d "$entry" ] || echo "${entry##*/}"
	done | sort -V | head -n 1
}

# If this fails, udev still reads the rules at the next boot.
reload_udev() {
	[ ! -e /run/udev/control ] || udevadm control --reload || true
}

# A user may keep a clone in /usr/src under the name of our copy. Our copy holds only
# the modules' source, all of it older than the installed place-overlay. Since 1.2,
# $lib/source also links to it.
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
	entry=$registry/$1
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

# Prints the files that are installed beside the modules, their source and the overlay.
own_files() {
	for rule in packaging/*.rules; do
		echo "$rules/${rule##*/}"
	done
	printf '%s\n' $lib/source $lib/t6963c.dtbo $lib/system.sh $lib/next-steps \
		$lib/place-overlay $lib/refresh-initramfs $fonts/t6963c-*.psf.gz \
		$prefix/bin/t6963ctl $prefix/share/man/man1/t6963ctl.1 \
		$prefix/share/bash-completion/completions/t6963ctl
}

installed_modules() {
	find "/lib/modules/${1-}" -name 't6963c-fb.ko*' -o -name 't6963c-drm.ko*'
}

remove_files() {
	remove_sources
	own_files | xargs rm -f
	rmdir $lib 2>/dev/null || true
}

# DKMS gets a tree of its own, as the system's may hold a build of this same version.
build_modules() {
	dkms build "$name/$version" -k "$1" --dkmstree "$scratch/dkms" && return
	tail -n 20 "$scratch/dkms/$name/$version/build/make.log" >&2 2>/dev/null || true
	return 1
}

# Outside the clone, to leave no file of root's there. Sets $kernels to those that
# have got modules.
build() {
	make BUILD="$scratch" DESTDIR="$scratch/trial" stage
	mkdir "$scratch/dkms"
	dkms add "$name/$version" --sourcetree "$scratch/trial/usr/src" --dkmstree "$scratch/dkms"
	build_modules "$kernel" || die "the driver does not build for Linux $kernel, so nothing" \
		"was installed. It needs Linux 6.1 or later, with CONFIG_FB_DEFERRED_IO."
	kernels=$kernel

	# An upgrade may have brought a kernel that has not been booted yet.
	for other in $(kernels_with_headers); do
		[ "$other" != "$kernel" ] || continue
		if build_modules "$other"; then
			kernels="$kernels $other"
		elif [ -n "$(installed_modules "$other")" ]; then
			die "Linux $other would lose its driver, so nothing was installed." \
				"Repair or remove that kernel's headers, and try again."
		else
			echo "$0: Linux $other gets no module" >&2
		fi
	done
}

back_up() {
	{
		own_files
		installed_modules
		printf '%s\n' $registry "$tree/$name-$version"
		for source in /usr/src/"$name"-[0-9]* "$lib/$name"-[0-9]*; do
			! is_our_copy "$source" || echo "$source"
		done
	} | sort -u >"$scratch/replaced"

	while read -r path; do
		[ -e "$path" ] || [ -L "$path" ] || continue
		mkdir -p "$scratch/backup${path%/*}"
		cp -a "$path" "$scratch/backup$path"
	done <"$scratch/replaced"
}

# Goes on after an error, to bring back as much as it can.
restore() {
	trap '' HUP INT PIPE TERM
	set +e
	complete=true
	{ own_files; installed_modules; cat "$scratch/replaced"; } | xargs -d '\n' rm -rf
	rmdir $lib 2>/dev/null
	while read -r path; do
		[ -e "$scratch/backup$path" ] || [ -L "$scratch/backup$path" ] || continue
		mkdir -p "${path%/*}" && cp -aT "$scratch/backup$path" "$path" || complete=false
	done <"$scratch/replaced"
	for release in $({ installed_modules | cut -d/ -f4; echo "$kernels"; } | xargs -n 1 | sort -u)
	do
		depmod "$release" || complete=false
	done

	$complete || die "the installation failed, and the earlier version could not be put" \
		"back. Its files are in $scratch/backup."
	rm -rf "$scratch"
	die "the installation failed, and has been undone"
}

replace() {
	remove_files
	make BUILD="$scratch" PREFIX=$prefix RULES=$rules source="$tree/$name-$version" stage
	ln -s "$tree/$name-$version" $lib/source
	dkms add "$name/$version" --sourcetree "$tree"
	for release in $kernels; do
		cp -a "$scratch/dkms/$name/$version/$release" "$registry/$version"
		dkms install "$name/$version" -k "$release"
	done
	# Last, as it needs no backup: the overlay is replaced by a rename.
	$lib/place-overlay add
}

install() {
	warn_if_root_is_overlayfs
	kernel=$(main_kernel)
	earlier=$(oldest_version)
	tree=$(source_tree)
	packaging/install-packages.sh packaging/packages.txt "$1"
	require_headers "$kernel"
	install_header_metapackages "$kernel"

	scratch=$(mktemp -d)
	trap 'rm -rf "$scratch"' EXIT
	trap 'exit 1' HUP INT PIPE TERM
	build
	back_up
	trap restore EXIT
	replace
	trap 'rm -rf "$scratch"' EXIT

	# On Debian, a new initramfs brings a new config.txt, so read that file first.
	advice=$($lib/next-steps "$PWD/Documentation" "$earlier")
	reload_udev
	packaging/refresh-initramfs
	printf '\n%s\n' "$advice"
}

uninstall() {
	[ ! -e $lib/place-overlay ] || packaging/place-overlay remove
	remove_files
	reload_udev
	packaging/refresh-initramfs
}

check_system "$1"
"$@"
