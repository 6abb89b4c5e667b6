# SPDX-License-Identifier: MIT

sources-tests/selftests/stock/programs.c += tests/selftests/command/lib/job.c

# Installing ser2net would start a service that offers the host's serial ports,
# now and at each boot.  So only its libraries are installed, and it is unpacked.
build/stock/ser2net:
	@rm -rf $(@D); mkdir -p $(@D)
	$(call say,GET,$@)if [ -x /usr/sbin/ser2net ]; then ln -s /usr/sbin/ser2net $@; else \
		cd $(@D) && apt-get -qq -o APT::Sandbox::User=root download ser2net && \
		dpkg-deb -x ser2net_*.deb package && cp package/usr/sbin/ser2net .; fi

build/tests/selftests/stock/programs: | build/stock/ser2net
