/* SPDX-License-Identifier: GPL-2.0-only */
/* A host program has no modules to export to. */

#ifndef TOOLS_KUNIT_VISIBILITY_H
#define TOOLS_KUNIT_VISIBILITY_H

#define EXPORT_SYMBOL_IF_KUNIT(symbol)	_Static_assert(1, #symbol)

#endif
