# SPDX-License-Identifier: MIT

# "\p" is an unknown escape to clang, and the old compilers had pragmas of their own.
legacy-flags-mac = -Wno-unknown-escape-sequence -Wno-unknown-pragmas -Wno-endif-labels

# The headers' macros paste parameter lists and types, and declare templates.
checkpatch-include/mac := COMPLEX_MACRO SPACING MACRO_WITH_FLOW_CONTROL \
	MULTISTATEMENT_MACRO_USE_DO_WHILE
