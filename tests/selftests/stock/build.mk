# SPDX-License-Identifier: MIT

sources-tests/selftests/stock/programs.c += tests/selftests/command/lib/job.c

# Installing ser2net would start a service that offers the host's serial ports,
# now and at each boot.  So only its libraries are installed, and it is unpacked.
# A foreign guest has it among its own programs.
$(OUT)/tests/ser2net:
	@rm -rf $@ $@.d; mkdir -p $@.d
	$(call say,GET,$@)if [ -n '$(FOREIGN)' ] || [ -x /usr/sbin/ser2net ]; then \
		printf '#!/bin/sh\nexec /usr/sbin/ser2net "$$@"\n' >$@ && chmod +x $@; else \
		cd $@.d && apt-get -qq -o APT::Sandbox::User=root download ser2net && \
		dpkg-deb -x ser2net_*.deb . && cp usr/sbin/ser2net ..; fi
	@rm -rf $@.d

$(OUT)/tests/selftests/stock/programs: | $(OUT)/tests/ser2net

sources-tests/selftests/stock/differential.c += tests/selftests/stock/differential/session.c \
	tests/selftests/engine/lib/engine.c
sources-tests/selftests/stock/terminals.c += tests/selftests/command/lib/job.c \
	tests/selftests/engine/lib/engine.c
