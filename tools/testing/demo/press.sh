#!/bin/sh -e
# SPDX-License-Identifier: GPL-2.0-only
# The demo's "press N": a finger on a key of the simulated CMS1620B.

case $#:$1 in
1:[1-6]) ;;
*)
	echo "usage: press N, where N is a key from 1 to 6" >&2
	exit 2
	;;
esac
for keys in $((1 << ($1 - 1))) 0; do
	echo "keys $keys" >/sys/kernel/debug/cms-sim/sim-gpio/led/control
	sleep 0.2
done
