// SPDX-License-Identifier: GPL-2.0-only

#include "player.h"

#define LED		"cms1620b stb=0 clk=1 dio=2"

/* Lit, with 4 grids and empty RAM. */
#define UP		"[ b:00 ] [ b:40 ] [ b:c0 b:00*14 ] [ b:8f ] !clear "
#define NO_KEYS		"r:00000000*3 "
#define SCAN(bits)	"[ b:42 r:" bits " ] "
#define SCAN_KS1(bit)	SCAN("0" bit "0000000000000000000000")

static const struct sim_case led_cases[] = {
	{ "CLK low", LED, "[ clk=0 T clk=1", "clock-low", 500 },
	{ "CLK high", LED, "[ clk=0 1000 clk=1 T clk=0", "clock-high", 500 },
	{ "STB high", LED, "[ b:40 stb=1 T stb=0", "select-gap", 1000 },
	{ "CLK to STB", LED, "[ w:0000001 clk=0,dio=0 1000 clk=1 T stb=1", "select-hold", 1000 },
	{ "setup", LED, "[ clk=0 1000 dio=0 T clk=1", "data-setup", 100 },
	{ "hold", LED, "[ clk=0 1000 clk=1 T dio=0", "data-hold", 100 },
	{ "wait before the keys", LED, "[ w:0100001 clk=0,dio=0 1000 clk=1 100 dio=z T clk=0",
	  "key-wait", 1900 },
	{ "pins outside a frame", LED, "clk=0 dio=0 clk=1 dio=z stb=1 ='clocks':0" },

	{ "a cut byte is dropped", LED, UP "[ b:c0 b:01 w:1111111 ] ='ram':[1,0,", "cut-short" },
	{ "short key read", LED, "[ b:42 r:0*23 ]", "cut-short" },
	{ "long key read", LED, "[ b:42 " NO_KEYS "r:11 ]", "long-key-read" },
	{ "DIO not released", LED, "[ b:42 clk=0", "contention" },
	{ "DIO taken back before STB", LED, "[ b:42 " NO_KEYS "dio=1", "contention" },
	{ "DIO taken back with STB", LED, "[ b:42 " NO_KEYS "dio=1,stb=1" },
	{ "sample before CLK rises", LED, "[ b:42 dio=z clk=0 1000 ?dio", "early-sample" },
	{ "write after a key read", LED,
	  UP SCAN_KS1("0") "[ b:c0 b:01 ] ='ram':[0, [ b:40 ] [ b:c0 b:01 ] ='ram':[1,",
	  "write-in-read-mode" },
	{ "write past the end", LED, UP "[ b:cd b:01 b:02 ] ='ram':[0, =,1],'glass'",
	  "address-overrun" },
	{ "test mode", LED, UP "[ b:48 ] ='on':false [ b:40 ] ='on':true", "test-mode" },
	{ "forbidden data command", LED, "[ b:41 ]", "unknown-command" },
	{ "two commands in a frame", LED, UP "[ b:40 b:80 ] ='on':true", "bad-frame" },
	{ "two bytes for a fixed address", LED, UP "[ b:44 ] [ b:c1 b:01 b:02 ] ='ram':[0,2,0,",
	  "bad-frame" },

	{ "a common-cathode 0", LED,
	  UP "[ b:c0 b:3f b:00 ] ='glass':[63,0,0, ='clocks':24 ='glass_changes':1 ='level':7" },
	{ "a common-anode 0", LED,
	  UP "[ b:03 ] [ b:44 ] [ b:c0 b:01 ] [ b:c2 b:01 ] [ b:c4 b:01 ] [ b:c6 b:01 ]"
	  THEN "[ b:c8 b:01 ] [ b:ca b:01 ] [ b:88 ] ='glass':[1,0,1,0,1,0,1,0,1,0,1,0,0,0]" },
	{ "grids take segments", LED,
	  UP "[ b:c0 b:ff*14 ] ='glass':[63,56,63,56,63,56,63,56,0,0,0,0,0,0]"
	  THEN "[ b:01 ] [ b:88 ] ='glass':[63,24,63,24,63,24,63,24,63,24,0,0,0,0]"
	  THEN "[ b:02 ] [ b:88 ] ='glass':[63,8,63,8,63,8,63,8,63,8,63,8,0,0]"
	  THEN "[ b:03 ] [ b:88 ] ='glass':[63,0,63,0,63,0,63,0,63,0,63,0,63,0] ='grids':7" },
	{ "only a new mode turns it off", LED,
	  UP "!flip,0,5 [ b:00 ] ='glass':[32, [ b:01 ] ='on':false ='glass':[0, ='ram':[32," },
	{ "brightness is visible", LED,
	  UP "!flip,0,0 !clear [ b:8f ] ='glass_changes':0 [ b:8a ]"
	  THEN "='glass_changes':1 ='level':2" },

	{ "KS2 and KS3", LED,
	  "!keys,6 " SCAN("000010000100000000000000") "='scans':1 ='read_clocks':24 ?dio=1" },
	{ "KS1, 4 and 6", LED, "!keys,0x29 " SCAN("010000000000100000001000") },
	{ "KS5", LED, "!keys,16 " SCAN("000000000000000001000000") },
	{ "bounce", LED,
	  "!bounce,1,5 " SCAN_KS1("1") "500000 " SCAN_KS1("0") "500000 " SCAN_KS1("1")
	  "2ms " SCAN_KS1("1") "500000 " SCAN_KS1("1") },
	{ "noise hits one scan", LED,
	  "!keys,1 !noise,03,0,80 " SCAN("100000000000000000000001") SCAN_KS1("1") },
	{ "stuck DIO", LED,
	  "!keys,1 !dio,stuck-high [ b:42 r:1*24 ] !dio,stuck-low " SCAN_KS1("0")
	  "!dio,free " SCAN_KS1("1") },
	{ "absent", LED, "!absent,1 [ b:42 r:1*24 ] ='scans':0" },
	{ "power loss", LED, UP "!power-loss ='on':false ~'ram':[0,0," },
	{ "stray clock", LED, UP "!stray-clock,9 [ b:c0 w:1000000 ] ='ram':[3," },
	{ "lost clock", LED, UP "!lose-clock,9 [ b:c0 w:101000000 ] ='ram':[2," },
	{ "bad commands", LED, "-keys,64 -bounce,1 -dio,low -noise,0,0,100 -flip,14,0 -flip,0,8" },
};

SIM_SUITE("cms-sim-1620b", led_cases);
