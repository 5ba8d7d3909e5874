# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,gu-7000.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-7000 graphic vacuum fluorescent displays

maintainers:
  - The noritake-vfd developers <developers@noritake-vfd.invalid>

description: |
  Write-only graphic modules. All have a UART and a parallel link. The UART of a
  -7000 has RS-232 sense, and that of a -7003 logic sense. A -7003 adds a
  synchronous serial link, which is SPI mode 3, LSB first, without chip select.
  A -7003B has SPI mode 3, MSB first, and I2C. The compatible implies the mode
  and the bit order, so leave out spi-cpol, spi-cpha and spi-lsb-first.

  The other suffixes go by their last digit, where 2 has the links of both a
  -7000 and a -7003, with logic sense.

properties:
  compatible:
    enum:
      - noritake,gu-7000
      - noritake,gu-7000b
      - noritake,gu-7002
      - noritake,gu-7003
      - noritake,gu-7003b
      - noritake,gu-7900
      - noritake,gu-7900b
      - noritake,gu-7903
      - noritake,gu112x16g-7000
      - noritake,gu112x16g-7003
      - noritake,gu128x32d-7000
      - noritake,gu128x32d-7003
      - noritake,gu128x64d-7000
      - noritake,gu128x64d-7003
      - noritake,gu140x16g-7000
      - noritake,gu140x16g-7002
      - noritake,gu140x16g-7003
      - noritake,gu140x32f-7000
      - noritake,gu140x32f-7000b
      - noritake,gu140x32f-7002
      - noritake,gu140x32f-7003
      - noritake,gu140x32f-7003b
      - noritake,gu140x32f-7703a
      - noritake,gu140x32f-7903
      - noritake,gu144x16d-7053b
      - noritake,gu256x64d-7000
      - noritake,gu280x16g-7000
      - noritake,gu280x16g-7003
      - noritake,gu280x16g-7600

  reg:
    description: The SPI chip select, or the I2C address.
    enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
           0x50, 0x51, 0x70, 0x71]

  width:
    minimum: 8
    maximum: 512

  height:
    enum: [8, 16, 24, 32, 40, 48, 56, 64]

  spi-max-frequency:
    maximum: 2000000

  spi-cpol: true
  spi-cpha: true
  spi-lsb-first: true

  noritake,clock-idles-low:
    type: boolean
    description:
      The board does not keep the SPI clock high between messages. A -7003 would
      take each rise as a bit, so it is driven in mode 0 instead of mode 3.

  current-speed:
    enum: [9600, 19200, 38400, 115200]
    default: 38400

  noritake,parity:
    $ref: /schemas/types.yaml#/definitions/string
    const: none
    description: The UART link has 8 data bits, no parity and 1 stop bit.

  read-gpios:
    maxItems: 1
    description:
      /RD of the parallel link. While it is active the module drives its busy
      flag on D7, which then serves in place of busy-gpios.

required:
  - compatible

dependencies:
  read-gpios: [data-gpios]

allOf:
  - $ref: noritake,vfd-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          pattern: '^noritake,gu-'
    then:
      required: [width, height]
    else:
      properties:
        width: false
        height: false

  - if:
      properties:
        compatible:
          pattern: '-7..0b?$'
    then:
      properties:
        reg: false

  - if:
      properties:
        compatible:
          pattern: '-7..[23]a?$'
    then:
      properties:
        reg:
          maximum: 15
    else:
      properties:
        noritake,clock-idles-low: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    serial {
        display {
            compatible = "noritake,gu256x64d-7000";
            current-speed = <115200>;
            reset-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
            noritake,cts-busy;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,gu256x64d-7000";
        data-gpios = <&gpio 18 GPIO_ACTIVE_HIGH>, <&gpio 19 GPIO_ACTIVE_HIGH>,
                     <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>;
        strobe-gpios = <&gpio 26 GPIO_ACTIVE_LOW>;
        read-gpios = <&gpio 16 GPIO_ACTIVE_LOW>;
    };

  - |
    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@50 {
            compatible = "noritake,gu140x32f-7003b";
            reg = <0x50>;
        };
    };
