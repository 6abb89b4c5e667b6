// SPDX-License-Identifier: MIT
/* Report rings and carrier on MODEM1 from callback routines, until a hang-up. */
#include <semaphore.h>
#include <stdio.h>
#include <tos.h>

static sem_t hung_up;

static RETROTTY_CALLBACK short on_ring(short level)
{
	/* A 16550 notices a ring only as it ends. */
	if (!level)
		Cconws("ring\r\n");
	return 0;
}

static RETROTTY_CALLBACK short on_carrier(short level)
{
	Cconws(level ? "carrier\r\n" : "hang-up\r\n");
	if (!level)
		sem_post(&hung_up);
	return 0;
}

int main(void)
{
	long ring[2] = { TIOCM_RNG, (long)on_ring };
	long carrier[2] = { TIOCM_CAR, (long)on_carrier };
	short port = (short)Fopen("U:\\DEV\\MODEM1", O_RDONLY | O_DENYNONE);

	sem_init(&hung_up, 0, 0);
	if (port < 0 || Fcntl(port, ring, TIOCCTLSSLOW) < 0 ||
	    Fcntl(port, carrier, TIOCCTLSSLOW) < 0) {
		fprintf(stderr, "atari-watch: %s\n", retrotty_error());
		return 1;
	}
	Cconws("two routines installed\r\n");
	sem_wait(&hung_up);

	/* The same call with bit 0 of the address set removes a routine. */
	ring[1] |= 1;
	carrier[1] |= 1;
	Fcntl(port, ring, TIOCCTLSSLOW);
	Fcntl(port, carrier, TIOCCTLSSLOW);
	Fclose(port);
	return 0;
}
