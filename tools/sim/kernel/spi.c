// SPDX-License-Identifier: GPL-2.0-only
/* An interrupt-driven SPI controller with the module on its only chip select. */

#include <linux/bitrev.h>
#include <linux/completion.h>
#include <linux/math64.h>
#include <linux/mutex.h>
#include <linux/pm_runtime.h>
#include <linux/property.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "compat.h"
#include "vfd-sim.h"

/* The controller goes faster than any module, as real ones do. */
#define VFD_SIM_SPI_MIN_HZ	10000
#define VFD_SIM_SPI_MAX_HZ	50000000
#define VFD_SIM_SPI_BOARD_HZ	500000
#define VFD_SIM_SPI_ASLEEP_MS	100
/* It interrupts each time that its FIFO, which is as small as a PL022's, has run empty. */
#define VFD_SIM_SPI_FIFO	8U

/**
 * struct vfd_sim_spi - state of the controller
 * @host: the controller
 * @transfer: the transfer in progress, while &vfd_sim.link_due is set
 * @mode: its SPI_* mode bits
 * @sent: how many of its bytes have gone
 * @byte_ns: how long the clocks of one byte take
 * @period_ns: from the end of one byte to the end of the next
 * @done: completed with its last byte
 * @max_transfer: the most bytes that it can move at once
 * @no_chip_select: the module counts every rising edge of the clock as a bit
 * @starts_low: the clock is low after boot and suspend, until a message sets it
 * @drops_clock: the clock goes low after every message
 * @clock_high: the level at which the clock rests
 * @last_bit: the level at which the data line rests
 * @shifter: the bits that such a module has of its next byte, the first lowest
 * @shifted: how many they are
 * @device_lock: guards @device
 * @device: the device that was created by name, if any
 */
struct vfd_sim_spi {
	struct spi_controller *host;
	struct spi_transfer *transfer;
	u32 mode;
	unsigned int sent;
	u32 byte_ns;
	u64 period_ns;
	struct completion done;
	u32 max_transfer;
	bool no_chip_select;
	bool starts_low;
	bool drops_clock;
	bool clock_high;
	bool last_bit;
	u8 shifter;
	unsigned int shifted;
	struct mutex device_lock; /* taken without the simulator's lock */
	struct spi_device *device;
};

static void vfd_sim_spi_rising_edge(struct vfd_sim *vfd, bool bit)
{
	struct vfd_sim_spi *spi = vfd->link_data;

	spi->last_bit = bit;
	spi->shifter = spi->shifter >> 1 | bit << 7;
	spi->shifted = (spi->shifted + 1) % BITS_PER_BYTE;
	if (!spi->shifted)
		vfd_sim_wire_send(vfd, spi->shifter);
}

/* In modes 0 and 3 alike, the data is steady while the clock rises. */
static void vfd_sim_spi_shift_bits(struct vfd_sim *vfd, u8 byte)
{
	struct vfd_sim_spi *spi = vfd->link_data;
	u32 mode = spi->mode & SPI_MODE_X_MASK;
	unsigned int bit;

	if ((mode != SPI_MODE_0 && mode != SPI_MODE_3) ||
	    spi->transfer->speed_hz > sim_info(vfd->model)->spi_max_hz)
		byte = vfd_sim_wire_garble(vfd, byte);
	if (!(spi->mode & SPI_LSB_FIRST))
		byte = bitrev8(byte);

	for (bit = 0; bit < BITS_PER_BYTE; bit++)
		vfd_sim_spi_rising_edge(vfd, byte & BIT(bit));
}

static u8 vfd_sim_spi_exchange(struct vfd_sim *vfd, u8 byte)
{
	const struct sim_info *info = sim_info(vfd->model);
	struct vfd_sim_spi *spi = vfd->link_data;

	if (!vfd->powered)
		return VFD_SIM_FLOATING;

	if (spi->no_chip_select) {
		vfd_sim_spi_shift_bits(vfd, byte);
		return VFD_SIM_FLOATING;
	}

	if ((spi->mode & SPI_MODE_X_MASK) != info->spi_mode ||
	    spi->transfer->speed_hz > info->spi_max_hz) {
		vfd_sim_wire_spi(vfd, vfd_sim_wire_garble(vfd, byte), spi->byte_ns);
		return VFD_SIM_FLOATING;
	}

	/* Not counted as garbled: the host may have reversed the bits itself. */
	if (!!(spi->mode & SPI_LSB_FIRST) != info->spi_lsb_first) {
		byte = vfd_sim_wire_spi(vfd, bitrev8(byte), spi->byte_ns);
		return bitrev8(byte);
	}

	return vfd_sim_wire_spi(vfd, byte, spi->byte_ns);
}

/* The next byte is the first of a FIFO full. */
static void vfd_sim_spi_fill_fifo(struct vfd_sim *vfd)
{
	struct vfd_sim_spi *spi = vfd->link_data;
	unsigned int count = min(spi->transfer->len - spi->sent, VFD_SIM_SPI_FIFO);

	vfd->link_silent_until = vfd->link_due + (count - 1) * spi->period_ns;
}

static void vfd_sim_spi_step(struct vfd_sim *vfd, u64 now)
{
	struct vfd_sim_spi *spi = vfd->link_data;
	const u8 *tx;
	u8 *rx, reply;

	if (now < vfd->link_due)
		return;

	tx = spi->transfer->tx_buf;
	rx = spi->transfer->rx_buf;
	reply = vfd_sim_spi_exchange(vfd, tx ? tx[spi->sent] : 0);
	if (rx)
		rx[spi->sent] = reply;

	if (++spi->sent < spi->transfer->len) {
		vfd->link_due += spi->period_ns;
		if (spi->sent % VFD_SIM_SPI_FIFO == 0)
			vfd_sim_spi_fill_fifo(vfd);
		return;
	}

	vfd->link_due = SIM_NEVER;
	vfd->link_active = false;
	complete(&spi->done);
}

/* As on a Raspberry Pi, the clock takes a device's polarity with its first message. */
static int vfd_sim_spi_prepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct vfd_sim *vfd = spi_controller_get_devdata(host);
	struct vfd_sim_spi *spi = vfd->link_data;
	bool high = message->spi->mode & SPI_CPOL;
	unsigned long flags;

	/* A module with a chip select takes no notice of the clock at rest. */
	if (!spi->no_chip_select)
		return 0;

	flags = vfd_sim_lock(vfd);
	if (high && !spi->clock_high)
		vfd_sim_spi_rising_edge(vfd, spi->last_bit);
	spi->clock_high = high;
	vfd_sim_unlock(vfd, flags);

	return 0;
}

static int vfd_sim_spi_unprepare_message(struct spi_controller *host, struct spi_message *message)
{
	struct vfd_sim *vfd = spi_controller_get_devdata(host);
	struct vfd_sim_spi *spi = vfd->link_data;
	unsigned long flags;

	if (!spi->drops_clock)
		return 0;

	flags = vfd_sim_lock(vfd);
	spi->clock_high = false;
	vfd_sim_unlock(vfd, flags);

	return 0;
}

static void vfd_sim_spi_set_cs(struct spi_device *device, bool high)
{
	struct vfd_sim *vfd = spi_controller_get_devdata(device->controller);
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	sim_spi_select(vfd->model, sim_now(vfd->model), !high);
	vfd_sim_unlock(vfd, flags);
}

static size_t vfd_sim_spi_max_transfer_size(struct spi_device *device)
{
	struct vfd_sim *vfd = spi_controller_get_devdata(device->controller);
	struct vfd_sim_spi *spi = vfd->link_data;

	return spi->max_transfer;
}

static int vfd_sim_spi_transfer_one(struct spi_controller *host,
				    struct spi_device *device,
				    struct spi_transfer *transfer)
{
	u64 byte_ns = div_u64((u64)BITS_PER_BYTE * NSEC_PER_SEC, transfer->speed_hz);
	int gap_ns = spi_delay_to_ns(&transfer->word_delay, transfer);
	struct vfd_sim *vfd = spi_controller_get_devdata(host);
	struct vfd_sim_spi *spi = vfd->link_data;
	unsigned long flags;
	bool fails;

	if (gap_ns < 0)
		return gap_ns;
	if (transfer->len > spi->max_transfer)
		return -EMSGSIZE;

	transfer->effective_speed_hz = transfer->speed_hz;

	flags = vfd_sim_lock(vfd);
	fails = vfd_sim_wire_fails(vfd);
	if (!fails) {
		spi->transfer = transfer;
		spi->mode = device->mode;
		spi->sent = 0;
		spi->byte_ns = byte_ns;
		spi->period_ns = gap_ns + byte_ns;
		vfd->link_due = vfd->now + byte_ns;
		vfd->link_active = true;
		vfd_sim_spi_fill_fifo(vfd);
	}
	vfd_sim_unlock(vfd, flags);

	if (fails)
		return -EIO;

	wait_for_completion(&spi->done);

	return 0;
}

/* SPI has no new_device file; this does what a board file would. */
int vfd_sim_spi_new_device(struct vfd_sim *vfd, const char *name)
{
	struct spi_board_info info = { .max_speed_hz = VFD_SIM_SPI_BOARD_HZ };
	struct vfd_sim_spi *spi = vfd->link_data;
	struct spi_device *device;

	if (vfd->link != &vfd_sim_spi)
		return -EOPNOTSUPP;
	if (strscpy(info.modalias, name, sizeof(info.modalias)) <= 0)
		return -EINVAL;

	mutex_lock(&spi->device_lock);
	device = spi_new_device(spi->host, &info);
	if (device)
		spi->device = device;
	mutex_unlock(&spi->device_lock);

	return device ? 0 : -EBUSY;
}

int vfd_sim_spi_delete_device(struct vfd_sim *vfd)
{
	struct vfd_sim_spi *spi = vfd->link_data;
	int error = -ENODEV;

	if (vfd->link != &vfd_sim_spi)
		return -EOPNOTSUPP;

	mutex_lock(&spi->device_lock);
	if (spi->device) {
		spi_unregister_device(spi->device);
		spi->device = NULL;
		error = 0;
	}
	mutex_unlock(&spi->device_lock);

	return error;
}

static int vfd_sim_spi_add(struct vfd_sim *vfd)
{
	struct vfd_sim_spi *spi = vfd->link_data;
	struct spi_controller *host;
	int error;

	host = devm_spi_alloc_host(vfd->dev, 0);
	if (!host)
		return -ENOMEM;

	spi->host = host;
	init_completion(&spi->done);
	mutex_init(&spi->device_lock);

	device_set_node(&host->dev, dev_fwnode(vfd->dev));
	spi_controller_set_devdata(host, vfd);
	host->bus_num = vfd->index;
	host->num_chipselect = 1;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->min_speed_hz = VFD_SIM_SPI_MIN_HZ;
	host->max_speed_hz = VFD_SIM_SPI_MAX_HZ;
	host->max_transfer_size = vfd_sim_spi_max_transfer_size;
	host->prepare_message = vfd_sim_spi_prepare_message;
	host->unprepare_message = vfd_sim_spi_unprepare_message;
	/* No other family does anything at the edges of its chip select. */
	if (sim_info(vfd->model)->family == SIM_GU_D)
		host->set_cs = vfd_sim_spi_set_cs;
	host->transfer_one = vfd_sim_spi_transfer_one;
	host->mode_bits = SPI_CPOL | SPI_CPHA;
	if (!device_property_read_bool(vfd->dev, "no-lsb-first"))
		host->mode_bits |= SPI_LSB_FIRST;

	host->auto_runtime_pm = device_property_read_bool(vfd->dev, "autosuspend");
	if (host->auto_runtime_pm) {
		pm_runtime_set_autosuspend_delay(vfd->dev, VFD_SIM_SPI_ASLEEP_MS);
		pm_runtime_use_autosuspend(vfd->dev);
		error = devm_pm_runtime_enable(vfd->dev);
		if (error)
			return error;
	}

	return devm_spi_register_controller(vfd->dev, host);
}

static void vfd_sim_spi_init(struct vfd_sim *vfd)
{
	struct vfd_sim_spi *spi = vfd->link_data;

	spi->max_transfer = U32_MAX;
	device_property_read_u32(vfd->dev, "max-write", &spi->max_transfer);
	spi->no_chip_select = device_property_read_bool(vfd->dev, "no-chip-select");
	spi->drops_clock = device_property_read_bool(vfd->dev, "drop-clock");
	spi->starts_low = spi->drops_clock || device_property_read_bool(vfd->dev, "low-clock") ||
			  device_property_read_bool(vfd->dev, "autosuspend");
	spi->clock_high = !spi->starts_low;
}

static void vfd_sim_spi_module_reset(struct vfd_sim *vfd)
{
	struct vfd_sim_spi *spi = vfd->link_data;

	spi->shifted = 0;
}

static void vfd_sim_spi_suspend(struct vfd_sim *vfd)
{
	struct vfd_sim_spi *spi = vfd->link_data;
	unsigned long flags;

	flags = vfd_sim_lock(vfd);
	if (spi->starts_low)
		spi->clock_high = false;
	vfd_sim_unlock(vfd, flags);
}

const struct vfd_sim_link vfd_sim_spi = {
	.size = sizeof(struct vfd_sim_spi),
	.init = vfd_sim_spi_init,
	.add = vfd_sim_spi_add,
	.step = vfd_sim_spi_step,
	.module_reset = vfd_sim_spi_module_reset,
	.suspend = vfd_sim_spi_suspend,
};
