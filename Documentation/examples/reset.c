// SPDX-License-Identifier: GPL-2.0-only
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include <linux/noritake_vfd.h>

int main(void)
{
	int fd = open("/dev/vfd0", O_RDWR);
	struct vfd_info info;

	if (fd < 0 || ioctl(fd, VFD_IOC_GET_INFO, &info) || ioctl(fd, VFD_IOC_RESET))
		err(1, "/dev/vfd0");

	printf("%s, %u by %u, is blank\n", info.model, info.width, info.height);
	return 0;
}
