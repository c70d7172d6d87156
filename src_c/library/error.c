/* Each thread's last error. */
#include <stdarg.h>
#include <stdio.h>

#include "library.h"

static _Thread_local char message[320];

void *rlx_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    return NULL;
}

const char *ranluxpp_error(void) { return message; }
