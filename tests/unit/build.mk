# SPDX-License-Identifier: MIT

sources-tests/unit/spellings.c += tests/selftests/lib/dice.c
