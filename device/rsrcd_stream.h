/*
 * Gives an asset's raw bytes, whether it is packed with heatshrink or not.
 * SPDX-License-Identifier: MIT
 */
#ifndef RSRCD_STREAM_H
#define RSRCD_STREAM_H

#include "rsrcd.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The caller owns the memory, and the reader the fields. */
typedef struct {
    const uint8_t *input;
    uint8_t *window;
    uint32_t input_left;
    uint32_t output_left;
    uint32_t produced;
    uint32_t bits;
    uint32_t distance;
    uint32_t copy_left;
    uint8_t bit_count;
    uint8_t window_bits;
    uint8_t length_bits;
} rsrcd_stream;

/* Writes all `asset->raw_size` bytes to `output`. This needs no window. */
rsrcd_status rsrcd_unpack(const rsrcd_asset *asset, void *output, size_t output_size);

/* The bytes of window that a stream of this asset needs: 2^W, or 0 if it is not packed. */
size_t rsrcd_window_size(const rsrcd_asset *asset);

/* The window needs no clearing, and is in use for as long as the stream. After a failure the stream is empty. */
rsrcd_status rsrcd_stream_open(rsrcd_stream *stream, const rsrcd_asset *asset, void *window, size_t window_size);

/* Writes up to `size` bytes and sets `*count`. Gives RSRCD_END, with a count of 0, once all has been read. */
rsrcd_status rsrcd_stream_read(rsrcd_stream *stream, void *output, size_t size, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
