# SPDX-License-Identifier: GPL-2.0-only
# Outside a kernel tree there is no Kconfig: build each module that the kernel can support.

noritake-needs := FB FB_DEFERRED_IO IRQ_WORK \
		  BACKLIGHT_CLASS_DEVICE GPIOLIB_IRQCHIP INPUT_MATRIXKMAP TTY
noritake-lacks := $(strip $(foreach option,$(noritake-needs),$(if $(CONFIG_$(option)),,$(option))))

# "make clean" has no configuration at all.
ifneq ($(and $(CONFIG_MODULES),$(noritake-lacks)),)
$(error noritake-vfd needs a kernel with $(addprefix CONFIG_,$(noritake-lacks)))
endif

export CONFIG_NORITAKE_VFD := m
export CONFIG_NORITAKE_VFD_SPI := $(if $(CONFIG_SPI_MASTER),m)
export CONFIG_NORITAKE_VFD_I2C := $(if $(CONFIG_I2C),m)
export CONFIG_NORITAKE_VFD_SERDEV := $(if $(CONFIG_SERIAL_DEV_BUS),m)
export CONFIG_NORITAKE_VFD_LDISC := m
export CONFIG_NORITAKE_VFD_PARALLEL := m
export CONFIG_NORITAKE_VFD_DRM := $(and $(CONFIG_DRM_KMS_HELPER),$(CONFIG_DRM_GEM_SHMEM_HELPER),m)

subdir-ccflags-y := -I$(src)/include/uapi
subdir-ccflags-y += $(if $(CONFIG_NORITAKE_VFD_DRM),-DCONFIG_NORITAKE_VFD_DRM_MODULE)

obj-m := drivers/auxdisplay/noritake/
