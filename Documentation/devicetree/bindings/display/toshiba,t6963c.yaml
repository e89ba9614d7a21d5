# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/toshiba,t6963c.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Toshiba T6963C LCD controller on GPIO lines

maintainers:
  - T6963cfb maintainers <maintainers@users.noreply.t6963cfb.example>

description:
  The T6963C scans a monochrome dot matrix LCD from its own display RAM and has
  an 8-bit parallel bus. Lines carry the names printed on modules. Behind an
  inverting buffer, a control line has the opposite polarity.

properties:
  compatible:
    const: toshiba,t6963c

  data-gpios:
    description: DB0 to DB7, in that order.
    minItems: 8
    maxItems: 8

  ser-gpios:
    description:
      SER of a 74HC595 whose outputs QA to QH drive DB0 to DB7, in place of
      data-gpios. Its /OE is tied low and its /SRCLR high.
    maxItems: 1

  srclk-gpios:
    description: SRCLK of the 74HC595, which shifts when this is asserted.
    maxItems: 1

  rclk-gpios:
    description: RCLK of the 74HC595, which latches when this is asserted.
    maxItems: 1

  toshiba,lsb-first:
    description: QA to QH drive DB7 to DB0 instead, so DB0 is shifted first.
    type: boolean

  cd-gpios:
    description: C/D, active high. Asserted for a command or a status read.
    maxItems: 1

  wr-gpios:
    description: /WR, active low. Absent if tied low.
    maxItems: 1

  ce-gpios:
    description: /CE, active low. Absent if tied low.
    maxItems: 1

  rd-gpios:
    description:
      /RD, active low. Absent if tied high, which makes the bus write-only. A
      read drives the data lines to the module's supply, usually 5 V.
    maxItems: 1

  dir-gpios:
    description:
      Direction of a level translator on the data lines. Asserted while the
      panel drives them.
    maxItems: 1

  reset-gpios:
    description:
      /RESET, active low. With GPIO_OPEN_DRAIN and GPIO_PULL_UP it is never
      driven high, and a line that stays low is left alone.
    maxItems: 1

  halt-gpios:
    description: /HALT, active low.
    maxItems: 1

  fs-gpios:
    description: FS, active high. High for font width 6 and low for 8.
    maxItems: 1

  md2-gpios:
    description:
      MD2, active high. High for 32 hardware columns and low for 40, or 64 and
      80 on a module whose MD3 strap doubles them.
    maxItems: 1

  toshiba,width:
    description: Width in dots. A row holds at most 80 bytes.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 640
    default: 240

  toshiba,height:
    description:
      Height in dots. Up to 128, or an even number up to 256 in dual scan.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 256
    default: 128

  toshiba,font-width:
    description: Dots shown from each byte, as selected by the FS pins.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 5
    maximum: 8
    default: 8

  toshiba,ram-size:
    description:
      Bytes of display RAM, for each half in dual scan. It must hold the
      picture. Defaults to the smaller of 4096 and 8192 that holds both picture
      and text.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1024
    maximum: 65536

  toshiba,dual-scan:
    description: The lower half of the panel is scanned from address 0x8000.
    type: boolean

  toshiba,inverted:
    description: A dark pixel turns its dot on, instead of a bright one.
    type: boolean

  toshiba,check-every-byte:
    description:
      The module cannot be relied on to take a burst as fast as its oscillator
      allows, so status must be read before every byte. Has no effect without
      rd-gpios.
    type: boolean

  toshiba,dither:
    description: How shades of grey become dots, until that is changed in sysfs.
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, ordered, auto]
    default: none

  toshiba,threshold:
    description: The least luma that is bright, until that is changed in sysfs.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 255
    default: 128

  toshiba,console:
    description:
      1 puts the console on the panel and 0 keeps it off, in whatever order the
      displays are probed. If absent, the kernel chooses.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]

  toshiba,keep-picture:
    description:
      The module keeps its supply when the system shuts down, so the display is
      left on, with the last picture. The board must keep /RESET high and must
      not send commands once the system has stopped driving the GPIOs.
    type: boolean

  toshiba,drm:
    description: Add a KMS device beside the framebuffer.
    type: boolean

  clock-frequency:
    description:
      The module's oscillator. If absent, half of the one that refreshes a
      panel of this size at 60 Hz is assumed. With rd-gpios, it is only the
      starting point from which the bus timing is measured.
    minimum: 400000
    maximum: 18000000

  power-supply:
    description: The module's logic supply, VDD.

  backlight: true
  height-mm: true
  rotation: true
  width-mm: true

required:
  - compatible
  - cd-gpios

dependencies:
  ser-gpios: [srclk-gpios, rclk-gpios]
  srclk-gpios: [ser-gpios]
  rclk-gpios: [ser-gpios]
  toshiba,lsb-first: [ser-gpios]
  rd-gpios: [data-gpios, wr-gpios, ce-gpios]
  dir-gpios: [rd-gpios]

anyOf:
  - required: [wr-gpios]
  - required: [ce-gpios]

allOf:
  - $ref: panel/panel-common.yaml#

  - oneOf:
      - required: [data-gpios]
      - required: [ser-gpios]

  - if:
      required: ["toshiba,dual-scan"]
    then:
      properties:
        toshiba,height:
          multipleOf: 2
        toshiba,ram-size:
          maximum: 32768
    else:
      properties:
        toshiba,height:
          maximum: 128

  - if:
      required: [fs-gpios]
    then:
      properties:
        toshiba,font-width:
          enum: [6, 8]

  - if:
      properties:
        toshiba,font-width:
          const: 5
      required: ["toshiba,font-width"]
    then:
      properties:
        toshiba,width:
          maximum: 400

  - if:
      properties:
        toshiba,font-width:
          const: 6
      required: ["toshiba,font-width"]
    then:
      properties:
        toshiba,width:
          maximum: 480

  - if:
      properties:
        toshiba,font-width:
          const: 7
      required: ["toshiba,font-width"]
    then:
      properties:
        toshiba,width:
          maximum: 560

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "toshiba,t6963c";
        data-gpios = <&gpio 20 GPIO_ACTIVE_HIGH>, <&gpio 21 GPIO_ACTIVE_HIGH>,
                     <&gpio 22 GPIO_ACTIVE_HIGH>, <&gpio 23 GPIO_ACTIVE_HIGH>,
                     <&gpio 24 GPIO_ACTIVE_HIGH>, <&gpio 25 GPIO_ACTIVE_HIGH>,
                     <&gpio 26 GPIO_ACTIVE_HIGH>, <&gpio 27 GPIO_ACTIVE_HIGH>;
        cd-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
        ce-gpios = <&gpio 5 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 17 (GPIO_ACTIVE_LOW | GPIO_OPEN_DRAIN | GPIO_PULL_UP)>;
        toshiba,width = <240>;
        toshiba,height = <64>;
        toshiba,font-width = <6>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "toshiba,t6963c";
        ser-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        srclk-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
        rclk-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        cd-gpios = <&gpio 16 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 6 GPIO_ACTIVE_LOW>;
    };
