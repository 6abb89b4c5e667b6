/* SPDX-License-Identifier: MIT */
/* The functions of zlib that the adapter interposes */
#ifndef HATARI_SNAPSHOT_H
#define HATARI_SNAPSHOT_H

#pragma GCC visibility push(default)
void *gzopen(const char *path, const char *mode);
void *gzopen64(const char *path, const char *mode);
int gzclose(void *file);
#pragma GCC visibility pop

#endif /* HATARI_SNAPSHOT_H */
