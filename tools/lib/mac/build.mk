# SPDX-License-Identifier: MIT

# "\p" is an unknown escape to clang, and the old compilers had pragmas of their own.
legacy-flags-mac = -Wno-unknown-escape-sequence -Wno-unknown-pragmas -Wno-endif-labels

# The headers' macros paste parameter lists and types, and declare templates.
checkpatch-include/mac := COMPLEX_MACRO SPACING MACRO_WITH_FLOW_CONTROL \
	MULTISTATEMENT_MACRO_USE_DO_WHILE MACRO_ARG_UNUSED INLINE FUNCTION_ARGUMENTS \
	FUNCTION_WITHOUT_ARGS POINTER_LOCATION
# Messages name a call as the program knows it.  "Handle handle" is a type and a name.
checkpatch-tools/lib/mac := EMBEDDED_FUNCTION_NAME REPEATED_WORD
# checkpatch takes the Mac's types for variables.
checkpatch-tools/lib/mac/strings.c := SPACING
checkpatch-tools/lib/names/mac.c := SPACING
