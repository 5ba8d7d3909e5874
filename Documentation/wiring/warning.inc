.. SPDX-License-Identifier: GPL-2.0-only

.. warning::

   These modules run on 5 V. Their outputs will damage the pins of a 3.3 V board
   such as a Raspberry Pi or a BeagleBone, and most of their inputs need 4 V for
   a high. Put a level shifter in every signal. The board of a module carries
   tens of volts, also for a minute after power is removed.

   An RS-232 port, or a USB to RS-232 adapter, can destroy a module with logic-level
   inputs: a K610, a -7003 or a CU-T. Only a K612 and a -7000 take RS-232.
