# SPDX-License-Identifier: GPL-2.0-only
#
# Print, in hexadecimal, the bytes that a module on a Raspberry Pi's header would take.
# The input is QEMU's trace of I2C and of all writes to registers. The settings are:
#
# link=spi		with select=PIN, which must be low, or unselected=PIN, which must not
# link=i2c		every byte that a device has acknowledged
# link=parallel		on the overlay's default pins
# lsb_first=1		the module takes the lowest bit first

BEGIN {
	# Without their first byte, the addresses are the same on every Pi.
	SPI_FIFO = "204004"
	GPIO_SET = "20001c"
	GPIO_CLEAR = "200028"
	FIRST_DATA_PIN = 18
	STROBE_PIN = 26
}

function number(text,    value, i) {
	for (i = 3; i <= length(text); i++)
		value = 16 * value + index("0123456789abcdef", substr(text, i, 1)) - 1
	return value
}

function bit(value, position) {
	return int(value / 2 ^ position) % 2
}

function emit(value,    byte, i) {
	for (i = 0; i < 8; i++)
		byte += bit(value, i) * 2 ^ (lsb_first ? 7 - i : i)
	printf "%02X", byte
}

function emit_data_pins(    byte, i) {
	for (i = 0; i < 8; i++)
		byte += (level[FIRST_DATA_PIN + i] == "high") * 2 ^ i
	emit(byte)
}

function drive(mask, new_level,    pin, strobe) {
	strobe = level[STROBE_PIN]
	for (pin = 0; pin < 32; pin++)
		if (bit(mask, pin))
			level[pin] = new_level
	if (link == "parallel" && strobe == "low" && level[STROBE_PIN] == "high")
		emit_data_pins()
}

function is_selected() {
	return select ? level[select] == "low" : level[unselected] != "low"
}

link == "i2c" && $1 ~ /i2c_send$/ {
	emit(number(substr($NF, length("data:") + 1)))
}

# memory_region_ops_write cpu N mr POINTER addr ADDRESS value VALUE size N name 'NAME'
$1 ~ /memory_region_ops_write$/ && $7 ~ /^0x(3f|fe)/ {
	address = substr($7, 5)
	if (address == GPIO_SET)
		drive(number($9), "high")
	else if (address == GPIO_CLEAR)
		drive(number($9), "low")
	else if (address == SPI_FIFO && link == "spi" && is_selected())
		emit(number($9))
}
