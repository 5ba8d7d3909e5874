// SPDX-License-Identifier: GPL-2.0-only
/*
 * SPI for a module that is told at the start of each frame what the frame is for. The
 * series gives the bytes that say so, which are no part of the module's commands.
 */

#include <linux/delay.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "../link/bus.h"
#include "spi-frames.h"

/* The opcode and a dummy byte come before what is read. */
#define NVFD_READ_HEAD	2
#define NVFD_FRAME_MAX	(NVFD_READ_HEAD + NVFD_BUS_MAX_FETCH)
#define NVFD_STATUS_FRAME_MAX 8

/**
 * struct nvfd_spi_frames - the frames to one module
 * @spi: the device
 * @series: has the opcodes and the pauses
 * @lock: protects the rest, and keeps a read straight after its status
 * @transfers: one for each byte, since few controllers can pause within a transfer
 * @out: the frame to send, aligned for DMA
 * @in: the frame received, aligned for DMA
 */
struct nvfd_spi_frames {
	struct spi_device *spi;
	const struct nvfd_series *series;
	struct mutex lock; /* protects transfers, out and in */
	struct spi_transfer transfers[NVFD_FRAME_MAX];
	u8 out[NVFD_FRAME_MAX] __aligned(NVFD_DMA_ALIGN);
	u8 in[NVFD_FRAME_MAX] __aligned(NVFD_DMA_ALIGN);
};

/* Exchanges a frame of @len bytes, of which @opcode is the first. */
static int nvfd_spi_frame(struct nvfd_spi_frames *frames, u8 opcode, size_t len)
{
	u8 gap_us = frames->series->gap_us;
	size_t i;
	int err;

	frames->out[0] = opcode;
	for (i = 0; i < len; i++)
		frames->transfers[i] = (struct spi_transfer){
			.tx_buf = &frames->out[i],
			.rx_buf = &frames->in[i],
			.len = 1,
			.delay = { i + 1 < len ? gap_us : 0, SPI_DELAY_UNIT_USECS },
		};

	err = spi_sync_transfer(frames->spi, frames->transfers, len);
	fsleep(gap_us);

	return err;
}

/* Return: as &nvfd_bus_ops.write. */
int nvfd_spi_frames_write(struct nvfd_spi_frames *frames, const u8 *bytes, size_t len)
{
	int err;

	len = min_t(size_t, len, NVFD_FRAME_MAX - 1);

	mutex_lock(&frames->lock);
	memcpy(frames->out + 1, bytes, len);
	err = nvfd_spi_frame(frames, frames->series->spi_framing->write, 1 + len);
	mutex_unlock(&frames->lock);

	return err ? err : len;
}

/* Return: how many bytes wait in the module, or a negative errno. */
static int nvfd_spi_frames_count(struct nvfd_spi_frames *frames)
{
	const struct nvfd_spi_framing *framing = frames->series->spi_framing;
	unsigned int len;
	int err;

	/* The later in its frame a status comes, the more time the module has had for it. */
	for (len = 2; len <= NVFD_STATUS_FRAME_MAX; len++) {
		u8 status;

		err = nvfd_spi_frame(frames, framing->status, len);
		if (err)
			return err;

		status = frames->in[len - 1];
		if (!(status & framing->status_invalid))
			return min(status & framing->status_count, NVFD_BUS_MAX_FETCH);
	}

	return 0;
}

static int nvfd_spi_frames_fetch_locked(struct nvfd_spi_frames *frames, u8 *bytes)
{
	int len, err;

	memset(frames->out, 0, sizeof(frames->out));
	len = nvfd_spi_frames_count(frames);
	if (len <= 0)
		return len;

	err = nvfd_spi_frame(frames, frames->series->spi_framing->read, NVFD_READ_HEAD + len);
	if (err)
		return err;

	memcpy(bytes, frames->in + NVFD_READ_HEAD, len);
	return len;
}

/* Return: as &nvfd_bus_ops.fetch. */
int nvfd_spi_frames_fetch(struct nvfd_spi_frames *frames, u8 *bytes)
{
	int ret;

	mutex_lock(&frames->lock);
	ret = nvfd_spi_frames_fetch_locked(frames, bytes);
	mutex_unlock(&frames->lock);

	return ret;
}

/* Return: NULL if there is no memory. */
struct nvfd_spi_frames *devm_nvfd_spi_frames_alloc(struct spi_device *spi,
						   const struct nvfd_series *series)
{
	struct nvfd_spi_frames *frames = devm_kzalloc(&spi->dev, sizeof(*frames), GFP_KERNEL);

	if (!frames)
		return NULL;

	frames->spi = spi;
	frames->series = series;
	mutex_init(&frames->lock);

	return frames;
}
