# SPDX-License-Identifier: GPL-2.0-only
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/noritake,gu-k61x.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Noritake Itron GU-K61x graphic vacuum fluorescent displays

maintainers:
  - The noritake-vfd developers <developers@noritake-vfd.invalid>

description: |
  Graphic modules with an eight-line port, which serves as general-purpose I/O,
  as a 4x4 key matrix, or as the data lines of the parallel link. K610 models
  have a logic-level UART and K612 models an RS-232 one. The A4 firmware has no
  I2C, no receive buffer and fewer baud rates than the A8.

properties:
  compatible:
    enum:
      - noritake,gu-k61xa4
      - noritake,gu-k61xa8
      - noritake,gu126x32f-k612a4
      - noritake,gu126x64d-k610a4
      - noritake,gu128x64d-k610a8
      - noritake,gu144x40d-k610a4
      - noritake,gu160x32d-k610a8
      - noritake,gu180x32d-k610a4
      - noritake,gu180x32d-k612a8
      - noritake,gu240x64d-k612a8
      - noritake,gu256x32d-k610a8

  reg:
    description: The SPI chip select, or 0x38 on I2C.
    enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0x38]

  width:
    minimum: 8
    maximum: 256

  height:
    minimum: 8
    maximum: 64

  interrupts:
    maxItems: 1
    description:
      /IRQ, a short low pulse when the port changes, so trigger on the falling
      edge. Only the SPI link has it.

  spi-max-frequency:
    maximum: 4000000

  spi-cpol: true
  spi-cpha: true
  spi-lsb-first: true

  current-speed:
    enum: [1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800]
    default: 19200

  noritake,parity:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, even]
    default: none
    description: Parity of the UART link, which has 8 data bits and 1 stop bit.

  noritake,auto-send:
    type: boolean
    description: The module reports changes of the port over the UART unasked.

  noritake,receive-mode:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [unbuffered, buffered, packet]
    description:
      How the module takes bytes from a serial link. Defaults to buffered on the
      K612A8 models and to unbuffered on the rest.

  noritake,write-only:
    type: boolean
    description: The line on which the module answers is not wired.

  noritake,cursor-write:
    type: boolean
    description:
      The firmware's graphic area write (1F) is not to be trusted, so images go
      by cursor position and graphic write (10, 18). Implied on A4 models.

  noritake,keypad:
    type: boolean
    description:
      A key matrix is wired to the port, rows to PA0-PA3 and columns to PA4-PA7.
      Enabling the key scan writes the module's EEPROM.

  noritake,keypad-stored:
    type: boolean
    description: The EEPROM already enables the key scan, and need not be written.

  linux,keymap:
    minItems: 1
    maxItems: 16
    description:
      The keys of the 4x4 matrix. The module reports a key as the status byte
      1 << row | 0x10 << column. The default rows are 1 2 3 A, 4 5 6 B, 7 8 9 C
      and KPASTERISK 0 ENTER D.

  noritake,scancodes:
    $ref: /schemas/types.yaml#/definitions/uint32-matrix
    description: Keys that the module reports with other status bytes than those.
    minItems: 1
    maxItems: 256
    items:
      items:
        - description: status byte
          maximum: 0xff
        - description: key code
          maximum: 0x2ff

  autorepeat: true

  poll-interval:
    minimum: 5
    maximum: 10000

  gpio-controller: true

  '#gpio-cells':
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 8

  noritake,port-outputs:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xff
    default: 0
    description: A bit for each port line that the EEPROM holds as an output.

  noritake,button-lines:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    description: Port lines with a button to ground, in the order of linux,keycodes.
    minItems: 1
    maxItems: 8
    items:
      maximum: 7

  linux,keycodes:
    minItems: 1
    maxItems: 8

required:
  - compatible

dependencies:
  linux,keycodes: ['noritake,button-lines']
  linux,keymap: ['noritake,keypad']
  noritake,button-lines: ['linux,keycodes']
  noritake,keypad-stored: ['noritake,keypad']
  noritake,scancodes: ['noritake,keypad']

allOf:
  - $ref: noritake,vfd-common.yaml#
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      properties:
        compatible:
          enum:
            - noritake,gu-k61xa4
            - noritake,gu-k61xa8
    then:
      required: [width, height]
    else:
      properties:
        width: false
        height: false

  - if:
      properties:
        compatible:
          pattern: 'a4$'
    then:
      properties:
        reg:
          maximum: 15
        current-speed:
          enum: [4800, 9600, 19200, 38400]
        noritake,receive-mode:
          const: unbuffered

  - if:
      properties:
        compatible:
          const: noritake,gu180x32d-k612a8
    then:
      properties:
        reg: false

  # I2C
  - if:
      properties:
        reg:
          const: 0x38
      required: [reg]
    then:
      properties:
        interrupts: false
        spi-max-frequency: false
        spi-cpol: false
        spi-cpha: false
        spi-lsb-first: false

  - if:
      required: [reg]
    then:
      properties:
        noritake,auto-send: false
    else:
      properties:
        interrupts: false

  # The parallel link takes the port's lines, and has no buffer.
  - if:
      required: [data-gpios]
    then:
      properties:
        gpio-controller: false
        noritake,port-outputs: false
        noritake,receive-mode:
          const: unbuffered

  # Reading keys and acknowledging packets take a return path.
  - if:
      anyOf:
        - required: [data-gpios]
        - required: ['noritake,write-only']
    then:
      properties:
        noritake,auto-send: false
        noritake,button-lines: false
        noritake,keypad: false
        noritake,receive-mode:
          enum: [unbuffered, buffered]

  # The key scan takes all eight lines.
  - if:
      required: ['noritake,keypad']
    then:
      properties:
        gpio-controller: false
        noritake,button-lines: false
        noritake,port-outputs: false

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
            compatible = "noritake,gu256x32d-k610a8";
            reg = <0>;
            spi-max-frequency = <500000>;
            interrupts = <22 IRQ_TYPE_EDGE_FALLING>;
            busy-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
            vcc-supply = <&vcc_5v>;
            autorepeat;
            linux,keymap = <MATRIX_KEY(0, 0, KEY_UP)>,
                           <MATRIX_KEY(1, 0, KEY_DOWN)>,
                           <MATRIX_KEY(0, 1, KEY_ENTER)>;
            noritake,keypad;
            noritake,scancodes = <0x03 KEY_UP>, <0x05 KEY_DOWN>;
        };
    };

  - |
    #include <dt-bindings/input/input.h>

    i2c {
        #address-cells = <1>;
        #size-cells = <0>;

        display@38 {
            compatible = "noritake,gu240x64d-k612a8";
            reg = <0x38>;
            rotation = <180>;
            gpio-controller;
            #gpio-cells = <2>;
            gpio-line-names = "red", "green", "back", "next";
            linux,keycodes = <KEY_BACK>, <KEY_NEXT>;
            poll-interval = <30>;
            noritake,button-lines = <2>, <3>;
            noritake,port-outputs = <0x03>;
        };
    };

  - |
    serial {
        display {
            compatible = "noritake,gu-k61xa8";
            width = <192>;
            height = <16>;
            current-speed = <38400>;
            noritake,auto-send;
            noritake,cts-busy;
            noritake,receive-mode = "packet";
        };
    };
