/* SPDX-License-Identifier: GPL-2.0-only */
/* A fixture that runs a test once for each family. */
#ifndef EACH_FAMILY_H
#define EACH_FAMILY_H

#include <kselftest_harness.h>

#include "family/cu-t/cu-t.h"
#include "family/gu-d/gu-d.h"
#include "family/gu3000/gu3000.h"
#include "family/gu7000/gu7000.h"
#include "family/k61x/k61x.h"

static const struct nvfd_family *family;

static bool is_of_family(const struct nvfd_model *model)
{
	return nvfd_family_of(model) == family;
}

FIXTURE(each_family) { };

FIXTURE_VARIANT(each_family) {
	const struct nvfd_family *family;
};

FIXTURE_VARIANT_ADD(each_family, k61x) { &nvfd_k61x };
FIXTURE_VARIANT_ADD(each_family, gu7000) { &nvfd_gu7000 };
FIXTURE_VARIANT_ADD(each_family, gu_d) { &nvfd_gu_d };
FIXTURE_VARIANT_ADD(each_family, gu3000) { &nvfd_gu3000 };
FIXTURE_VARIANT_ADD(each_family, gu3000_dma) { &nvfd_gu3000_dma };
FIXTURE_VARIANT_ADD(each_family, cu_t) { &nvfd_cu_t };

FIXTURE_SETUP(each_family)
{
	family = variant->family;
}

FIXTURE_TEARDOWN(each_family)
{
}

#endif /* EACH_FAMILY_H */
