// SPDX-License-Identifier: MIT
/* Supervisor mode: TOS's fixed addresses, as compilers reach them. */
#include <setjmp.h>
#include <signal.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>

#include "kselftest_harness.h"
#include "lib/support.h"

/* NOLINTBEGIN(performance-no-int-to-ptr) */

/* Through a variable, or the compiler warns of a constant so close to NULL. */
static volatile uintptr_t origin;
#define AT(type, address) (*(volatile __typeof__(type) *)(origin + (uintptr_t)(address)))

#define HZ_200		0x4ba
#define PALETTE		0xff8240
#define PSG_SELECT	0x8800
#define PSG_DATA	0x8802
#define GPIP		0xfa01
#define UCR		0xfa29
#define RSR		0xfa2b
#define TSR		0xfa2d
#define UDR		0xfa2f

struct ending {
	int status;
	char said[256];
};

/* Runs @routine in a child, under Supexec if @is_super. */
static struct ending ending_of(long (*routine)(void), bool is_super)
{
	struct ending ending = { .status = -1 };
	int log = memfd_create("stderr", 0);
	pid_t child = fork();

	if (!child) {
		setrlimit(RLIMIT_CORE, &(struct rlimit){ 0, 0 });
		dup2(log, STDERR_FILENO);
		_exit((int)(is_super ? Supexec(routine) : routine()));
	}
	waitpid(child, &ending.status, 0);
	if (pread(log, ending.said, sizeof(ending.said) - 1, 0) < 0)
		ending.status = -1;
	close(log);
	return ending;
}

static bool crashed(struct ending ending)
{
	return WIFSIGNALED(ending.status) && WTERMSIG(ending.status) == SIGSEGV;
}

static bool gave_up(struct ending ending, const char *address)
{
	return WIFEXITED(ending.status) && WEXITSTATUS(ending.status) == 1 &&
	       strstr(ending.said, address);
}

static long read_clock(void)
{
	return AT(long, HZ_200);
}

static long read_palette(void)
{
	return AT(short, PALETTE);
}

static long read_null(void)
{
	return AT(long, 0);
}

static long read_wild(void)
{
	return AT(long, 0x5000000);
}

static long nothing(void)
{
	return 0;
}

static long clock_after_leaving(void)
{
	Super(Super(0));
	return read_clock();
}

static bool has_handler(int signal)
{
	struct sigaction action;

	return sigaction(signal, NULL, &action) || action.sa_handler != SIG_DFL;
}

TEST(the_mode_nests_and_can_be_asked)
{
	long stack;

	EXPECT_EQ(0, Super(1));
	stack = Super(0);
	EXPECT_NE(0, stack);
	Supexec(nothing);
	EXPECT_EQ(-1, Super(1));
	Super(stack);
	EXPECT_EQ(0, Super(1));
}

ATARI_FIXTURE(user);

TEST_F(user, a_program_that_stays_in_user_mode_gets_no_handler)
{
	ASSERT_TRUE(send_all(self->port, "a", 1));
	ASSERT_NE(0, Bconout(1, 'b'));
	EXPECT_EQ(0, Super(1));
	EXPECT_TRUE(port_expect_text(self->far, "ab"));
	EXPECT_FALSE(has_handler(SIGSEGV) || has_handler(SIGBUS) || has_handler(SIGTRAP));
}

TEST(an_address_that_is_not_served_is_named)
{
	EXPECT_TRUE(gave_up(ending_of(read_palette, true), "0xff8240"));
}

TEST(a_true_crash_stays_a_crash)
{
	EXPECT_TRUE(crashed(ending_of(read_null, true)));
	EXPECT_TRUE(crashed(ending_of(read_wild, true)));
	EXPECT_STREQ("", ending_of(read_wild, true).said);
	EXPECT_TRUE(crashed(ending_of(read_clock, false)));
	EXPECT_TRUE(crashed(ending_of(clock_after_leaving, false)));
}

static sigjmp_buf recovery;

static void recover(int signal)
{
	siglongjmp(recovery, signal);
}

TEST(the_programs_handler_gets_the_true_crashes)
{
	volatile int caught = 0;

	Supexec(nothing);
	signal(SIGSEGV, recover);
	signal(SIGTRAP, recover);
	Super(0);
	if (sigsetjmp(recovery, 1))
		caught++;
	if (caught < 2)
		read_wild();
	if (caught == 2)
		raise(SIGTRAP);
	EXPECT_EQ(3, caught);
}

#if defined(__x86_64__) || defined(__aarch64__)

TEST(the_clock_counts_200_to_the_second)
{
	int64_t before = now_ms();
	long ticks = -Supexec(read_clock);

	signal(SIGSEGV, recover);
	sleep_ms(1000);
	ticks += Supexec(read_clock);
	EXPECT_LE(199, ticks);
	EXPECT_GE((now_ms() - before) / 5 + 1, ticks);
}

/* Each of these is another instruction. */
TEST(every_width_gets_the_low_bits)
{
	const uint32_t start = 0x81828300;

	Super(0);
	AT(uint32_t, HZ_200) = start;
	EXPECT_EQ(0x818283UL, AT(unsigned long, HZ_200) >> 8);
	EXPECT_EQ(0x818283U, AT(uint32_t, HZ_200) >> 8);
	EXPECT_EQ((int32_t)start / 256, (long)AT(int32_t, HZ_200) >> 8);
	EXPECT_EQ(0x83, AT(uint16_t, HZ_200 + 2) >> 8);
	EXPECT_EQ(-0x7d, (int)AT(int16_t, HZ_200 + 2) >> 8);
	EXPECT_EQ(0x818283, (long)((double)AT(long, HZ_200) / 256));
	EXPECT_EQ(20, AT(int16_t, 0x442));

	AT(char, 0x484) = 0;
	AT(char, 0x484) |= 0x04;
	EXPECT_EQ(0x04, AT(char, 0x484));
}

/* The address is in the instruction, and nothing stands between the load and its use. */
#pragma GCC diagnostic ignored "-Warray-bounds"
TEST(a_constant_address_is_served)
{
	Super(0);
	EXPECT_EQ(1, *(const short *)0x442 == 20);
	EXPECT_EQ(3, *(const short *)0x442 % 17);
}

TEST(the_cookie_jar_lists_rsvf)
{
	const long *cookie;

	Super(0);
	cookie = AT(const long *, 0x5a0);
	ASSERT_NE(NULL, cookie);
	/* A program that keeps the address in 32 bits */
	EXPECT_EQ((long)cookie, AT(int32_t, 0x5a0));
	while (cookie[0] && cookie[0] != 0x52535646)
		cookie += 2;
	EXPECT_NE(0, cookie[0]);
}

static long move_cookie_jar(void)
{
	AT(long, 0x5a0) = 0;
	return 0;
}

TEST(a_store_that_would_do_nothing_is_named)
{
	EXPECT_TRUE(gave_up(ending_of(move_cookie_jar, true), "0x5a0"));
}

static atomic_int wrong, alarms;

static long read_constant(void)
{
	wrong += AT(short, 0x442) != 20;
	return 0;
}

static void on_alarm(int signal)
{
	Supexec(read_constant); /* NOLINT(bugprone-signal-handler) */
	alarms += signal == SIGALRM;
}

static void *keep_reading(void *arg)
{
	for (int i = 0; i < 2000 || alarms < 5; i++) {
		long before = Supexec(read_clock);

		Supexec(read_constant);
		wrong += Supexec(read_clock) < before;
	}
	return arg;
}

TEST(threads_and_signal_handlers_do_not_mix_their_cells)
{
	pthread_t other;

	signal(SIGALRM, on_alarm);
	ASSERT_EQ(0, setitimer(ITIMER_REAL, &(struct itimerval){ { 0, 5000 }, { 0, 5000 } }, NULL));
	ASSERT_EQ(0, pthread_create(&other, NULL, keep_reading, NULL));
	keep_reading(NULL);
	pthread_join(other, NULL);
	EXPECT_EQ(0, (int)wrong);
}

FIXTURE(chips) { struct link link; int far; };
FIXTURE_VARIANT(chips) { uintptr_t base; };
FIXTURE_VARIANT_ADD(chips, 24_bits) { 0xff0000 };
FIXTURE_VARIANT_ADD(chips, 32_bits) { 0xffff0000 };
FIXTURE_VARIANT_ADD(chips, negative) { -0x10000L };

#define CHIP(offset) AT(unsigned char, variant->base + (offset))

FIXTURE_SETUP(chips)
{
	ASSERT_EQ(0, link_open(&self->link));
	self->far = self->link.far_fd;
	ASSERT_LE(0, Rsconf(1, 0, 0x88, -1, -1, -1));
	Super(0);
}

FIXTURE_TEARDOWN(chips)
{
	link_close(&self->link);
}

TEST_F(chips, gpip_shows_carrier_cts_and_ring)
{
	EXPECT_TRUE(WAIT_FOR((CHIP(GPIP) & 0x46) == 0x40));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_DTR, false));
	EXPECT_TRUE(WAIT_FOR((CHIP(GPIP) & 0x46) == 0x42));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_RTS, false));
	EXPECT_TRUE(WAIT_FOR((CHIP(GPIP) & 0x46) == 0x46));
	EXPECT_EQ(0x46, AT(short, variant->base + GPIP - 1) & 0x46);
	NEED_CABLE(&self->link);
	ASSERT_EQ(0, cable_ring(&self->link, LINK_NEAR, true));
	EXPECT_TRUE(WAIT_FOR((CHIP(GPIP) & 0x46) == 0x06));
}

TEST_F(chips, tsr_sends_a_break_and_rsr_shows_one)
{
	ASSERT_EQ(0, port_configure(self->far, "9600 8N1 parmrk"));
	CHIP(TSR) |= 0x08;
	EXPECT_TRUE(port_expect(self->far, "\377\0\0", 3));
	EXPECT_EQ(0x08, CHIP(TSR) & 0x08);
	CHIP(TSR) &= ~0x08;
	ASSERT_NE(0, Bconout(1, 'a'));
	EXPECT_TRUE(port_expect_text(self->far, "a"));

	EXPECT_EQ(0, CHIP(RSR) & 0x08);
	ASSERT_EQ(0, port_send_break(self->far, 20));
	EXPECT_TRUE(WAIT_FOR(CHIP(RSR) & 0x08));
}

TEST_F(chips, the_sound_chip_moves_rts_and_dtr)
{
	CHIP(PSG_SELECT) = 14;
	CHIP(PSG_DATA) = CHIP(PSG_SELECT) | 0x10;
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, false));
	EXPECT_NE(0, port_lines(self->far) & FAR_CTS);
	CHIP(PSG_DATA) = (CHIP(PSG_SELECT) & ~0x10) | 0x08;
	EXPECT_TRUE(port_expect_lines(self->far, FAR_DSR, true));
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, false));
	AT(uint32_t, variant->base + PSG_SELECT) = 0x0e000700;
	EXPECT_TRUE(port_expect_lines(self->far, FAR_CTS, true));
}

TEST_F(chips, a_polled_driver_moves_bytes_in_its_own_frame)
{
	ASSERT_EQ(0, port_configure(self->far, "9600 7E1"));
	CHIP(UCR) = 0xae;
	for (const char *byte = "out"; *byte; byte++) {
		ASSERT_TRUE(WAIT_FOR(CHIP(TSR) & 0x80));
		CHIP(UDR) = *byte;
	}
	EXPECT_TRUE(port_expect_text(self->far, "out"));
	ASSERT_EQ(0, port_send_text(self->far, "in"));
	for (const char *byte = "in"; *byte; byte++) {
		ASSERT_TRUE(WAIT_FOR(CHIP(RSR) & 0x80));
		EXPECT_EQ(*byte, CHIP(UDR));
	}
	EXPECT_EQ(0, CHIP(RSR) & 0x80);
}

static atomic_int gpip_in_routine;

static RETROTTY_CALLBACK short note_gpip(short d0)
{
	gpip_in_routine = AT(unsigned char, 0xff0000 + GPIP);
	return d0;
}

TEST_F(user, a_callback_runs_in_supervisor_mode)
{
	Supexec(nothing);
	ASSERT_EQ(E_OK, install(self->port, TIOCCTLSSLOW, TIOCM_CAR, note_gpip));
	ASSERT_EQ(0, port_set_lines(self->far, FAR_DTR, false));
	EXPECT_TRUE(WAIT_FOR(gpip_in_routine & 0x02));
}

#else

TEST(this_cpu_names_the_address_that_it_cannot_serve)
{
	EXPECT_TRUE(gave_up(ending_of(read_clock, true), "0x4ba"));
}

#endif

/* NOLINTEND(performance-no-int-to-ptr) */

TEST_HARNESS_MAIN
