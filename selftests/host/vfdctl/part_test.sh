#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# Part numbers as they are printed on modules, and as people type them.

# shellcheck source=selftests/host/vfdctl/lib.sh
. "${0%/*}/lib.sh"

# names PARAMETERS WORD...: the overlay's parameters for the part number in the words.
names() {
	same "${*:2}" "$1" "$(vfdctl models "${@:2}" | sed -n 's/^In an overlay: *model=//p')"
}

names gu256x32d-k610a8 GU256X32D-K610A8
names gu256x32d-k610a8 gu256x32dk610a8
names gu256x32d-k610a8 GU 256x32D K610A8
names gu256x32d-k610a8 'GU256×32D - K610A8'
names gu-k61xa8,width=128,height=32 GU128X32-K610A8
names gu140x32f-7703a GU140X32F-7703A
names gu140x32f-7003 GU140X32F-7053
names gu140x32f-7000b gu140x32f7000B
names gu-7003,width=140,height=32 GU140X32-7703
names gu-7003,width=256,height=64 GU256X64C-7003
names gu-7000b,width=140,height=16 GU140X16J-7000B
names gu-7002,width=128,height=32 GU128X32D-7002
names gu-7900b,width=128,height=64 GU128X64F-7900BX
names gu256x128e-3900b GU256X128E-3900B
names gu-3900b,width=320,height=32 GU320X32D-3900B
names gu-3100,width=256,height=64 GU256X64D-3100
names gu128x32d-d903s GU128X32DD903S
names cu20045scpb-t23a CU20045SCPBT23A
names cu40026-tw200a 'CU40026 TW200A'
names cu-t,width=24,height=2 CU24025SCPB-T20A
names cu-t,width=20,height=1 CU209SCPB-T20A

for name in $(vfdctl models | awk 'NR > 1 && $3 != "any" { print $1 }'); do
	printed=${name^^}
	names "$name" "${printed//-/}"
done

same "a 3.3 V part gets a warning" 1 "$(vfdctl models GU140X32F-7032 | grep -c '3.3 V')"
same "a GU-D gets a warning" 1 "$(vfdctl models GU128X32D-D903S | grep -c '3.3 V')"

for part in CU20025ECPB-U1J cu16025ecpbw6j CU20045-UW5J; do
	fails 2 'hd44780 driver' models $part
	fails 2 'hd44780 driver' attach /dev/null --model $part
done
for part in GU128X64-800B GU256X64F-3500 GU128X64D-K612C5 CU20026SCPB-T23A CU24043-Y1A; do
	fails 2 'another command set' models $part
done
fails 2 'only link is USB' models GU128X32D-7901
fails 2 'only link is USB' models GU256X128E-3901
fails 2 'no size of 128x128' models GU128X128D-7203
fails 2 'only in the sizes' models GU112X16G-D903S
for part in '' gu gu256x64 gu256x64d gu99999999999x1d-7000 cu20045scpb HD44780; do
	fails 2 'unknown model' models "$part"
done

vfdctl attach /dev/null --model GU256X64C-7003 2>error
same "attach names the model" 'vfdctl: driving the GU256X64C-7003 as a gu-7003 of 256x64' \
	"$(head -n 1 error)"
fails 2 'is always 256x64' attach /dev/null --model GU256X64C-7003 --size 128x16

finish
