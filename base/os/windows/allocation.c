#include "os/allocation.h"

#include "os/filesystem.h"

#include <malloc.h>
#include <stdlib.h>
#include <windows.h>

void *aligned_new(size_t size)
{
    enum { CACHE_LINE = 64 };
    return _aligned_malloc(size ? size : 1, CACHE_LINE);
}

void aligned_free(void *memory)
{
    _aligned_free(memory);
}

/* No FILE writes to memory here. Temporary files stay in the cache, but are slow to make. */
static struct {
    SRWLOCK lock;
    FILE *files[16];
    size_t count;
} spare = {SRWLOCK_INIT, {NULL}, 0};

FILE *memory_stream_open(struct string_stream *stream)
{
    AcquireSRWLockExclusive(&spare.lock);
    FILE *file = spare.count > 0 ? spare.files[--spare.count] : NULL;
    ReleaseSRWLockExclusive(&spare.lock);
    *stream = (struct string_stream){file ? file : stream_open_temporary(), NULL, 0};
    return stream->file;
}

static void keep_spare(FILE *file)
{
    rewind(file);
    AcquireSRWLockExclusive(&spare.lock);
    bool has_room = spare.count < COUNT_OF(spare.files);
    if (has_room)
        spare.files[spare.count++] = file;
    ReleaseSRWLockExclusive(&spare.lock);
    if (!has_room)
        fclose(file);
}

char *memory_stream_close(struct string_stream *stream)
{
    long length = ftell(stream->file);
    bool is_whole = length >= 0 && !ferror(stream->file) && fseek(stream->file, 0, SEEK_SET) == 0;
    stream->length = is_whole ? (size_t)length : 0;
    stream->text = is_whole ? calloc(1, stream->length + 1) : NULL;
    if (stream->text && fread(stream->text, 1, stream->length, stream->file) < stream->length) {
        free(stream->text);
        stream->text = NULL;
    }
    keep_spare(stream->file);
    return stream->text;
}
