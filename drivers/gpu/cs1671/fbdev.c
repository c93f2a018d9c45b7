// SPDX-License-Identifier: GPL-2.0-only
/* Makes /dev/fbN of a CS1671 show every write, with no console and no mode set. */

#include <drm/drm_fb_helper.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <linux/fb.h>

#include "compat/drm.h"
#include "cs1671.h"

/*
 * For damage that stays in one row and reaches its end, 6.12 works out a
 * right edge of 0, so plain dd would show nothing. Whole rows cost little,
 * and what has not changed is not sent.
 */
static int cs1671_fbdev_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct drm_clip_rect rows = { 0, clip->y1, helper->fb->width, clip->y2 };

	if (rows.y1 >= rows.y2)
		return 0;

	return helper->fb->funcs->dirty(helper->fb, NULL, 0, 0, &rows, 1);
}

static const struct drm_fb_helper_funcs cs1671_fbdev_funcs = {
	.fb_dirty = cs1671_fbdev_dirty,
};

/* NULL if the user has turned the emulation off, or if its setup failed. */
static struct fb_info *fb_info_of(struct drm_device *drm)
{
	struct drm_fb_helper *helper = drm->fb_helper;

	return helper && helper->fb ? helper->info : NULL;
}

static void give_pages_back(struct drm_device *drm, void *data)
{
	struct drm_gem_shmem_object *shmem = data;
	unsigned long i;

	for (i = 0; i < shmem->base.size >> PAGE_SHIFT; i++)
		page_folio(shmem->pages[i])->mapping = shmem->base.filp->f_mapping;

	drm_gem_shmem_unpin(shmem);
	drm_gem_object_put(&shmem->base);
}

/*
 * On 6.12, mmap() makes the buffer's pages name /dev/fbN as their owner, and
 * shmem then loops for ever when it is to free them. So keep them until the
 * emulation has gone, and correct their owner first.
 */
static int keep_pages(struct drm_device *drm)
{
	struct drm_gem_shmem_object *shmem = to_drm_gem_shmem_obj(drm->fb_helper->fb->obj[0]);
	int ret;

	ret = drm_gem_shmem_pin(shmem);
	if (ret)
		return ret;

	drm_gem_object_get(&shmem->base);

	return drmm_add_action_or_reset(drm, give_pages_back, shmem);
}

int cs1671_fbdev_setup(struct drm_device *drm)
{
	int ret;

	drm_client_setup_with_color_mode(drm, 32);
	if (!fb_info_of(drm))
		return 0;

	ret = keep_pages(drm);
	if (ret)
		return ret;

	WRITE_ONCE(drm->fb_helper->funcs, &cs1671_fbdev_funcs);

	/* The emulation leaves the first mode set to a console, which may never come. */
	return drm_fb_helper_set_par(fb_info_of(drm));
}

/* Hands all that has been written or mapped to the panel's worker. */
void cs1671_fbdev_flush(struct drm_device *drm)
{
	if (!fb_info_of(drm))
		return;

	flush_delayed_work(&fb_info_of(drm)->deferred_work);
	flush_work(&drm->fb_helper->damage_work);
}
