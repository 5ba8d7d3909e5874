#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
#
# Debian's LCDd, with its NoritakeVFD driver, on the raw device of a 20x4 CU-T.
# shellcheck disable=SC2317 # the tests are called by name

# shellcheck source=selftests/vfd/lib/display.sh
. "${0%/*}/lib/display.sh"

# No two cells are alike, so none can pass in another's place.
HELLO='ABCDEFGHIJKLMNOPQRST
abcdefghijklmnopqrst
0123456789UVWXYZuvwx
yz!#$%&()*+,-./:<=>?'

WIDGETS='top
      middle
  █████
              bottom'

GOODBYE='Farewell

         from
                LCDd'

configure() {
	cat <<-END
	[NoritakeVFD]
	Device=$(vfd_node raw)
	Size=20x4
	Reboot=$1

	[server]
	DriverPath=$(echo /usr/lib/*/lcdproc/)
	Driver=NoritakeVFD
	User=root
	Heartbeat=off
	ServerScreen=no
	$(echo "$HELLO" | sed 's/.*/Hello="&"/')
	$(echo "$GOODBYE" | sed 's/.*/GoodBye="&"/')
	END
}

text_is() {
	[ "$(sim_text | sed 's/ *$//')" = "$1" ]
}

shows() {
	within 20 text_is "$1" && return
	sim_text | sed 's/^/# shown: /'
	return 1
}

# A client's screen, which stays for as long as the client does.
client() {
	{
		printf '%s\n' hello 'screen_add s' 'screen_set s -priority foreground' \
			'widget_add s a string' 'widget_set s a 1 1 top' \
			'widget_add s b string' 'widget_set s b 7 2 middle' \
			'widget_add s c hbar' 'widget_set s c 3 3 25' \
			'widget_add s d string' 'widget_set s d 15 4 bottom'
		sleep 30
	} | nc 127.0.0.1 13666 >/dev/null
}

greets() {
	shows "$HELLO"
}

# Reboot undoes the driver's choice of table, and the factory's has no full block.
serves() {
	client &
	if [ "$reboot" = yes ]; then
		shows "$(echo "$WIDGETS" | sed 's/█/ｾ/g')"
	else
		shows "$WIDGETS"
	fi
}

stop_server() {
	kill "$server" && wait "$server" && shows "$GOODBYE"
}

ktap_print_header
ktap_set_plan 8
ip link set lo up

# Reboot also selects flickerless mode, in which every byte takes longer.
for reboot in no yes; do
	configure $reboot >/tmp/LCDd.conf
	LCDd -f -c /tmp/LCDd.conf >/tmp/LCDd.log 2>&1 &
	server=$!
	ktap_test_result "every cell of the greeting is in place, Reboot=$reboot" greets
	ktap_test_result "a client's screen is in place, Reboot=$reboot" serves
	ktap_test_result "the farewell stays after LCDd has gone, Reboot=$reboot" stop_server
	wait
	ktap_test_result "the module lost nothing, Reboot=$reboot" sim_unharmed
done
ktap_finished
