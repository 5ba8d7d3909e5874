# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,gu-d.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-D graphic vacuum fluorescent displays with touch pads

maintainers:
  - The noritake-vfd developers <developers@noritake-vfd.invalid>

description: |
  Graphic modules with two rows of eight touch pads on the glass, or four rows
  on the 256x128. Jumpers choose between a UART, I2C and SPI. The compatible
  implies SPI mode 3, so leave out spi-cpol and spi-cpha.

  The supply is 5 V, but the signals are 3.3 V, and 5 V on one damages the module.

properties:
  compatible:
    enum:
      - noritake,gu128x32d-d903s
      - noritake,gu140x32f-d903s
      - noritake,gu256x128c-d903m
      - noritake,gu256x64c-d903m

  reg:
    description: The SPI chip select, or the I2C address.
    items:
      - maximum: 0x77

  interrupts:
    maxItems: 1
    description:
      The falling edge of /TRDY, on SPI or I2C. Without it the module is polled.

  width: false
  height: false

  spi-max-frequency:
    maximum: 2000000

  spi-cpol: true
  spi-cpha: true

  current-speed:
    enum: [9600, 19200, 38400, 57600, 115200]
    default: 38400

  noritake,parity:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, even, odd]
    default: none
    description: Parity of the UART link, which has 8 data bits and 1 stop bit.

  noritake,write-only:
    type: boolean
    description: The module's output is not wired, so its pads cannot be used.

  noritake,touch-samples:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 254
    default: 1
    description:
      In how many samples in a row the module must find a finger before it
      reports a touch. A sample takes 14 ms on a -D903S and 20 ms on a -D903M.

  linux,keymap:
    description:
      The keys of the pads. Row 0 and column 0 are at the top left of the
      module, whatever its rotation.

  autorepeat: true

  poll-interval:
    minimum: 5
    maximum: 10000
    default: 10

  touchscreen-inverted-x: true
  touchscreen-inverted-y: true
  touchscreen-swapped-x-y: true

required:
  - compatible

dependencies:
  interrupts: [reg]

allOf:
  - $ref: noritake,vfd-common.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/input/touchscreen/touchscreen.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - not:
      required: [data-gpios]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/interrupt-controller/irq.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "noritake,gu128x32d-d903s";
            reg = <0>;
            spi-max-frequency = <500000>;
            busy-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
            interrupt-parent = <&gpio>;
            interrupts = <22 IRQ_TYPE_EDGE_FALLING>;
            linux,keymap = <MATRIX_KEY(0, 7, KEY_UP)>,
                           <MATRIX_KEY(1, 7, KEY_DOWN)>,
                           <MATRIX_KEY(1, 0, KEY_ENTER)>;
        };
    };
