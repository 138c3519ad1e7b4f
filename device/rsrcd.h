/*
 * Reads rsrcd's section binaries in place: opens one, and finds its assets.
 * The reader allocates nothing, has no global state, and reads byte by byte, so any address will do.
 * SPDX-License-Identifier: MIT
 */
#ifndef RSRCD_H
#define RSRCD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum {
    RSRCD_OK = 0,
    RSRCD_END = 1,           /* An iteration has nothing more. */
    RSRCD_NOT_FOUND = 2,     /* No asset has the name. */
    RSRCD_NOT_A_SECTION = 3, /* Erased flash, for example. */
    RSRCD_BYTE_SWAPPED = 4,  /* Built for a flasher that swaps byte pairs, and written by one that does not. */
    RSRCD_UNSUPPORTED = 5,   /* A format version, pixel format or flag that this reader does not know. */
    RSRCD_TRUNCATED = 6,     /* The section is larger than the memory given. */
    RSRCD_BAD_CRC = 7,
    RSRCD_DAMAGED = 8,       /* An offset, a size or a packet makes no sense. */
    RSRCD_WRONG_KIND = 9,    /* The asset is not what the function reads. */
    RSRCD_TOO_SMALL = 10,    /* The caller's buffer. */
    RSRCD_OUT_OF_RANGE = 11  /* The caller's coordinates. */
} rsrcd_status;

typedef enum { RSRCD_NO_CACHING = 0, RSRCD_ON_STARTUP = 1, RSRCD_ON_DEMAND = 2 } rsrcd_cache_policy;

typedef struct {
    const uint8_t *bytes;
    const char *name;
    uint32_t size;
    uint32_t alignment; /* Assets are aligned as the rules ask if `bytes` is a multiple of this. */
    uint32_t count;
    uint32_t index_offset;
    uint16_t major_version;
    uint16_t minor_version;
} rsrcd_section;

/* The pointers lead into the section. */
typedef struct {
    const char *name;
    const uint8_t *data;
    const uint8_t *descriptor; /* NULL if there is none. */
    uint32_t stored_size;      /* Of `data`. */
    uint32_t raw_size;         /* Once unpacked. */
    uint32_t descriptor_size;
    uint32_t alignment;
    uint8_t window_bits; /* heatshrink's W, or 0 if `data` is not packed. */
    uint8_t length_bits;
    uint8_t cache_policy; /* An rsrcd_cache_policy. */
    uint8_t allocation_type;
} rsrcd_asset;

/*
 * Checks the header, the CRC and the whole index. `available` is how many bytes at `data` may be read: the section's
 * size, or that of its flash slot. After a failure the section has no assets.
 */
rsrcd_status rsrcd_open(rsrcd_section *section, const void *data, size_t available);

/* Checks the header only. Damage may then give wrong content, but still no access out of bounds. */
rsrcd_status rsrcd_open_quick(rsrcd_section *section, const void *data, size_t available);

/* Whether the section has this major version, and this minor version or a later one. */
bool rsrcd_is_compatible(const rsrcd_section *section, uint16_t major_version, uint16_t minor_version);

/* Assets are in the order of their names. Gives RSRCD_END from `section->count` on. */
rsrcd_status rsrcd_asset_at(const rsrcd_section *section, uint32_t index, rsrcd_asset *asset);

/* "a.png", "/a.png", "qrc:a.png", "qrc:/a.png" and "qrc:///a.png" are one asset. Letter case counts. */
rsrcd_status rsrcd_find(const rsrcd_section *section, const char *name, rsrcd_asset *asset);

/* The same for a name of `length` bytes that need not end with a NUL. */
rsrcd_status rsrcd_find_n(const rsrcd_section *section, const char *name, size_t length, rsrcd_asset *asset);

#ifdef __cplusplus
}
#endif

#endif
