/* Dumps: an address, data and maybe a gutter of characters. No tool is known by name. */
#ifndef RHC_DUMP_H
#define RHC_DUMP_H

#include "reading.h"

struct dump_layout {
    uint64_t first_line; /* what stands above it is a heading */
    unsigned radix;      /* of the addresses */
    bool is_in_bits;
    bool is_swapped; /* its words are little-endian */
    size_t cell_width;
    size_t field_width; /* from the end of the address to the end of the data */
};

/* Whether the head has a layout in which the addresses count the data's bytes. */
bool find_dump(struct reading *reading, struct dump_layout *layout);

bool read_dump(struct reading *reading, const struct dump_layout *layout);

#endif
