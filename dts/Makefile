# SPDX-License-Identifier: GPL-2.0-only
#
# all: the overlays. check: the bindings and their examples, with dt-schema.

TOP := $(abspath ..)
BUILD ?= $(TOP)/build
OUT := $(BUILD)/dts

MODEL_LIST := $(TOP)/drivers/auxdisplay/noritake/family/model-list.h
BINDINGS := $(wildcard $(TOP)/Documentation/devicetree/bindings/auxdisplay/*.yaml)
OVERLAYS := $(patsubst %.dtso,$(OUT)/%.dtbo,$(wildcard *.dtso examples/*.dtso))
EXAMPLES := $(patsubst %.yaml,$(OUT)/schema/%.example.dtb,$(notdir $(BINDINGS)))

DTS_CPP = $(CPP) -nostdinc -undef -x assembler-with-cpp
# dtc takes parameters for properties, and cannot see what a fragment lands on.
DTC_FLAGS := $(addprefix -Wno-,model_is_string unit_address_vs_reg spi_bus_reg \
	unique_unit_address gpios_property)

KERNEL = $(shell ./kernel-files)
# Our bindings and those of the kernel's that they refer to, as one tree.
TREE := $(OUT)/schema/bindings
REFERENCED := input/input.yaml input/matrix-keymap.yaml input/touchscreen/touchscreen.yaml \
	spi/*peripheral-props.yaml

.PHONY: all check schema compiler validator
.DELETE_ON_ERROR:
vpath %.yaml $(dir $(BINDINGS))

all: $(OVERLAYS)

compiler:
	@command -v dtc >/dev/null || $(TOP)/tools/need device-tree-compiler

validator: compiler
	@$(TOP)/tools/need dt-schema yamllint

# The lookup tables of the "model" parameter.
$(OUT)/models.h: $(MODEL_LIST) Makefile
	@mkdir -p $(@D)
	@table=$$(sed -n "s/^NVFD_MODEL(\"\([^\"]*\)\".*/\1='noritake,\1'/p" $< | \
		paste -s -d ,) && \
	echo "#define COMPATIBLE_BY_MODEL \"compatible{$$table}\"" >$@
	@table=$$(sed -n "s/^NVFD_MODEL(\"\([^\"]*\)\".*/\1='dropped@102'/p" $< | \
		sed '/-3[19]00/s/dropped/fragment/' | paste -s -d ,) && \
	echo "#define RDY_FRAGMENT_BY_MODEL \"name{$$table}\"" >>$@

$(OUT)/%.dtbo: %.dtso $(wildcard *.dtsi *.h) $(OUT)/models.h | compiler
	@mkdir -p $(@D)
	@$(DTS_CPP) -I . -I $(OUT) -o $@.dts $<
	@dtc $(DTC_FLAGS) -@ -I dts -O dtb -o $@ $@.dts

schema: $(OUT)/schema/schema.json

# dt-schema's tools report a fault in words, and exit with 0 all the same.
$(OUT)/schema/schema.json: $(BINDINGS) Makefile | validator
	@rm -rf $(TREE) && mkdir -p $(TREE)/auxdisplay && cp $(BINDINGS) $(TREE)/auxdisplay
	@cd $(KERNEL)/Documentation/devicetree/bindings && \
		cp --parents .yamllint $(REFERENCED) $(TREE)
	@! dt-mk-schema -j -o $@ $(TREE) 2>&1 | grep .

$(OUT)/schema/%.example.dtb: %.yaml | validator
	@mkdir -p $(@D)
	@dt-extract-example $< >$@.in
	@$(DTS_CPP) -I $(KERNEL)/include -o $@.dts $@.in
	@! dtc -Wno-interrupt_provider -Wno-avoid_unnecessary_addr_size \
		-I dts -O dtb -o $@ $@.dts 2>&1 | grep .

check: all schema $(EXAMPLES)
	@yamllint --strict -c $(TREE)/.yamllint $(BINDINGS)
	@! dt-doc-validate -u $(TREE) $(TREE)/auxdisplay/*.yaml 2>&1 | grep .
	@! dt-validate -s $(OUT)/schema/schema.json $(EXAMPLES) 2>&1 | grep .
