// SPDX-License-Identifier: MIT
/* Finding a port, and learning whether it is free. */
#include <signal.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/mac.h"

#include <CRMSerialDevices.h>
#include <Strings.h>

/* The walk of the unit table that Technote 1119 describes */
static bool driver_is_open(const void *name)
{
	const DCtlHandle *table = (DCtlHandle *)LMGetUTableBase();

	for (int unit = 0; unit < LMGetUnitTableEntryCount(); unit++) {
		DCtlHandle entry = GetDCtlEntry((short)~unit);

		if (entry && entry == table[unit] &&
		    EqualString(((DRVRHeaderPtr)(*entry)->dCtlDriver)->drvrName, name, false, true))
			return (*entry)->dCtlFlags & dOpenedMask;
	}
	return false;
}

static CRMSerialPtr next_device(CRMRec *request)
{
	CRMRecPtr found = CRMSearch(request);

	if (!found)
		return NULL;
	request->crmDeviceID = found->crmDeviceID;
	return (CRMSerialPtr)found->crmAttributes; /* NOLINT(performance-no-int-to-ptr) */
}

LINK_FIXTURE(ports);

TEST_F(ports, the_unit_table_shows_this_programs_drivers)
{
	short out;

	EXPECT_FALSE(driver_is_open("p.AOut"));
	EXPECT_EQ(0xff, LMGetPortAUse());
	EXPECT_TRUE(port_expect_lines(self->link.far_fd, TIOCM_DSR, false));
	ASSERT_EQ(noErr, OpenDriver("p.AOut", &out));
	EXPECT_TRUE(driver_is_open("p.AOut"));
	EXPECT_FALSE(driver_is_open("p.AIn"));
	EXPECT_EQ(useAsync, LMGetPortAUse());
	ASSERT_EQ(noErr, CloseDriver(out));
	EXPECT_FALSE(driver_is_open("p.AOut"));
	EXPECT_EQ(noErr, CloseDriver(out));
}

TEST_F(ports, the_table_and_the_arbitrator_tell_of_another_programs_port)
{
	pid_t other = fork();
	long answer;
	short out;

	if (!other) {
		RAMSDOpen(sPortA);
		pause();
	}
	EXPECT_TRUE(WAIT_FOR(driver_is_open("p.AIn")));
	EXPECT_EQ(noErr, Gestalt(gestaltArbitorAttr, &answer));
	EXPECT_EQ(1, answer & 1);
	told_begin();
	EXPECT_EQ(portInUse, OpenDriver("p.AOut", &out));
	EXPECT_EQ(1, told_end("retrotty: "));

	kill(other, SIGKILL);
	waitpid(other, NULL, 0);
	EXPECT_TRUE(WAIT_FOR(!driver_is_open("p.AIn")));
}

TEST_F(ports, the_resource_manager_lists_those_that_exist)
{
	CRMRec request = { .crmDeviceType = crmSerialDevice };
	char list[2 * LINK_PATH_MAX];
	CRMSerialPtr device;
	long count = 3;
	short out;

	snprintf(list, sizeof(list), "/dev/none,/dev/none,%s", self->link.near);
	setenv("RETROTTY_PORTS", list, 1);
	ASSERT_EQ(noErr, InitCRM());
	device = next_device(&request);
	ASSERT_NE(NULL, device);
	EXPECT_TRUE(EqualString(*device->inputDriverName, "p.CIn", true, true));
	EXPECT_GE(device->maxSpeed, 115200);
	EXPECT_EQ(NULL, next_device(&request));
	EXPECT_TRUE(port_expect_lines(self->link.far_fd, TIOCM_DSR, false));

	ASSERT_EQ(noErr, OpenDriver(*device->outputDriverName, &out));
	EXPECT_EQ(noErr, FSWrite(out, &count, "crm"));
	EXPECT_TRUE(port_expect_text(self->link.far_fd, "crm"));
	CloseDriver(out);
}

#if defined(__x86_64__) || defined(__aarch64__)
TEST(globals_can_be_read_by_address)
{
	/* Through a variable, or the compiler warns of a constant so close to NULL. */
	const char *volatile origin = NULL;
	unsigned int before = TickCount();

	retrotty_mac_serve_addresses();
	/* NOLINTBEGIN(clang-analyzer-core.NullDereference) */
	EXPECT_LE(*(const volatile unsigned int *)(origin + 0x16a) - before, 600);
	EXPECT_EQ(LMGetUnitTableEntryCount(), *(const volatile short *)(origin + 0x1d2));
	/* NOLINTEND(clang-analyzer-core.NullDereference) */
}
#endif

TEST(the_system_describes_itself)
{
	long answer = -1;
	SysEnvRec world;

	EXPECT_EQ(noErr, Gestalt(gestaltSystemVersion, &answer));
	EXPECT_EQ(noErr, SysEnvirons(curSysEnvVers, &world));
	EXPECT_GE(answer, 0x700);
	EXPECT_EQ(answer, world.systemVersion);
	EXPECT_EQ(-5551, Gestalt(gestaltOpenTpt, &answer));
	EXPECT_NE(useATalk, LMGetSPConfig() & 0x0f);
	EXPECT_NE(GetToolTrapAddress(_Unimplemented), NGetTrapAddress(_Gestalt, OSTrap));
	EXPECT_EQ(GetToolTrapAddress(_Unimplemented), NGetTrapAddress(_OSDispatch, ToolTrap));
}

TEST_HARNESS_MAIN
