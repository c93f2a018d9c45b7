/* SPDX-License-Identifier: GPL-2.0-only */
/* The GPIO controller, and the sockets that tie chip models to its lines. */
#ifndef CMS_SIM_H
#define CMS_SIM_H

#include <linux/fs.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>

#include "chip.h"

struct irq_domain;

struct sim_sample {
	u64 time, lines;
};

/**
 * struct sim_socket - a plugged chip
 * @sim: its controller
 * @chip: its model
 * @timer: runs only while an output is due to change by itself
 * @timer_at: what @timer is set to, or 0
 * @tracing: edges go to @samples
 * @sample_count: how many have
 * @samples: the trace, which only grows; NULL until the first one
 * @trace_lock: keeps a new trace from starting under a reader
 * @node: in &sim_gpio.sockets
 * @dir: in debugfs
 * @name: of @dir
 */
struct sim_socket {
	struct sim_gpio *sim;
	struct sim_chip *chip;
	struct hrtimer timer;
	u64 timer_at;
	bool tracing;
	unsigned int sample_count;
	struct sim_sample *samples;
	struct mutex trace_lock; /* taken before sim->lock */
	struct list_head node;
	struct dentry *dir;
	char name[32];
};

/**
 * struct sim_gpio - one controller
 * @gc: as gpiolib sees it
 * @sleep_us: what each call takes
 * @domain: one interrupt a line
 * @dir: in debugfs
 * @plug_lock: guards @sockets
 * @sockets: the plugged chips
 * @lock: guards the members below, the chips, and the sockets' timers and traces
 * @driven: the host's outputs
 * @levels: what they are set to
 * @lines: the level of every line
 * @plugged: the lines that lead to a chip
 * @owners: and to which
 * @irq_unmasked: the lines that may interrupt
 * @irq_rising: those that do on a rising edge
 * @irq_falling: those that do on a falling edge
 * @irq_pending: edges that sim_unlock() has yet to deliver
 */
struct sim_gpio {
	struct gpio_chip gc;
	u32 sleep_us;
	struct irq_domain *domain;
	struct dentry *dir;
	struct mutex plug_lock; /* taken before lock */
	struct list_head sockets;
	raw_spinlock_t lock;
	u64 driven, levels, lines, plugged;
	struct sim_socket *owners[SIM_LINES];
	u64 irq_unmasked, irq_rising, irq_falling, irq_pending;
};

/* gpio.c */
int sim_socket_connect(struct sim_socket *socket);
void sim_socket_disconnect(struct sim_socket *socket);
int sim_socket_control(struct sim_socket *socket, int argc, char **argv);
void sim_socket_snapshot(struct sim_socket *socket, struct sim_chip *copy);

/* irq.c */
int sim_irq_add(struct sim_gpio *sim);
void sim_irq_deliver(struct sim_gpio *sim, u64 lines);

/* debugfs.c */
int sim_debugfs_add(struct sim_gpio *sim, struct dentry *root);

/* trace.c */
extern const struct file_operations sim_trace_fops;
int sim_trace_start(struct sim_socket *socket);
void sim_trace_stop(struct sim_socket *socket);
void sim_trace_record(struct sim_socket *socket, u64 now);

#endif
