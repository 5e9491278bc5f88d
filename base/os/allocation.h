/* Memory that C11 does not give on every system. A failure is NULL; bytes.h has the usual calls. */
#ifndef RHC_OS_ALLOCATION_H
#define RHC_OS_ALLOCATION_H

#include <stdio.h>

/* For vector code, and not zeroed. Only `aligned_free` frees it. */
void *aligned_new(size_t size);
void aligned_free(void *memory);

/* A string that is printed into. */
struct string_stream {
    FILE *file;
    char *text;
    size_t length;
};
FILE *memory_stream_open(struct string_stream *stream);
char *memory_stream_close(struct string_stream *stream);

#endif
