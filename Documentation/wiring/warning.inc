.. SPDX-License-Identifier: GPL-2.0-only

.. warning::

   Most of these modules have 5 V signals. Their outputs will damage the pins of a 3.3 V
   board such as a Raspberry Pi or a BeagleBone, and most of their inputs need 4 V to
   read as high. Put a level shifter in every signal to or from such a board.

   **A GU-D (-D903S or -D903M) is the reverse.** Its supply is 5 V, but its signals are
   3.3 V, and 5 V on any of them damages it. Wire it to a 3.3 V board without shifters.
   A GU-7000 with a 3 in the third place, such as a -7032, needs 3.3 V for its supply too.

   An RS-232 port, or a USB to RS-232 adapter, can destroy a module with logic-level
   inputs: a K610, a -7002, a -7003, a GU-D or a CU-T. Only a K612, a GU-3000 and a
   GU-7000 whose number ends in 0 take RS-232.

   A module's circuit board carries tens of volts, and still does for a minute after
   you remove the power.
