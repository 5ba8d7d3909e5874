.. SPDX-License-Identifier: GPL-2.0-only

.. warning::

   These modules run on 5 V. Their outputs will damage the pins of a 3.3 V board
   such as a Raspberry Pi or a BeagleBone, and most of their inputs need 4 V to
   read as high. Put a level shifter in every signal to or from such a board.

   An RS-232 port, or a USB to RS-232 adapter, can destroy a module with logic-level
   inputs: a K610, a -7003 or a CU-T. Only a K612 and a -7000 take RS-232.

   A module's circuit board carries tens of volts, and still does for a minute after
   you remove the power.
