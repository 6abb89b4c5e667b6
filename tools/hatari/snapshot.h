/* SPDX-License-Identifier: MIT */
/* Hatari's writing of snapshots, which goes through zlib */
#ifndef HATARI_SNAPSHOT_H
#define HATARI_SNAPSHOT_H

/* From now on they are not compressed, which would take a fifth of the trial run. */
void snapshot_hurry(void);

#pragma GCC visibility push(default)
void *gzopen(const char *path, const char *mode);
void *gzopen64(const char *path, const char *mode);
int gzclose(void *file);
#pragma GCC visibility pop

#endif /* HATARI_SNAPSHOT_H */
