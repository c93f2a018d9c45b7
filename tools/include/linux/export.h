/* SPDX-License-Identifier: GPL-2.0-only */
/* A host program has no modules to export to. */

#ifndef TOOLS_LINUX_EXPORT_H
#define TOOLS_LINUX_EXPORT_H

#define EXPORT_SYMBOL_GPL(symbol)	_Static_assert(1, #symbol)

#endif
