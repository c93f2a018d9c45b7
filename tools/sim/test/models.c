// SPDX-License-Identifier: GPL-2.0-only
/* The tests' own copy of the models, so that cms-sim.ko need export nothing. */

#include "../chip.c"
#include "../options.c"
#include "../model-1621.c"
#include "../model-1620b.c"
#include "../model-1671.c"
