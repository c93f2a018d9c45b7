# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/cmsemicon,cms1620b.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: CMS1620B LED display controller with six keys

maintainers:
  - The cms-displays project <cms-displays@example.org>

description:
  The chip hangs on three GPIO lines. Their flags give each pin's true
  polarity. A segment of the glass is <grid seg>, counted from zero, so GRID1
  and SEG12 are <0 11>. Three pins are either a grid or a segment, and cannot be
  used as both. They are GRID5 or SEG14, GRID6 or SEG13, and GRID7 or SEG12.

properties:
  compatible:
    const: cmsemicon,cms1620b

  stb-gpios:
    description: STB, active low.
    maxItems: 1

  clk-gpios:
    description: CLK.
    maxItems: 1

  dio-gpios:
    description:
      DIO. It is an input while the chip sends, so GPIO_OPEN_DRAIN is allowed
      but not needed.
    maxItems: 1

  vdd-supply: true

  clock-frequency:
    description: Slows the bus, for long wires or a slow level shifter.
    minimum: 1000
    maximum: 1000000
    default: 1000000

  cmsemicon,grids:
    description:
      The number of grids that the chip scans. The default is the fewest that
      the glass needs, which is brightest.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 4
    maximum: 7

  label:
    description:
      The name of the LED that dims the whole display. The default is the name
      of the node.

  default-brightness:
    description: The brightness at start. 0 is off.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 0
    maximum: 8
    default: 8

  max-brightness:
    description: The highest of the chip's eight levels that may be used.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 8
    default: 8

  linux,keymap:
    description:
      MATRIX_KEY(0, n, code) is the key between K2 and KS(n + 1). Without this
      property the keys are not read.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 6
    items:
      maximum: 0x000502ff

  poll-interval:
    description: The time between two scans of the keys, in milliseconds.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 10000
    default: 20

  debounce-delay-ms:
    description: How long a key must keep a new state before it is reported.
    minimum: 0
    maximum: 1000
    default: 20

  autorepeat:
    description: A key that is held repeats.
    type: boolean

  leds:
    type: object
    patternProperties:
      "^led@":
        type: object
        properties:
          reg:
            items:
              - items:
                  - maximum: 6
                  - enum: [0, 1, 2, 3, 4, 5, 11, 12, 13]

patternProperties:
  "^digits(-([0-9]|1[0-5]))?$":
    type: object
    patternProperties:
      "^digit@":
        type: object
        patternProperties:
          "^(segments|dot-segment|colon-segments)$":
            items:
              oneOf:
                - items:
                    - maximum: 6
                    - enum: [0, 1, 2, 3, 4, 5, 11, 12, 13]
                - items:
                    - const: 255
                    - const: 255

required:
  - compatible
  - stb-gpios
  - clk-gpios
  - dio-gpios

allOf:
  - $ref: segment-glass.yaml#

additionalProperties: false

examples:
  - |
    led-display {
        compatible = "cmsemicon,cms1620b";
        stb-gpios = <&gpio 23 1>;
        clk-gpios = <&gpio 24 0>;
        dio-gpios = <&gpio 25 0>;
        label = "front-panel";
        default-brightness = <4>;
        /* KS1 is KEY_UP and KS2 is KEY_DOWN. */
        linux,keymap = <0x00000067 0x0001006c>;
        autorepeat;

        digits-0 {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <0 0>, <0 1>, <0 2>, <0 3>, <0 4>, <0 5>, <0 11>;
                dot-segment = <0 12>;
            };
        };

        digits-1 {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <1 0>, <1 1>, <1 2>, <1 3>, <1 4>, <1 5>, <1 11>,
                           <2 0>, <2 1>, <2 2>, <2 3>, <2 4>, <2 5>, <2 11>;
            };
        };

        leds {
            #address-cells = <2>;
            #size-cells = <0>;

            led@3,d {
                reg = <3 13>;
                function = "status";
                color = <2>;
                linux,default-trigger = "heartbeat";
            };
        };
    };
