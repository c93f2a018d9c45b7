# SPDX-License-Identifier: GPL-2.0-only
# install and uninstall expect the top Makefile to have built everything.

top := ../..
version := $(shell cat $(top)/VERSION)

KDIR ?= /lib/modules/$(shell uname -r)/build
PREFIX ?= /usr/local
UDEVDIR ?= /etc/udev/rules.d
# Raspberry Pi OS moved the firmware's partition from /boot in 2023.
BOOTDIR ?= $(if $(wildcard $(DESTDIR)/boot/overlays),$\
	     $(if $(wildcard $(DESTDIR)/boot/firmware/overlays),/boot/firmware,/boot),/boot/firmware)
OVERLAYDIR ?= $(BOOTDIR)/overlays

MODULES := cms-segment cms1621 cms1620b cs1671

overlays := $(patsubst %.dts,%.dtbo,$(wildcard $(top)/dt-bindings/overlays/*.dts))
rules := 72-cms-displays.rules
release = $(or $(shell cut -s -d '"' -f 2 "$(KDIR)/include/generated/utsrelease.h"),$\
	    $(error No kernel headers in $(KDIR): install them, or set KDIR))
moduledir = $(DESTDIR)/lib/modules/$(release)/updates/cms-displays
sourcedir := $(DESTDIR)/usr/src/cms-displays-$(version)

# With DESTDIR the running system is none of our business.
ifeq ($(DESTDIR),)
depmod = depmod $(release)
reload_udev = ! [ -S /run/udev/control ] || udevadm control --reload
endif

help:
	@echo "Targets: install uninstall deb install-tools dkms-source"

install: install-modules install-tools
	@echo "Add a line for each display to $(BOOTDIR)/config.txt, then reboot:"
	@printf '  dtoverlay=%s\n' $(sort $(basename $(notdir $(overlays))))
	@echo "Documentation/overlays.rst has their pins and parameters."

install-modules:
	install -D -m 644 -t "$(moduledir)" $(MODULES:%=$(top)/%.ko)
	$(depmod)

# The firmware's partition is FAT, where install cannot set a mode.
install-tools:
	mkdir -p "$(DESTDIR)$(OVERLAYDIR)"
	cp $(overlays) "$(DESTDIR)$(OVERLAYDIR)"
	install -D -m 644 -t "$(DESTDIR)$(UDEVDIR)" $(rules)
	$(MAKE) -C $(top)/tools/cmsctl install PREFIX="$(PREFIX)"
	$(reload_udev)

# Of every kernel: the one that was installed for may no longer be running.
uninstall:
	for kernel in "$(DESTDIR)"/lib/modules/*; do \
		[ -d "$$kernel/updates/cms-displays" ] || continue; \
		rm -r "$$kernel/updates/cms-displays" || exit; \
		[ -n "$(DESTDIR)" ] || depmod "$${kernel##*/}" || exit; \
	done
	rm -f $(patsubst %,"$(DESTDIR)$(OVERLAYDIR)/%",$(notdir $(overlays)))
	rm -f "$(DESTDIR)$(UDEVDIR)/$(rules)"
	$(MAKE) -C $(top)/tools/cmsctl uninstall PREFIX="$(PREFIX)"
	$(reload_udev)

dkms-source:
	cd $(top) && find Kbuild drivers -type f ! -name '*.mod.c' \
		\( -name '*.[ch]' -o -name '*.mk' -o -name Kbuild \) \
		-exec sh -c 'install -D -m 644 "$$1" "$$2/$$1"' - {} "$(sourcedir)" \;
	sed 's/@VERSION@/$(version)/' dkms.conf.in >"$(sourcedir)/dkms.conf"
	n=0; for module in $(MODULES); do \
		echo "BUILT_MODULE_NAME[$$n]=\"$$module\""; \
		echo "DEST_MODULE_LOCATION[$$n]=\"/updates/dkms\""; \
		n=$$((n + 1)); \
	done >>"$(sourcedir)/dkms.conf"

deb:
	./build-deb.sh

.PHONY: help install install-modules install-tools uninstall dkms-source deb
