/* What the test programs share. Buffers have their exact size, so that ASan sees any access past them. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "rsrcd_rle.h"
#include "rsrcd_stream.h"

#define CHECK(condition) \
    ((condition) ? (void)0 : (fprintf(stderr, "%s:%d: %s\n", __FILE__, __LINE__, #condition), exit(1)))

static inline uint8_t *read_file(const char *path, size_t *size)
{
    FILE *file = fopen(path, "rb");
    CHECK(file != NULL && fseek(file, 0, SEEK_END) == 0);
    *size = (size_t)ftell(file);
    rewind(file);
    uint8_t *bytes = malloc(*size);
    CHECK(fread(bytes, 1, *size, file) == *size);
    fclose(file);
    return bytes;
}

static inline uint32_t crc32_more(uint32_t crc, const void *data, size_t size)
{
    static uint32_t table[256];
    for (uint32_t i = 0; table[255] == 0; i++) {
        uint32_t value = i;
        for (int bit = 0; bit < 8; bit++) value = (value >> 1) ^ ((value & 1u) ? 0xEDB88320u : 0u);
        table[i] = value;
    }
    crc = ~crc;
    for (size_t i = 0; i < size; i++) crc = (crc >> 8) ^ table[(crc ^ ((const uint8_t *)data)[i]) & 255u];
    return ~crc;
}

/* Streams an asset into `output` in pieces of `piece` bytes, through a window that starts out dirty. */
static inline rsrcd_status stream_all(const rsrcd_asset *asset, size_t piece, uint8_t *output)
{
    const size_t window_size = rsrcd_window_size(asset);
    uint8_t *window = memset(malloc(window_size), 0xAA, window_size);
    uint8_t *buffer = malloc(piece);
    rsrcd_stream stream;
    size_t total = 0, count = 0;
    rsrcd_status status = rsrcd_stream_open(&stream, asset, window, window_size);
    while (status == RSRCD_OK) {
        status = rsrcd_stream_read(&stream, buffer, piece, &count);
        memcpy(output + total, buffer, count);
        total += count;
    }
    CHECK(status != RSRCD_END || total == asset->raw_size);
    free(buffer);
    free(window);
    return status == RSRCD_END ? RSRCD_OK : status;
}
