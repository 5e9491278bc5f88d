#include "os/charset.h"

#include <iconv.h>
#include <stdint.h>

bool charset_convert(enum charset from, enum charset to, struct transcoding *text)
{
    static const char *const names[] = {[CHARSET_UTF8] = "UTF-8",
                                        [CHARSET_UTF16LE] = "UTF-16LE",
                                        [CHARSET_UTF16BE] = "UTF-16BE",
                                        [CHARSET_GBK] = "GBK",
                                        [CHARSET_GB18030] = "GB18030"};
    iconv_t converter = iconv_open(names[to], names[from]);
    if ((intptr_t)converter == -1)
        return false;
    char *in = (char *)text->in;
    bool is_whole = iconv(converter, &in, &text->left, &text->out, &text->room) != (size_t)-1;
    text->in = in;
    iconv_close(converter);
    return is_whole;
}
