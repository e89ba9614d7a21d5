# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What the installation's scripts need to know about the system.

# The partition that a Raspberry Pi's firmware reads; empty on other boards.
# Other systems have a /boot/config.txt too, but no overlays beside it.
firmware=
if [ -f /boot/firmware/config.txt ]; then
	firmware=/boot/firmware
elif [ -f /boot/config.txt ] && [ -d /boot/overlays ]; then
	firmware=/boot
fi

die() {
	echo "$0: $*" >&2
	exit 1
}

# Fails unless a file can be made in each directory, or in its nearest parent.
require_writable() {
	for directory; do
		while [ ! -d "$directory" ]; do
			directory=$(dirname "$directory")
		done
		[ ! -w "$directory" ] || continue
		mount=$(findmnt -no TARGET -T "$directory" | tail -n 1)
		die "$directory is read-only: run 'sudo mount -o remount,rw $mount', and try again"
	done
}

warn_if_root_is_overlayfs() {
	[ "$(stat -f -c %T /)" != overlayfs ] || cat >&2 <<-END
		Warning: the root file system is an overlay, which may forget this installation
		at the next boot. On Raspberry Pi OS, turn off "Overlay File System" in
		raspi-config, reboot, and install again.
	END
}

# Prints the kernel that must get the module: $KERNEL, or else the running one. In a
# chroot, the running kernel is not one of those installed.
main_kernel() {
	if [ -n "${KERNEL-}" ]; then
		echo "$KERNEL"
	elif [ -d "/lib/modules/$(uname -r)" ]; then
		uname -r
	elif [ -d /lib/modules ]; then
		find /lib/modules/ -mindepth 1 -maxdepth 1 -printf '%f\n' | sort -V | tail -n 1
	fi
}

has_headers() {
	[ -e "/lib/modules/$1/build/Makefile" ]
}

kernels_with_headers() {
	for path in /lib/modules/*; do
		! has_headers "${path##*/}" || echo "${path##*/}"
	done
}

# A metapackage such as linux-image-rpi-v8 or linux-image-6.12-arm64 brings each new
# kernel of a flavour. For those of kernel $1's flavour, this prints the metapackage
# of the headers, as NAME=VERSION, if that is not installed.
missing_header_metapackages() {
	dpkg-query -W -f '${db:Status-Status} ${Package} ${Version}\n' | awk -v release="$1" '
		$1 == "installed" { version[$2] = $3 }
		END {
			for (image in version) {
				headers = flavour = image
				if (!sub(/^linux-image-([0-9]+\.[0-9]+-)?/, "-", flavour) ||
				    flavour ~ /^-[0-9]+\./)
					continue
				sub(/image/, "headers", headers)
				ending = substr(release, length(release) - length(flavour) + 1)
				if (ending == flavour && !(headers in version))
					print headers "=" version[image]
			}
		}' | sort
}

# Prints a file of the firmware's settings, with the files that it includes.
print_config() (
	[ -f "$1" ] && [ "${2:-0}" -lt 8 ] || exit 0
	awk '{ sub(/^[ \t]+/, ""); sub(/[ \t\r]+$/, ""); print }' "$1" |
	while IFS= read -r line; do
		case $line in
		include[[:blank:]]*) print_config "$firmware/${line##*[[:blank:]]}" $((${2:-0} + 1)) ;;
		*) printf '%s\n' "$line" ;;
		esac
	done
)

# Prints each value that the setting $1 of config.txt can have, given its default
# $2. A card may move to another model, so any filter such as [pi4] may apply.
config_values() {
	print_config "$firmware/config.txt" | awk -v name="$1=" -v values="$2" '
		/^\[all\]/ { filtered = never = 0; next }
		/^\[none\]/ { never = 1 }
		/^\[/ { filtered = 1 }
		!never && index($0, name) == 1 {
			values = (filtered ? values "\n" : "") substr($0, length(name) + 1)
		}
		END { print values }'
}

# Prints each path from which the firmware may load the overlay. The firmware
# looks under os_prefix only if it finds a file called README there.
overlay_paths() {
	[ -n "$firmware" ] || return 0
	default=
	! config_values upstream_kernel 0 | grep -qx 1 || default=upstream/

	config_values os_prefix "$default" | while IFS= read -r os; do
		config_values overlay_prefix overlays/ | while IFS= read -r overlays; do
			[ ! -e "$firmware/$os${overlays}README" ] || overlays=$os$overlays
			echo "$firmware/${overlays#/}t6963c.dtbo"
		done
	done | sort -u
}
