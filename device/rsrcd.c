/* SPDX-License-Identifier: MIT */
#include "rsrcd.h"

#include "rsrcd_bytes.h"

#define MAGIC 0x44535289u
#define SWAPPED_MAGIC 0x53448952u
#define FORMAT_VERSION 1u
#define HEADER_BYTES 32u
#define ENTRY_BYTES 28u
#define CRC_START 8u
#define MAX_ALIGNMENT_BITS 16u

/* Four bits at a time, which keeps the table at 64 bytes. */
static uint32_t checksum(const uint8_t *bytes, uint32_t size)
{
    static const uint32_t table[16] = {
        0x00000000u, 0x1DB71064u, 0x3B6E20C8u, 0x26D930ACu, 0x76DC4190u, 0x6B6B51F4u, 0x4DB26158u, 0x5005713Cu,
        0xEDB88320u, 0xF00F9344u, 0xD6D6A3E8u, 0xCB61B38Cu, 0x9B64C2B0u, 0x86D3D2D4u, 0xA00AE278u, 0xBDBDF21Cu,
    };
    uint32_t crc = 0xFFFFFFFFu;
    for (uint32_t i = 0u; i < size; i++) {
        crc ^= bytes[i];
        crc = (crc >> 4) ^ table[crc & 15u];
        crc = (crc >> 4) ^ table[crc & 15u];
    }
    return ~crc;
}

/* The bytes before the first NUL, or `limit` if none comes before that. */
static size_t length_within(const char *text, size_t limit)
{
    size_t length = 0u;
    while ((length < limit) && (text[length] != '\0')) {
        length++;
    }
    return length;
}

/* NULL unless the string ends within the section. */
static const char *string_at(const rsrcd_section *section, uint32_t offset)
{
    if (offset >= section->size) {
        return NULL;
    }
    const char *text = (const char *)&section->bytes[offset];
    const size_t room = section->size - offset;
    return (length_within(text, room) < room) ? text : NULL;
}

/* Compares as strcmp does, but `wanted` has a length instead of a NUL. */
static int compare(const char *wanted, size_t length, const char *name)
{
    for (size_t i = 0u; i < length; i++) {
        if ((name[i] == '\0') || (wanted[i] != name[i])) {
            return ((uint8_t)wanted[i] < (uint8_t)name[i]) ? -1 : 1;
        }
    }
    return (name[length] == '\0') ? 0 : -1;
}

static rsrcd_status check_start(const uint8_t *bytes, size_t available)
{
    const uint32_t magic = ((bytes != NULL) && (available >= 4u)) ? rsrcd_u32(bytes) : 0u;
    if (magic != MAGIC) {
        return (magic == SWAPPED_MAGIC) ? RSRCD_BYTE_SWAPPED : RSRCD_NOT_A_SECTION;
    }
    if (available < HEADER_BYTES) {
        return RSRCD_TRUNCATED;
    }
    if (rsrcd_u16(&bytes[8]) != FORMAT_VERSION) {
        return RSRCD_UNSUPPORTED;
    }
    const uint32_t size = rsrcd_u32(&bytes[12]);
    if (size > available) {
        return RSRCD_TRUNCATED;
    }
    return ((size < HEADER_BYTES) || (bytes[10] > MAX_ALIGNMENT_BITS)) ? RSRCD_DAMAGED : RSRCD_OK;
}

static rsrcd_status read_header(rsrcd_section *section, const uint8_t *bytes)
{
    section->bytes = bytes;
    section->alignment = (uint32_t)1u << bytes[10];
    section->size = rsrcd_u32(&bytes[12]);
    section->major_version = rsrcd_u16(&bytes[16]);
    section->minor_version = rsrcd_u16(&bytes[18]);
    section->count = rsrcd_u32(&bytes[20]);
    section->index_offset = rsrcd_u32(&bytes[24]);
    section->name = string_at(section, rsrcd_u32(&bytes[28]));
    const bool index_fits = rsrcd_items_fit(section->index_offset, section->count, ENTRY_BYTES, section->size);
    return (index_fits && (section->name != NULL)) ? RSRCD_OK : RSRCD_DAMAGED;
}

static rsrcd_status check_index(const rsrcd_section *section)
{
    const char *previous = NULL;
    for (uint32_t index = 0u; index < section->count; index++) {
        rsrcd_asset asset;
        if (rsrcd_asset_at(section, index, &asset) != RSRCD_OK) {
            return RSRCD_DAMAGED;
        }
        if ((previous != NULL) && (compare(previous, length_within(previous, section->size), asset.name) >= 0)) {
            return RSRCD_DAMAGED;
        }
        previous = asset.name;
    }
    return RSRCD_OK;
}

/* A caller that overlooks a failure then finds no asset, instead of following a stray pointer. */
static rsrcd_status empty_on_failure(rsrcd_section *section, rsrcd_status status)
{
    if (status != RSRCD_OK) {
        section->bytes = NULL;
        section->name = "";
        section->size = 0u;
        section->alignment = 1u;
        section->count = 0u;
        section->index_offset = 0u;
        section->major_version = 0u;
        section->minor_version = 0u;
    }
    return status;
}

rsrcd_status rsrcd_open_quick(rsrcd_section *section, const void *data, size_t available)
{
    const uint8_t *bytes = (const uint8_t *)data;
    const rsrcd_status status = check_start(bytes, available);
    return empty_on_failure(section, (status == RSRCD_OK) ? read_header(section, bytes) : status);
}

rsrcd_status rsrcd_open(rsrcd_section *section, const void *data, size_t available)
{
    const uint8_t *bytes = (const uint8_t *)data;
    rsrcd_status status = check_start(bytes, available);
    if (status == RSRCD_OK) {
        const uint32_t crc = checksum(&bytes[CRC_START], rsrcd_u32(&bytes[12]) - CRC_START);
        status = (crc == rsrcd_u32(&bytes[4])) ? read_header(section, bytes) : RSRCD_BAD_CRC;
    }
    return empty_on_failure(section, (status == RSRCD_OK) ? check_index(section) : status);
}

bool rsrcd_is_compatible(const rsrcd_section *section, uint16_t major_version, uint16_t minor_version)
{
    return (section->bytes != NULL) && (section->major_version == major_version) &&
           (section->minor_version >= minor_version);
}

rsrcd_status rsrcd_asset_at(const rsrcd_section *section, uint32_t index, rsrcd_asset *asset)
{
    if (index >= section->count) {
        return RSRCD_END;
    }
    const uint8_t *entry = &section->bytes[section->index_offset + (index * ENTRY_BYTES)];
    const uint32_t offset = rsrcd_u32(&entry[4]);
    const uint32_t descriptor_offset = rsrcd_u32(&entry[16]);
    asset->name = string_at(section, rsrcd_u32(entry));
    asset->stored_size = rsrcd_u32(&entry[8]);
    asset->raw_size = rsrcd_u32(&entry[12]);
    asset->descriptor_size = rsrcd_u32(&entry[20]);
    if ((asset->name == NULL) || !rsrcd_fits(offset, asset->stored_size, section->size) ||
        !rsrcd_fits(descriptor_offset, asset->descriptor_size, section->size) ||
        (entry[25] > (uint8_t)RSRCD_ON_DEMAND) || (entry[27] > MAX_ALIGNMENT_BITS)) {
        return RSRCD_DAMAGED;
    }
    asset->data = &section->bytes[offset];
    asset->descriptor = (asset->descriptor_size > 0u) ? &section->bytes[descriptor_offset] : NULL;
    asset->window_bits = (uint8_t)(entry[24] >> 4);
    asset->length_bits = (uint8_t)(entry[24] & 15u);
    asset->cache_policy = entry[25];
    asset->allocation_type = entry[26];
    asset->alignment = (uint32_t)1u << entry[27];
    const bool packing_is_sound = (entry[24] == 0u)
        ? (asset->stored_size == asset->raw_size)
        : ((asset->length_bits >= 4u) && (asset->length_bits <= 12u) && (asset->window_bits > asset->length_bits) &&
           (asset->window_bits <= 14u));
    return (packing_is_sound && ((offset & (asset->alignment - 1u)) == 0u)) ? RSRCD_OK : RSRCD_DAMAGED;
}

rsrcd_status rsrcd_find_n(const rsrcd_section *section, const char *name, size_t length, rsrcd_asset *asset)
{
    size_t start = ((length >= 4u) && (compare(name, 4u, "qrc:") == 0)) ? 4u : 0u;
    while ((start < length) && (name[start] == '/')) {
        start++;
    }
    uint32_t low = 0u;
    uint32_t high = section->count;
    while (low < high) {
        const uint32_t middle = low + ((high - low) / 2u);
        const rsrcd_status status = rsrcd_asset_at(section, middle, asset);
        const int order = (status == RSRCD_OK) ? compare(&name[start], length - start, asset->name) : 0;
        if (order == 0) {
            return status;
        }
        if (order < 0) {
            high = middle;
        } else {
            low = middle + 1u;
        }
    }
    return RSRCD_NOT_FOUND;
}

rsrcd_status rsrcd_find(const rsrcd_section *section, const char *name, rsrcd_asset *asset)
{
    return rsrcd_find_n(section, name, length_within(name, SIZE_MAX), asset);
}
