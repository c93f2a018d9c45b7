/* SPDX-License-Identifier: GPL-2.0-only */
/* The ARRAY_SIZE() of Linux 6.12 needs this header; ours does not. */
