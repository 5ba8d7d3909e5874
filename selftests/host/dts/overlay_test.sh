#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Apply the overlays to real boards' device trees, and judge what comes of it.
# usage: overlay_test.sh BUILD

set -uo pipefail

here=$(realpath "${0%/*}")
top=$here/../../..
overlays=$1/dts
loader=$1/host/dts/loader
tmp=$(mktemp -d)
trap 'rm -rf "$tmp"' EXIT

count=0 failures=0 serial=0
# By tree: its description, and what the binding must complain of, if anything.
declare -A title complaint

# check DESCRIPTION COMMAND...
check() {
	if "${@:2}" >"$tmp/log" 2>&1; then
		echo "ok $((++count)) $1"
	else
		sed 's/^/# /' "$tmp/log"
		echo "not ok $((++count)) $1"
		((++failures))
	fi
}

# rows FILE: its lines without comments, continuations or space around the bars.
rows() {
	sed -e :a -e '/\\$/ { N; s/\\\n//; ba; }' -e '/^#/d; /^$/d; s/\s*|\s*/|/g' "$here/$1"
}

# load BASE LINK[,PARAMETERS]: sets tree.
load() {
	local link=${2%%,*}

	tree=$tmp/$((++serial)).dtb
	"$loader" "$1" "$tree" "$overlays/noritake-vfd-$link.dtbo${2#"$link"}"
}

# The validator takes seconds to start, so it sees all the trees in the end.
validate_later() {
	title[$tree]=$1
	complaint[$tree]=${2-}
}

# path LABEL[/PATH]
path() {
	local label=${1%%/*}

	echo "${label:+$(fdtget "$tree" /__symbols__ "$label")}${1#"$label"}"
}

display_path() {
	dtc -q -O dts "$tree" | awk '
		/ \{$/ { path[++depth] = $1 }
		/^\t*\};$/ { depth-- }
		/compatible = "noritake,/ { for (i = 2; i <= depth; i++) printf "/%s", path[i] }'
}

cells() {
	local cell

	for cell; do
		[[ $cell != \&* ]] || cell=$(fdtget "$tree" "$(path "${cell#&}")" phandle)
		echo "$cell"
	done | paste -s -d ' '
}

# holds NODE EXPECTATION
holds() {
	local name=${2%%=*} value=${2#*=} actual words

	case $2 in
	!*)
		actual=$(fdtget -p "$tree" "$1" && fdtget -l "$tree" "$1") &&
			! grep -Ex -- "${2#!}(@.*)?" <<<"$actual"
		return
		;;
	*=\"*) actual=$(fdtget -t s "$tree" "$1" "$name") && value=${value//\"/} ;;
	*=\<*)
		read -ra words <<<"${value//[<>]/}"
		actual=$(fdtget -t u "$tree" "$1" "$name") && value=$(cells "${words[@]}")
		;;
	*) actual=$(fdtget "$tree" "$1" "$name") && value= ;;
	esac || return
	echo "$name is '$actual'"
	[[ $actual == "$value" ]]
}

# enabled_display: the tree has a display, and its bus is enabled.
enabled_display() {
	local node

	node=$(display_path)
	[[ $node ]] && [[ $(fdtget -d okay "$tree" "${node%/*}/" status) == okay ]]
}

applies_plainly() {
	tree=$tmp/$((++serial)).dtb
	fdtoverlay -i "$1" -o "$tree" "$2" && enabled_display
}

test_raspberry_pis() {
	local board link

	for board in bcm2837-rpi-3-b-plus bcm2837-rpi-zero-2-w bcm2711-rpi-4-b; do
		for link in spi i2c uart parallel; do
			check "$link applies to $board" applies_plainly \
				"$dtbs/broadcom/$board.dtb" "$overlays/noritake-vfd-$link.dtbo"
			validate_later "$link on $board"
		done
	done
}

# Debian compiles these boards' trees without the symbols that overlays need.
example_applies() {
	cpp -nostdinc -undef -x assembler-with-cpp -D__DTS__ -I "$kernel/include" \
		"$kernel/arch/$2.dts" |
		dtc -q -@ -i "$kernel/arch/${2%/*}" -I dts -O dtb -o "$tmp/board.dtb" &&
		applies_plainly "$tmp/board.dtb" "$overlays/examples/$1.dtbo"
}

test_examples() {
	local example board

	while read -r example board; do
		check "$example applies to ${board##*/}" example_applies "$example" "$board"
		validate_later "$example on ${board##*/}"
	done <<-END
	beaglebone-spi arm/boot/dts/ti/omap/am335x-boneblack
	pine64-uart arm64/boot/dts/allwinner/sun50i-a64-pine64-plus
	rock-pi-4-i2c arm64/boot/dts/rockchip/rk3399-rock-pi-4b
	END
}

# gives LINK,PARAMETERS NODE EXPECTATIONS
gives() {
	local expectation expectations node

	load "$tmp/pi-os.dtb" "$1" && node=$(path "$2") || return
	IFS=';' read -ra expectations <<<"${3//; /;}"
	for expectation in "${expectations[@]}"; do
		holds "$node" "$expectation" || return
	done
}

test_parameters() {
	local line node expectations previous=

	while IFS='|' read -r line node expectations; do
		check "$line gives $node: $expectations" gives "$line" "$node" "$expectations"
		[[ $line == "$previous" ]] || validate_later "$line"
		previous=$line
	done < <(rows parameters)
}

all_parameters_covered() {
	local overlay name status=0

	for overlay in "$overlays"/*.dtbo; do
		for name in $(fdtget -p "$overlay" /__overrides__); do
			grep -Eq "^[^|]*,${name}[,=|]" < <(rows parameters) &&
				grep -Fq -- "\`\`$name" "$top/Documentation/configuration.rst" &&
				continue
			echo "$name"
			status=1
		done
	done
	return $status
}

# Every model that the driver lists has a UART.
test_models() {
	local model width size

	while read -r model width; do
		size=
		((width)) || size=,width=256,height=32
		[[ $model != cu-t ]] || size=,width=16,height=2
		check "model=$model" gives "uart,model=$model$size" uart0/display \
			"compatible=\"noritake,$model\""
		validate_later "model=$model"
	done < <(driver_models)
	check "the bindings list the driver's models" diff \
		<(driver_models | cut -d ' ' -f 1 | sort) \
		<(sed -n 's/^      - noritake,//p' \
			"$top"/Documentation/devicetree/bindings/*/*.yaml | sort)
}

driver_models() {
	sed -n 's/^NVFD_MODEL("\([^"]*\)",[^,]*,\s*\([0-9]*\),.*/\1 \2/p' \
		"$top/drivers/auxdisplay/noritake/family/model-list.h"
}

loader_refuses() {
	! load "$tmp/pi-os.dtb" "$1" 2>"$tmp/refusal" && grep -F "$2" "$tmp/refusal"
}

test_impossible() {
	local line word extra property

	while IFS='|' read -r line word extra; do
		if [[ $word == "no "* ]]; then
			check "the loader refuses $line" loader_refuses "$line" "$word"
			continue
		fi
		read -ra property <<<"$extra"
		load "$tmp/pi-os.dtb" "$line"
		[[ ! $extra ]] || fdtput "$tree" "$(display_path)" "${property[@]}"
		validate_later "$line${extra:+ with $extra}" "$word"
	done < <(rows impossible)
}

# verdict TREE: what the validator said of it, but for the lines on matches.
verdict() {
	grep -q "^$1: .*matched on schema" "$tmp/verdicts" || echo "no binding matched"
	grep "^$1: " "$tmp/verdicts" | grep -v 'matched on schema'
}

accepted() {
	! verdict "$1" | grep .
}

rejected() {
	verdict "$1" | cut -d ' ' -f 3- | grep -F -- "$2"
}

test_bindings() {
	local trees

	mapfile -t trees < <(printf '%s\n' "${!title[@]}" | sort -V)
	dt-validate -M -l noritake -s "$overlays/schema/schema.json" "${trees[@]}" \
		2>"$tmp/verdicts"
	for tree in "${trees[@]}"; do
		if [[ ${complaint[$tree]} ]]; then
			check "the binding rejects ${title[$tree]}" \
				rejected "$tree" "${complaint[$tree]}"
		else
			check "the binding accepts ${title[$tree]}" accepted "$tree"
		fi
	done
}

dtbs=$("$top/tools/vm/kernel-path" dtbs) && kernel=$("$top/dts/kernel-files") &&
	dtc -q -I dts -O dtb -o "$tmp/pi-os.dtbo" "$here/pi-os.dtso" &&
	fdtoverlay -i "$dtbs/broadcom/bcm2711-rpi-4-b.dtb" -o "$tmp/pi-os.dtb" \
		"$tmp/pi-os.dtbo" || exit

echo "TAP version 13"
test_raspberry_pis
test_examples
test_parameters
check "every parameter is tested and documented" all_parameters_covered
test_models
test_impossible
test_bindings
echo "1..$count"
((failures == 0))
