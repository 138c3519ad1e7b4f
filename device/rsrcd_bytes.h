/*
 * What the reader's source files share.
 * SPDX-License-Identifier: MIT
 */
#ifndef RSRCD_BYTES_H
#define RSRCD_BYTES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

static inline uint16_t rsrcd_u16(const uint8_t *bytes)
{
    return (uint16_t)((uint32_t)bytes[0] | ((uint32_t)bytes[1] << 8));
}

static inline uint32_t rsrcd_u32(const uint8_t *bytes)
{
    return (uint32_t)bytes[0] | ((uint32_t)bytes[1] << 8) | ((uint32_t)bytes[2] << 16) | ((uint32_t)bytes[3] << 24);
}

/* Whether `size` bytes from `offset` on lie within `total` bytes. No sum is formed, so none overflows. */
static inline bool rsrcd_fits(uint32_t offset, uint32_t size, uint32_t total)
{
    return (offset <= total) && (size <= (total - offset));
}

/* The same for `count` items of `size` bytes. A Cortex-M0+ would need a library call to divide, or for 64 bits. */
static inline bool rsrcd_items_fit(uint32_t offset, uint32_t count, uint16_t size, uint32_t total)
{
    const uint32_t high = (count >> 16) * size;
    const uint32_t low = (count & 0xFFFFu) * size;
    return (high <= 0xFFFFu) && rsrcd_fits(offset, high << 16, total) && rsrcd_fits(offset + (high << 16), low, total);
}

typedef struct {
    const uint8_t *bytes;
    uint32_t size;
    uint32_t offset;
} rsrcd_cursor;

/* Returns the next `count` bytes and moves past them, or NULL if there are fewer. */
static inline const uint8_t *rsrcd_take(rsrcd_cursor *at, uint32_t count)
{
    if (!rsrcd_fits(at->offset, count, at->size)) {
        return NULL;
    }
    at->offset += count;
    return &at->bytes[at->offset - count];
}

#endif
