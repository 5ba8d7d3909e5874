# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,gu-3000.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-3000 graphic vacuum fluorescent displays

maintainers:
  - The noritake-vfd developers <developers@noritake-vfd.invalid>

description: |
  Graphic modules with an RS-232 port, a write-only parallel link and 12 I/O
  lines. They have no reset pin. The parallel link's RDY is high while the module
  is ready, so as busy-gpios it is GPIO_ACTIVE_LOW.

properties:
  compatible:
    enum:
      - noritake,gu-3100
      - noritake,gu-3900
      - noritake,gu-3900b
      - noritake,gu128x128d-3900b
      - noritake,gu256x128c-3900b
      - noritake,gu256x128d-3900b
      - noritake,gu256x128e-3100
      - noritake,gu256x128e-3900
      - noritake,gu256x128e-3900b
      - noritake,gu256x32d-3900b
      - noritake,gu256x64c-3900b
      - noritake,gu256x64d-3900b
      - noritake,gu256x64e-3900b
      - noritake,gu256x64f-3900b
      - noritake,gu384x32l-3900b
      - noritake,gu512x32h-3900b

  width:
    minimum: 16
    maximum: 512

  height:
    enum: [16, 32, 64, 128]

  current-speed:
    enum: [4800, 9600, 19200, 38400, 57600, 115200]
    default: 38400

  noritake,parity:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, even, odd]
    default: none
    description: The parity of the UART link, which has 8 data bits and 1 stop bit.

  noritake,graphic-dma:
    type: boolean
    description:
      DIP switch 6 is on, so the module takes only the commands of Graphic DMA
      mode, on its parallel link. Its address may be any.

  noritake,write-only:
    type: boolean
    description:
      TXD or DSR is not wired, so the module must not be asked anything. Answers
      that it cannot send would in the end stop it.

  poll-interval:
    description: The time between reads of the I/O lines, in milliseconds.
    minimum: 5
    maximum: 10000

  gpio-controller: true

  '#gpio-cells':
    const: 2

  gpio-line-names:
    description: Port 0 has the lines 0 to 7, and port 1 the lines 8 to 11.
    minItems: 1
    maxItems: 12

required:
  - compatible

dependencies:
  noritake,graphic-dma: [data-gpios]

allOf:
  - $ref: noritake,vfd-common.yaml#

  - properties:
      reg: false
      reset-gpios: false

  - if:
      properties:
        compatible:
          enum:
            - noritake,gu-3100
            - noritake,gu-3900
            - noritake,gu-3900b
    then:
      required: [width, height]
    else:
      properties:
        width: false
        height: false

  - if:
      required: [height]
      properties:
        height:
          minimum: 64
    then:
      properties:
        width:
          maximum: 256

  - if:
      properties:
        compatible:
          pattern: '00$'
    then:
      properties:
        current-speed:
          enum: [19200, 38400]
        noritake,parity:
          const: none

  - if:
      required: ['noritake,graphic-dma']
    then:
      properties:
        gpio-controller: false

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "noritake,gu256x64d-3900b";
            gpio-controller;
            #gpio-cells = <2>;
            noritake,cts-busy;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,gu256x128e-3900b";
        busy-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
        data-gpios = <&gpio 18 GPIO_ACTIVE_HIGH>, <&gpio 19 GPIO_ACTIVE_HIGH>,
                     <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>;
        strobe-gpios = <&gpio 26 GPIO_ACTIVE_LOW>;
        noritake,graphic-dma;
    };
