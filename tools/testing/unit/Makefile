# SPDX-License-Identifier: GPL-2.0-only
# Builds every test_*.c here into $(O)/test_*.

top := $(abspath ../../..)
O ?= $(top)/build/unit

CFLAGS ?= -O1 -g
flags := -std=gnu11 -Wall -Wextra -Werror -fsanitize=address,undefined \
	 -fno-sanitize-recover=all -DCONFIG_FB_T6963C_DITHER_AUTO -I$(top)/tools/emulator

objects = $(patsubst $(top)/%.c,$(O)/obj/%.o,$(abspath $(1)))

tests := $(wildcard test_*.c)
programs := $(tests:%.c=$(O)/%)
shared := $(call objects,$(wildcard $(top)/tools/emulator/*.c) bench.c)
portable := $(patsubst %,$(top)/drivers/t6963c/%/*.c,chip update convert convert/auto)
driver := $(call objects,$(wildcard $(portable)) emulated_bus.c rig.c)
doctor := $(call objects,$(patsubst %,$(top)/tools/t6963ctl/%.c, \
			 util gpio/link gpio/transfer overlay/wiring doctor/pattern doctor/timing))

all: $(programs)

$(filter-out $(O)/test_emulator_%,$(programs)): $(driver)

$(O)/test_doctor: $(doctor)
$(O)/test_doctor: LDFLAGS += -Wl,--wrap=clock_gettime,--wrap=usleep,--wrap=sleep,--wrap=fgets
$(doctor) $(call objects,test_doctor.c): flags += -D_GNU_SOURCE -Wno-unused-parameter \
						  -U_FORTIFY_SOURCE -iquote $(top)/tools/t6963ctl

$(programs): $(O)/%: $(O)/obj/tools/testing/unit/%.o $(shared)
	$(CC) $(flags) $(CFLAGS) $(LDFLAGS) -o $@ $^ -lcmocka

$(O)/obj/%.o: $(top)/%.c Makefile
	@mkdir -p $(@D)
	$(CC) $(flags) -I$(top)/drivers/t6963c $(CFLAGS) -MMD -MP -c -o $@ $<

-include $(patsubst %.o,%.d,$(shared) $(driver) $(doctor) $(call objects,$(tests)))

.PHONY: all
