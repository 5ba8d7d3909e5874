# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,vfd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Properties common to Noritake Itron vacuum fluorescent displays

maintainers:
  - The noritake-vfd developers <developers@noritake-vfd.invalid>

description: |
  The place of the node gives the link. A child of an SPI or I2C controller has
  reg, a child of a UART has not, and a display on the 8-bit parallel link is a
  node of its own with data-gpios.

  The modules are set up with jumpers or a menu. The properties say how a module
  is set, and default to how it leaves the factory.

select: false

properties:
  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      Width in dots, or in characters on a character display. Only for the
      compatibles that name a series rather than a model.

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Height, in the same way as width.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description:
      How far the module is mounted counter-clockwise, in degrees. A picture is
      turned as far clockwise on the glass. Text is turned at 180 degrees only.

  noritake,drm:
    type: boolean
    description:
      The display is to be offered as a screen, on which a compositor or a video
      player may set a mode. Without this, nothing takes it for a monitor.

  noritake,keep-splash:
    type: boolean
    description:
      What the module shows at start-up, such as its power-on splash or a boot
      loader's picture, is to stay until something else is drawn.

  noritake,keep-picture:
    type: boolean
    description:
      The last picture is to stay lit, and the supply on, when the system shuts
      down or reboots.

  noritake,keys-to:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [input, terminal]
    default: input
    description:
      Whether the module's keys are a keyboard of the whole system, or belong to
      a terminal that is made up of them and the display.

  vcc-supply:
    description: The 5 V supply.

  reset-gpios:
    maxItems: 1
    description: /RES or /RESET, which is active low at the module.

  busy-gpios:
    maxItems: 1
    description:
      Active while the module cannot take a byte. Without it or another busy
      signal, every byte must be given its worst-case time.

  cs-gpios:
    maxItems: 1
    description:
      The SPI chip select, which is active low. It is used only if the
      controller's node has no cs-gpios.

  noritake,ready-delay-ms:
    maximum: 60000
    description:
      Time from reset or power-up until the module takes bytes, for use when
      there is no busy signal and the module does not answer sooner. Defaults to
      the family's worst case.

  noritake,lsb-first:
    type: boolean
    description:
      The module takes and sends the least significant bit first on SPI. Unlike
      spi-lsb-first, this does not require the controller to be able to.

  current-speed:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Baud rate of the UART link.

  noritake,cts-busy:
    type: boolean
    description:
      The busy signal is wired to the UART's CTS, which it deasserts while the
      module is busy.

  data-gpios:
    minItems: 8
    maxItems: 8
    description: The data lines of the parallel link, D0 first.

  strobe-gpios:
    maxItems: 1
    description:
      E or /WR. The module takes the byte when the line goes inactive, so
      GPIO_ACTIVE_LOW stands for a rising edge.

dependencies:
  data-gpios: [strobe-gpios]
  strobe-gpios: [data-gpios]

allOf:
  - if:
      required: [data-gpios]
    then:
      properties:
        reg: false

  - if:
      anyOf:
        - required: [reg]
        - required: [data-gpios]
    then:
      properties:
        current-speed: false
        noritake,parity: false
        noritake,cts-busy: false

  - if:
      not:
        required: [reg]
    then:
      properties:
        cs-gpios: false
        spi-max-frequency: false
        spi-cpol: false
        spi-cpha: false
        spi-lsb-first: false
        noritake,lsb-first: false

additionalProperties: true
