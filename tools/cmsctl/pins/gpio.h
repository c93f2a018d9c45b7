/* SPDX-License-Identifier: GPL-2.0-only */
/* What libgpiod 1.6 and 2 do differently. A call that fails sets errno. */

#ifndef CMSCTL_PINS_GPIO_H
#define CMSCTL_PINS_GPIO_H

#include <linux/types.h>

#define GPIO_CONSUMER	"cmsctl"

struct gpio_chip;
struct gpio_line;

const char *gpio_version(void);

struct gpio_chip *gpio_open(const char *path);
void gpio_close(struct gpio_chip *chip);
unsigned int gpio_count(struct gpio_chip *chip);
char *gpio_label(struct gpio_chip *chip);
/* Returns NULL for a free line, and "" for a used one with no consumer's name. */
char *gpio_consumer(struct gpio_chip *chip, unsigned int offset);

/* Leaves the line's direction and level as they are. */
struct gpio_line *gpio_request(struct gpio_chip *chip, unsigned int offset);
void gpio_release(struct gpio_line *line);
int gpio_output(struct gpio_line *line, bool high);
int gpio_input(struct gpio_line *line);
int gpio_set(struct gpio_line *line, bool high);
int gpio_get(struct gpio_line *line);

#endif
