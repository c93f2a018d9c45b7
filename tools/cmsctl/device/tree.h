/* SPDX-License-Identifier: GPL-2.0-only */
/* The running device tree. A node is the path of its folder in sysfs. */

#ifndef CMSCTL_DEVICE_TREE_H
#define CMSCTL_DEVICE_TREE_H

#include "base/memory.h"

#define TREE_ROOT	"/sys/firmware/devicetree/base"

size_t tree_cells(const char *node, const char *name, u32 *cells, size_t room);
u32 tree_number(const char *node, const char *name, u32 otherwise);
struct strings tree_children(const char *node, const char *pattern);
char *tree_node_by_label(const char *label);
char *tree_label_of(u32 phandle);

#endif
