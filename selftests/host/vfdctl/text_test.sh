#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
#
# The encodings of text, seen through a GU-7000, whose codes are those of Windows-1252.

# shellcheck source=selftests/host/vfdctl/lib.sh
. ./lib.sh

shown() {
	bytes scroll "$GU7000" "$@"
}

sample=$'„Grüße“ €5\n21°C'
expected=$(shown "$sample")
same "reads UTF-8" 1 "$(grep -c '84 47 72 FC DF 65 93 20 80 35 20 32 31 B0 43' <<<"$expected")"

reads() {
	same "reads $1" "$expected" "$(shown "${@:2}")"
}

# Gives each byte time to be read alone.
trickle() {
	od -An -v -to1 -w1 | while read -r byte; do
		printf '%b' "\\0$byte"
		sleep 0.03
	done
}

reads "Windows-1252 in operands" "$(iconv -t CP1252 <<<"$sample")"
reads "Windows-1252 with CRLF" < <(iconv -t CP1252 <<<"${sample/$'\n'/$'\r\n'}"$'\r')
reads "lines of both kinds" < <(iconv -t CP1252 <<<"${sample%$'\n'*}"; echo '21°C')
reads "a named encoding" --encoding mac < <(iconv -t MAC <<<"$sample")
reads "a named encoding in operands" --encoding=cp1250 "$(iconv -t CP1250 <<<"$sample")"
reads "a BOM rather than the name" --encoding koi8-r <<<$'\ufeff'"$sample"
reads "UTF-16 without a BOM" < <(iconv -t UTF-16BE <<<"$sample")
reads "UTF-8 in pieces" < <(trickle <<<$'\ufeff'"${sample/$'\n'/$'\r\n'}")
reads "UTF-16 in pieces" < <(iconv -t UTF-16 <<<"$sample" | trickle)
reads "a named encoding in pieces" --encoding gb18030 < <(iconv -t GB18030 <<<"$sample" | trickle)
same "a last byte is not taken for half a character" "$(shown café)" "$(printf 'caf\xe9' | shown)"

same "a byte outside the encoding shows" "$(shown 'a?b')" "$(shown --encoding utf-8 $'a\xe9b')"
same "and is reported" 1 "$(grep -c 'byte E9 is not utf-8' error)"
fails 2 "unknown encoding 'klingon'" text --encoding klingon a
fails 2 'ends in the middle of a character' scroll -n "$GU7000" < <(printf '\xff\xfea\0b')
fails 2 '--read takes no keys' keys --read up

finish
