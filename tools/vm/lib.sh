# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# What the rig's scripts share: directories, the cache and the Debian archive.

set -euo pipefail
shopt -s inherit_errexit nullglob

TOP=$(realpath "${BASH_SOURCE[0]%/*}/../..")
BUILD=$(realpath -m "${BUILD:-$TOP/build}")
CACHE=$(realpath -m "${VFD_CACHE:-$HOME/.cache/noritake-vfd}")
JOBS=${VFD_JOBS:-$(nproc)}
PATH=$PATH:/usr/sbin:/sbin
export BUILD JOBS

# The options of a make that called us are not meant for the ones we call.
unset MAKEFLAGS MFLAGS MAKELEVEL

note() {
	echo "${0##*/}: $*" >&2
}

die() {
	note "$@"
	exit 1
}

need() {
	"$TOP/tools/need" "$@"
}

# attempt COMMAND...: run COMMAND up to its first error, and set attempt_status.
# Under "if" or "||" the shell would carry on past errors inside COMMAND.
# shellcheck disable=SC2034 # the caller reads it
attempt() {
	set +e
	(set -e; "$@")
	attempt_status=$?
	set -e
}

# digest: a short name for what is on standard input.
digest() {
	sha256sum | cut -c 1-12
}

# locked FILE COMMAND...: run COMMAND in a subshell that holds FILE's lock.
locked() (
	mkdir -p "${1%/*}"
	exec {lock}>>"$1"
	flock -w 7200 "$lock" || die "gave up waiting for $1"
	"${@:2}"
)

# cached NAME COMMAND...: print the directory of cache entry NAME. If it is not
# complete, COMMAND first makes it, running in that directory.
cached() {
	local entry=$CACHE/$1

	[[ -e $entry/.complete ]] ||
		locked "$entry.lock" fill_entry "$entry" "${@:2}" >&2
	echo "$entry"
}

fill_entry() {
	[[ ! -e $1/.complete ]] || return 0
	note "preparing $1"
	[[ -e $1/.resumable ]] || rm -rf "$1"
	mkdir -p "$1"
	cd "$1" || exit
	"${@:2}"
	touch .complete
}

# mirror SUITE_PATTERN: where this machine's apt gets a matching Debian suite.
mirror() {
	# shellcheck disable=SC2016 # apt expands these
	local format='$(RELEASE) $(REPO_URI)'

	{
		apt-get indextargets --format "$format" 'Origin: Debian'
		apt-get indextargets --format "$format" --no-release-info \
			'Component: main'
	} | awk -v suite="^($1)\$" '$1 ~ suite && !found++ { print $2 }'
}

# apt_sources SUITE[+COMPONENT]: the default component is main.
apt_sources() {
	local main security component=main

	main=$(mirror 'bookworm|trixie|stable|oldstable')
	security=$(mirror '.*-security')
	[[ $main ]] || die "apt's configuration names no Debian mirror"
	[[ $1 != *+* ]] || component=${1#*+}
	echo "deb $main ${1%+*} $component"
	# Linux 6.12 is only there. A machine without it gets its mirror's sibling.
	if [[ $1 == bookworm ]]; then
		echo "deb ${security:-${main%/}-security} $1-security main"
	fi
}

# archive SUITE ARCH apt-get|apt-cache ARGUMENT...: run apt on a private state
# in which nothing is installed, leaving the machine's own set-up alone.
archive() {
	locked "$CACHE/apt/$1-$2.lock" private_apt "$@"
}

private_apt() {
	local state=$CACHE/apt/$1-$2
	local options=(
		-o "APT::Architecture=$2" -o "APT::Architectures=$2"
		-o "APT::Sandbox::User=$(id -un)" -o Acquire::Languages=none
		-o Acquire::Retries=3 -o "Dir::Cache=$state/cache"
		-o "Dir::State=$state" -o "Dir::State::status=$state/status"
		-o "Dir::Etc::sourcelist=$state/sources.list"
		-o Dir::Etc::sourceparts=-
	)

	# Old lists name versions that have left the archive.
	if [[ ! $(find "$state/updated" -mmin -360 2>/dev/null) ]]; then
		mkdir -p "$state/lists/partial" "$state/cache"
		: >"$state/status"
		apt_sources "$1" >"$state/sources.list"
		apt-get "${options[@]}" -qq --error-on=any update >&2
		touch "$state/updated"
	fi
	"$3" "${options[@]}" "${@:4}"
}

# dependency SUITE ARCH PACKAGE PATTERN: PACKAGE's first dependency to match.
dependency() {
	archive "$1" "$2" apt-cache depends "$3" |
		awk -v name="$4" '/Depends:/ && $2 ~ name && !found++ { print $2 }
				  END { exit !found }' ||
		die "$3 ($1, $2) depends on nothing like $4"
}

# unpack SUITE ARCH PACKAGE...: unpack packages into the current directory.
unpack() {
	archive "$1" "$2" apt-get -qq download "${@:3}"
	unpack_debs .
}

unpack_debs() {
	local deb

	for deb in "$1"/*.deb; do
		dpkg-deb -x "$deb" .
		rm "$deb"
	done
}

# toolchain ARCH: install the compiler for a Debian architecture, and print the
# variables that make the kernel's build use it.
toolchain() {
	local arch triplet

	case $1 in
	arm64) arch=arm64 triplet=aarch64-linux-gnu ;;
	armhf) arch=arm triplet=arm-linux-gnueabihf ;;
	amd64) arch=x86 triplet=x86_64-linux-gnu ;;
	*) die "unknown architecture '$1' (known: arm64 armhf amd64)" ;;
	esac
	if [[ $1 == "$(dpkg --print-architecture)" ]]; then
		need make gcc libc6-dev
	else
		need make "gcc-${triplet//_/-}" "libc6-dev-$1-cross"
	fi
	printf '%s\n' "ARCH=$arch" "CROSS_COMPILE=$triplet-"
}

# pack: write the current directory to standard output as an initramfs.
pack() {
	find . -mindepth 1 | cpio --quiet -o -H newc -R 0:0
}
