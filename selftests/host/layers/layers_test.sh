#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# tools/check-layers accepts what the layers allow, and reports each kind of violation.
set -u

checker=$(dirname "$0")/../../../tools/check-layers
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
count=0 failed=0

# expect FILE LINE [COMPLAINT]: what the checker says of a driver that is only this line.
expect() {
	local tree=$scratch/$((++count)) wanted="status 0" got

	mkdir -p "$tree"/family/{k61x,gu7000,cu-t} "$(dirname "$tree/$1")"
	echo "$2" >"$tree/$1"
	(($# == 2)) || wanted="$1:1: $3"$'\n'"status 1"

	got=$("$checker" "$tree" 2>&1; echo "status $?")
	if [[ $got == "$wanted" ]]; then
		echo "ok $count $1: ${2#\#}"
	else
		failed=1
		echo "not ok $count $1: ${2#\#}"
		echo "# ${got//$'\n'/$'\n# '}"
	fi
}

expect dev/a.c '#include "../base/b.h"'
expect link/a.c '#include "b.h"'
expect family/a.h '#include "k61x/b.h"'
expect family/k61x/a.c '#include "../../compat.h"'
expect family/k61x/a.c '#include "../../term/b.h"'
expect core/a.c 'struct nvfd_display *display;'
expect term/a.c 'cut(text);'

readonly NOT_LOWER='which is not in a lower layer'
expect core/a.c '#include "../dev/b.h"' "includes dev/b.h, $NOT_LOWER"
expect base/a.c '#include "./../base/../plan/b.h"' "includes plan/b.h, $NOT_LOWER"
expect plan/a.c '#include "../term/b.h"' "includes term/b.h, $NOT_LOWER"
expect bus/a.c '#include "../dev/b.h"' "includes dev/b.h, $NOT_LOWER"
expect family/k61x/a.c '#include "../../link/b.h"' "includes link/b.h, $NOT_LOWER"
expect compat.h '#include "base/b.h"' "includes base/b.h, $NOT_LOWER"
expect family/k61x/a.c '#include "../cu-t/b.h"' \
	'includes family/cu-t/b.h, which belongs to another family'
expect link/a.h 'struct nvfd_display;' 'mentions nvfd_display'
expect base/a.h 'extern int nvfd_cu_t;' 'names the family cu-t'
expect plan/a.c '/* On a GU-7000 */' 'names the family gu7000'
expect term/a.c 'K61X_CMD_CURSOR' 'names the family k61x'
expect extra/a.c 'int a;' 'is in no layer'

echo "1..$count"
exit $failed
