// SPDX-License-Identifier: GPL-2.0-only
/*
 * KMS front end for Toshiba T6963C graphic LCDs.
 *
 * It binds to a child that t6963c-fb gives a panel with toshiba,drm. The
 * framebuffer and its console stay with t6963c-fb, so there is no emulation.
 */

#include <linux/dma-mapping.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_gem.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_module.h>

#include "compat.h"
#include "pipeline.h"

static void t6963c_card_master_set(struct drm_device *drm, struct drm_file *file, bool new_master)
{
	t6963c_claim_set_master(&to_t6963c_card(drm)->claim, file, !new_master);
}

static void t6963c_card_master_drop(struct drm_device *drm, struct drm_file *file)
{
	t6963c_claim_set_master(&to_t6963c_card(drm)->claim, NULL, false);
}

/*
 * A compositor leaves its last buffer on the plane for its successor. With the framebuffer
 * back nobody sees it, and if it was ever exported it pins this module.
 */
static void t6963c_card_postclose(struct drm_device *drm, struct drm_file *file)
{
	mutex_lock(&drm->filelist_mutex);
	if (list_empty(&drm->filelist))
		drm_atomic_helper_shutdown(drm);
	mutex_unlock(&drm->filelist_mutex);
}

DEFINE_DRM_GEM_FOPS(t6963c_card_fops);

static const struct drm_driver t6963c_card_driver = {
	DRM_GEM_SHMEM_DRIVER_OPS,
	.driver_features = DRIVER_ATOMIC | DRIVER_GEM | DRIVER_MODESET,
	.fops = &t6963c_card_fops,
	.master_set = t6963c_card_master_set,
	.master_drop = t6963c_card_master_drop,
	.postclose = t6963c_card_postclose,
	.name = "t6963c",
	.desc = "Toshiba T6963C graphic LCD",
	.major = 1,
	T6963C_DRM_DATE
};

static void t6963c_card_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

/* Suspend and shutdown are left to the panel, which keeps the picture itself. */
static int t6963c_card_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct t6963c_panel *panel = dev_get_drvdata(dev->parent);
	struct t6963c_card *card;
	int ret;

	/* Only the CPU reads an imported buffer, so none needs to be bounced. */
	ret = dma_coerce_mask_and_coherent(dev, DMA_BIT_MASK(64));
	if (ret)
		return dev_err_probe(dev, ret, "cannot set the DMA mask\n");

	card = devm_drm_dev_alloc(dev, &t6963c_card_driver, struct t6963c_card, drm);
	if (IS_ERR(card))
		return PTR_ERR(card);

	ret = devm_t6963c_claim_init(dev, &card->claim, panel, &card->vblank.period);
	if (ret)
		return ret;

	ret = t6963c_pipeline_init(card, t6963c_panel_layout(panel));
	if (ret)
		return dev_err_probe(dev, ret, "cannot set up the pipeline\n");

	ret = drm_dev_register(&card->drm, 0);
	if (ret)
		return dev_err_probe(dev, ret, "cannot register the card\n");

	return devm_add_action_or_reset(dev, t6963c_card_unplug, &card->drm);
}

static struct platform_driver t6963c_card_platform_driver = {
	.driver.name = "t6963c-drm",
	.probe = t6963c_card_probe,
};

drm_module_platform_driver(t6963c_card_platform_driver);

MODULE_ALIAS("platform:t6963c-drm");
MODULE_DESCRIPTION("KMS front end for Toshiba T6963C graphic LCDs");
MODULE_LICENSE("GPL");
