#include "os/allocation.h"

#include <stdlib.h>
#include <sys/mman.h>

void *aligned_new(size_t size)
{
    enum { CACHE_LINE = 64, HUGE_PAGE = 2 * 1024 * 1024 };
    size_t alignment = size < HUGE_PAGE ? CACHE_LINE : HUGE_PAGE;
    size_t whole = (size + alignment - 1) / alignment * alignment;
    void *memory = aligned_alloc(alignment, whole);
#ifdef MADV_HUGEPAGE
    /* A transform strides across more small pages than the TLB holds. */
    if (memory && alignment == HUGE_PAGE)
        madvise(memory, whole, MADV_HUGEPAGE);
#endif
    return memory;
}

void aligned_free(void *memory)
{
    free(memory);
}

FILE *memory_stream_open(struct string_stream *stream)
{
    stream->file = open_memstream(&stream->text, &stream->length);
    return stream->file;
}

char *memory_stream_close(struct string_stream *stream)
{
    return fclose(stream->file) == 0 ? stream->text : NULL;
}
