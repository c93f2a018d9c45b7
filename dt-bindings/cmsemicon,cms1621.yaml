# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/cmsemicon,cms1621.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: CMS1621 family of 32 x 4 segment LCD controllers

maintainers:
  - The cms-displays project <cms-displays@example.org>

description:
  The chip hangs on three or four GPIO lines. Their flags give each pin's true
  polarity. A segment of the glass is <n k> for SEGn and COMk, which is RAM
  address n and bit k.

properties:
  compatible:
    description: Sets the bus timing and the pins that exist.
    enum:
      - cmsemicon,cms1621
      - cmsemicon,cms1621c
      - cmsemicon,cms1621e
      - holtek,ht1621
      - wxicore,cs1621

  cs-gpios:
    description: /CS, active low.
    maxItems: 1

  wr-gpios:
    description: /WR, active low.
    maxItems: 1

  rd-gpios:
    description:
      /RD, active low. With it the chip drives DATA at its own supply voltage,
      so that its presence and its RAM can be checked.
    maxItems: 1

  data-gpios:
    description: DATA.
    maxItems: 1

  vdd-supply:
    description: The timing is that for 3 V, unless this is at least 4.5 V.

  clock-frequency:
    description:
      Slows the bus, for long wires. It never runs faster than the chip allows.
    minimum: 4000
    maximum: 500000

  clocks:
    description:
      32768 Hz selects the crystal, 256 kHz the external input. Without it the
      chip runs on its RC oscillator.
    maxItems: 1

  interrupts:
    description: /IRQ, used as a time base.
    maxItems: 1

  cmsemicon,bias:
    description: The glass takes a bias of 1/2 or 1/3.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3]
    default: 3

  cmsemicon,commons:
    description: The number of commons of the glass.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3, 4]
    default: 4

  cmsemicon,buzzer:
    description: A piezo buzzer is wired between BZ and /BZ.
    type: boolean

  cmsemicon,watchdog:
    description: /IRQ is wired to a reset.
    type: boolean

  timeout-sec:
    description: The watchdog's timeout at start.
    enum: [1, 2, 4]

  leds:
    type: object
    patternProperties:
      "^led@":
        type: object
        properties:
          reg:
            items:
              - items:
                  - maximum: 31
                  - maximum: 3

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
                    - maximum: 31
                    - maximum: 3
                - items:
                    - const: 255
                    - const: 255

required:
  - compatible
  - cs-gpios
  - wr-gpios
  - data-gpios

dependencies:
  timeout-sec: ["cmsemicon,watchdog"]

allOf:
  - $ref: segment-glass.yaml#

  # The time base and the watchdog share one counter and one pin.
  - if:
      required:
        - cmsemicon,watchdog
    then:
      properties:
        interrupts: false
        interrupts-extended: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - cmsemicon,cms1621c
              - cmsemicon,cms1621e
    then:
      properties:
        rd-gpios: false
        clocks: false
        interrupts: false
        interrupts-extended: false
        cmsemicon,buzzer: false
        cmsemicon,watchdog: false

        # These packages lack SEG6 to SEG8.
        leds:
          patternProperties:
            "^led@[6-8],": false

      patternProperties:
        "^digits":
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|dot-segment|colon-segments)$":
                  items:
                    items:
                      - not:
                          enum: [6, 7, 8]
                      - description: Any common.

additionalProperties: false

examples:
  - |
    lcd {
        compatible = "cmsemicon,cms1621";
        cs-gpios = <&gpio 17 1>;
        wr-gpios = <&gpio 27 1>;
        data-gpios = <&gpio 22 0>;
        cmsemicon,buzzer;
        cmsemicon,watchdog;
        timeout-sec = <4>;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <4 3>, <4 2>, <4 1>, <5 0>, <5 1>, <5 3>, <5 2>;
                dot-segment = <4 0>;
                colon-segments = <6 0>, <6 1>;
            };

            /* Without segment g */
            digit@1 {
                reg = <1>;
                segments = <2 3>, <2 2>, <2 1>, <3 0>, <3 1>, <3 3>, <255 255>;
            };
        };

        leds {
            #address-cells = <2>;
            #size-cells = <0>;

            led@a,0 {
                reg = <10 0>;
                label = "battery";
                default-state = "on";
            };
        };
    };
