/* SPDX-License-Identifier: GPL-2.0-only */
/* What the firmware description says about a display. */
#ifndef NVFD_CONFIG_H
#define NVFD_CONFIG_H

#include <linux/noritake_vfd.h>
#include <linux/types.h>

#include "../base/family.h"

struct device;

/**
 * struct nvfd_config - a display's properties, checked against its model
 * @model: the model, with its size filled in
 * @family: the model's command set
 * @link: VFD_LINK_*
 * @receive_mode: VFD_RECEIVE_*, never VFD_RECEIVE_FACTORY
 * @parity: VFD_PARITY_*, never VFD_PARITY_FACTORY
 * @baud: the speed of a UART
 * @rotation: the framebuffer's rotation, in degrees clockwise
 * @ready_delay_ms: the time from reset or power-up to the first byte, with no busy line
 * @poll_interval_ms: the time between reads of the port, or zero to suit the link
 * @stored_inputs: the port's directions, as the module's EEPROM is said to hold them
 * @replies: the module's answers can reach us
 * @queries: like @replies, for a family that has &struct nvfd_query_ops
 * @cts_busy: the UART's CTS is the busy line
 * @auto_send: the module reports changes of its port unasked
 * @keypad: the port is a key matrix
 * @keypad_stored: the module's EEPROM has key scan turned on already
 * @buttons: some of the port's lines have a button each
 * @cursor_write: draw with the K61x's 10 and 18 rather than 1F
 * @drm: the display is also a DRM device
 * @touch: the module has touch pads, and its messages can reach us
 * @touch_samples: in how many samples in a row the module must find a touch
 */
struct nvfd_config {
	struct nvfd_model model;
	const struct nvfd_family *family;
	u8 link;
	u8 receive_mode;
	u8 parity;
	u32 baud;
	u32 rotation;
	u32 ready_delay_ms;
	u32 poll_interval_ms;
	u8 stored_inputs;
	bool replies;
	bool queries;
	bool cts_busy;
	bool auto_send;
	bool keypad;
	bool keypad_stored;
	bool buttons;
	bool cursor_write;
	bool drm;
	bool touch;
	u8 touch_samples;
};

extern const char * const nvfd_link_names[];
extern const char * const nvfd_receive_names[];
extern const char * const nvfd_parity_names[];

int nvfd_config_read(struct nvfd_config *config, struct device *dev, const char *model, u8 link);

static inline bool nvfd_config_can_answer(const struct nvfd_config *config)
{
	return config->replies || config->queries || config->touch;
}

static inline bool nvfd_config_has_port(const struct nvfd_config *config)
{
	const struct nvfd_port_ops *port = config->family->port;

	return port && !(port->takes_parallel_pins && config->link == VFD_LINK_PARALLEL);
}

/* Whether the port's directions are in the module's EEPROM. */
static inline bool nvfd_config_stores_port(const struct nvfd_config *config)
{
	return config->family->port && !config->family->port->set_bank;
}

static inline bool nvfd_config_reads_port(const struct nvfd_config *config)
{
	return config->family->port && (config->replies || config->queries);
}

#endif /* NVFD_CONFIG_H */
