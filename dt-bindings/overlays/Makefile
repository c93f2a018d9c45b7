# SPDX-License-Identifier: GPL-2.0-only

DTC ?= dtc
OVERLAYS := $(patsubst %.dts,%.dtbo,$(wildcard *.dts))

all: $(OVERLAYS)

# dtc mistakes a dormant fragment for a device that lacks its reg.
%.dtbo: %.dts $(wildcard *.dtsi)
	$(DTC) -@ -Wno-unit_address_vs_reg -I dts -O dtb -o $@ $<

clean:
	rm -f $(OVERLAYS)

.PHONY: all clean
.DELETE_ON_ERROR:
