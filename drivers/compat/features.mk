# SPDX-License-Identifier: GPL-2.0-only
# Vendor kernels backport freely, so this asks the headers, not the version.

ifeq ($(shell [ $$(($(VERSION) * 100 + $(PATCHLEVEL))) -lt 612 ] && echo old),old)
$(error These drivers need Linux 6.12 or later, and this kernel is $(VERSION).$(PATCHLEVEL). \
	Upgrade it, or set KDIR to the headers of a newer one)
endif

# $(call cms-feature,MACRO,header,pattern)
cms-feature = $(shell grep -qs '$(3)' $(srctree)/include/$(2) && echo -DCMS_HAVE_$(1))

cms-features := \
	$(call cms-feature,CONST_BIN_ATTR,linux/sysfs.h,\*read[^_].*const struct bin_attribute) \
	$(call cms-feature,DEFAULT_WQ,linux/workqueue.h,system_dfl_wq;) \
	$(call cms-feature,HRTIMER_SETUP,linux/hrtimer.h,void hrtimer_setup.struct) \
	$(call cms-feature,DRM_CLIENTS_FOLDER,drm/clients/drm_client_setup.h,drm_client_setup) \
	$(call cms-feature,DRM_ATOMIC_COMMIT,drm/drm_atomic.h,^struct drm_atomic_commit {)
ccflags-y += $(cms-features)

# The kernel's linedisp core has a private header, which header packages lack.
# CMS_LINEDISP=own picks ours in any case.
cms-linedisp-header := $(wildcard $(srctree)/drivers/auxdisplay/line-display.h)
ifneq ($(and $(CONFIG_LINEDISP),$(cms-linedisp-header),$(if $(filter own,$(CMS_LINEDISP)),,y)),)
ccflags-y += -DCMS_HAVE_LINEDISP -I$(dir $(cms-linedisp-header))
cms-linedisp := linedisp_lock.o
else
cms-linedisp := linedisp.o
endif
