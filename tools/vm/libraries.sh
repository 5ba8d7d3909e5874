# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
#
# The libraries and fonts of the guest's vfdctl. Each megabyte slows each boot, so the
# guest gets the files that are used and not whole packages.

readonly GUEST_LIB=usr/lib/aarch64-linux-gnu
readonly PIXBUF_DIR=$GUEST_LIB/gdk-pixbuf-2.0/2.10.0

RUNTIME_PACKAGES=(libraqm0 libfontconfig1 fonts-dejavu-core librsvg2-common webp-pixbuf-loader)
HEADER_PACKAGES=(
	libc6-dev linux-libc-dev libstb-dev libfontconfig-dev libfreetype-dev libraqm-dev
	libgdk-pixbuf-2.0-dev libglib2.0-dev
)
ENCODINGS=(ISO8859-{1,2,5,7,9,15} CP125{0,1,2} KOI8-R IBM{437,850} UTF-{16,32} SJIS CP932 GBK BIG5)

# copy_library FILE ROOT: copy it from sysroot/ to ROOT, with the libraries that it needs.
copy_library() {
	local needed

	[[ ! -e $2/$1 ]] || return 0
	install -D "sysroot/$1" "$2/$1"
	for needed in $(aarch64-linux-gnu-readelf -d "$2/$1" |
			sed -n 's/.*(NEEDED).*\[\(lib.*\)\]/\1/p'); do
		if [[ -e sysroot/$GUEST_LIB/$needed ]]; then
			copy_library "$GUEST_LIB/$needed" "$2"
		else
			copy_library "${GUEST_LIB#usr/}/$needed" "$2"
		fi
	done
}

# The program that would write this list runs only in the guest. vfdctl asks by name.
add_pixbuf_loaders() {
	local name file

	mkdir -p "libraries/$PIXBUF_DIR"
	for name in bmp gif svg webp xbm; do
		file=$PIXBUF_DIR/loaders/libpixbufloader-$name.so
		copy_library "$file" libraries
		printf '"/%s"\n"%s" 6 "gdk-pixbuf" "%s" "LGPL"\n""\n""\n\n' "$file" $name $name
	done >"libraries/$PIXBUF_DIR/loaders.cache"
}

# libxml2 links with ICU, whose 30 MB of tables serve only encodings that glibc lacks.
empty_icu_tables() {
	local file name

	for file in "libraries/$GUEST_LIB"/libicudata.so.*; do
		name=${file##*/}
		echo "const char icudt${name##*.}_dat[64];" |
			aarch64-linux-gnu-gcc -shared -nostdlib "-Wl,-soname,$name" -o "$file" -x c -
	done
}

# Makes sysroot/ to build against, libc/ for every guest, and libraries.cpio.
fetch_libraries() {
	local name

	mkdir -p debs/partial sysroot libraries
	archive bookworm arm64 apt-get -qq -y --download-only --no-install-recommends \
		-o "Dir::Cache::archives=$PWD/debs" install "${RUNTIME_PACKAGES[@]}"
	(cd sysroot && unpack_debs ../debs && unpack bookworm arm64 "${HEADER_PACKAGES[@]}")

	copy_library lib/aarch64-linux-gnu/libc.so.6 libc
	copy_library lib/aarch64-linux-gnu/ld-linux-aarch64.so.1 libc
	ln -s aarch64-linux-gnu/ld-linux-aarch64.so.1 libc/lib

	for name in libraqm.so.0 libfontconfig.so.1 libgdk_pixbuf-2.0.so.0; do
		copy_library "$GUEST_LIB/$name" libraries
	done
	for name in "${ENCODINGS[@]}"; do
		copy_library "$GUEST_LIB/gconv/$name.so" libraries
	done
	add_pixbuf_loaders
	empty_icu_tables
	rm libraries/lib/aarch64-linux-gnu/libc.so.6
	(cd sysroot && cp -a --parents etc/fonts usr/share/{fontconfig,fonts} \
		"$GUEST_LIB"/gconv/gconv-modules{,.d} ../libraries)
	chmod -R a+rX libraries
	(cd libraries && pack) >libraries.cpio
	rm -r debs libraries sysroot/usr/share
}

# guest_libraries: print the directory that fetch_libraries has filled.
guest_libraries() {
	cached "libraries-$(digest <"${BASH_SOURCE[0]}")" fetch_libraries
}
