# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,cu-t.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron CU-T character vacuum fluorescent displays

maintainers:
  - The noritake-vfd developers <developers@noritake-vfd.invalid>

description:
  Write-only modules of 5x7 characters, with a logic-level UART and a parallel
  link. They leave the factory set to even parity.

properties:
  compatible:
    enum:
      - noritake,cu-t
      - noritake,cu20025scpb-t20a
      - noritake,cu20026scpb-t20a
      - noritake,cu20045scpb-t23a
      - noritake,cu20045scpb-t28a
      - noritake,cu20045scpb-t31a
      - noritake,cu40026-tw200a
      - noritake,cu40026scpb-t20a

  width:
    minimum: 1
    maximum: 40

  height:
    minimum: 1
    maximum: 4

  rotation:
    const: 0

  current-speed:
    enum: [600, 1200, 2400, 4800, 9600, 19200]
    default: 19200

  noritake,parity:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, even, odd]
    default: even
    description: Parity of the UART link, which has 8 data bits and 1 stop bit.

required:
  - compatible

allOf:
  - $ref: noritake,vfd-common.yaml#

  - not:
      required: ["noritake,drm"]

  - if:
      properties:
        compatible:
          const: noritake,cu-t
    then:
      required: [width, height]
    else:
      properties:
        width: false
        height: false

unevaluatedProperties: false

examples:
  - |
    serial {
        display {
            compatible = "noritake,cu20045scpb-t31a";
            current-speed = <9600>;
            noritake,parity = "none";
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "noritake,cu-t";
        width = <24>;
        height = <2>;
        data-gpios = <&gpio 18 GPIO_ACTIVE_HIGH>, <&gpio 19 GPIO_ACTIVE_HIGH>,
                     <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>;
        strobe-gpios = <&gpio 26 GPIO_ACTIVE_LOW>;
        busy-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
    };
