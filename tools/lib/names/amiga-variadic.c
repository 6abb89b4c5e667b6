// SPDX-License-Identifier: MIT
/* The calls that take any number of arguments. */
#include <proto/all.h>

#include "names.h"

/* More than there are tags */
#define TAGS_MAX 64

RT_WEAK LONG Printf(const void *format, ...)
{
	va_list values;
	LONG count;

	va_start(values, format);
	count = retrotty_amiga_print(Output(), format, values);
	va_end(values);
	return count;
}

RT_WEAK LONG FPrintf(BPTR file, const void *format, ...)
{
	va_list values;
	LONG count;

	va_start(values, format);
	count = retrotty_amiga_print(file, format, values);
	va_end(values);
	return count;
}

RT_WEAK LONG EasyRequest(void *window __attribute__((unused)), const struct EasyStruct *easy,
			 void *flags, ...)
{
	va_list values;
	LONG answer;

	va_start(values, flags);
	answer = retrotty_amiga_request(easy, values);
	va_end(values);
	return answer;
}

RT_WEAK struct Process *CreateNewProcTags(ULONG tag, ...)
{
	struct TagItem tags[TAGS_MAX + 1] = { 0 };
	va_list values;
	int count = 0;

	va_start(values, tag);
	while (tag != TAG_DONE && count < TAGS_MAX) {
		tags[count].ti_Tag = tag;
		tags[count++].ti_Data = va_arg(values, IPTR);
		tag = tag == TAG_MORE ? TAG_DONE : (ULONG)va_arg(values, IPTR);
	}
	va_end(values);
	if (tag == TAG_DONE)
		return CreateNewProc(tags);
	SetIoErr(ERROR_TOO_MANY_ARGS);
	return NULL;
}
