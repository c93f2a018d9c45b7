#!/bin/busybox sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# Process 1 of the emulated Pi: runs the commands that pi.py sends.

/bin/busybox --install -s
export PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin HOME=/root
mount -t proc proc /proc
mount -t sysfs sysfs /sys
mount -t debugfs debugfs /sys/kernel/debug
mount -t devtmpfs devtmpfs /dev
stty raw -echo
cd /root || exit

# Each line is a script, with its newlines and backslashes escaped.
# Not in process 1: when an orphan ends, its read drops what it has got so far.
(
	status=0
	while printf '\036%d\037' "$status" && read -r line; do
		sh -ec "$(printf %b "$line")" </dev/null
		status=$?
	done
)
exit 1
