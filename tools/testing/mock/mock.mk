# SPDX-License-Identifier: GPL-2.0-only
# make reads this after t6963ctl's Makefile, to link the mock panel in place of
# the files that reach the driver.

replaced := display/driver.o

mock := $(top)/tools/testing/mock
mock_objects := $(patsubst $(mock)/%.c,$(O)/mock/%.o,$(wildcard $(mock)/*.c))
objects := $(filter-out $(addprefix $(O)/,$(replaced)),$(objects)) $(mock_objects)

$(O)/t6963ctl: $(mock_objects)

$(O)/mock/%.o: $(mock)/%.c $(O)/compile.command
	@mkdir -p $(@D)
	$(compile) -o $@ $<

-include $(mock_objects:.o=.d)
