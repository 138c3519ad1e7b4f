/* SPDX-License-Identifier: MIT */
#include "rsrcd_stream.h"

#define ALL_OUTPUT 0xFFFFFFFFu

static void start(rsrcd_stream *stream, const rsrcd_asset *asset, void *window)
{
    stream->input = asset->data;
    stream->window = (uint8_t *)window;
    stream->input_left = asset->stored_size;
    stream->output_left = asset->raw_size;
    stream->produced = 0u;
    stream->bits = 0u;
    stream->distance = 0u;
    stream->copy_left = 0u;
    stream->bit_count = 0u;
    stream->window_bits = asset->window_bits;
    stream->length_bits = asset->length_bits;
}

/* Takes up to 16 bits, high bit first. False if the input ends before them. */
static bool take_bits(rsrcd_stream *stream, uint8_t count, uint32_t *value)
{
    while (stream->bit_count < count) {
        if (stream->input_left == 0u) {
            return false;
        }
        stream->bits = (stream->bits << 8) | *stream->input;
        stream->input++;
        stream->input_left--;
        stream->bit_count = (uint8_t)(stream->bit_count + 8u);
    }
    stream->bit_count = (uint8_t)(stream->bit_count - count);
    *value = (stream->bits >> stream->bit_count) & (((uint32_t)1u << count) - 1u);
    return true;
}

/* Output byte n is at `window[n & mask]`. */
static bool next_packed_byte(rsrcd_stream *stream, uint32_t mask, uint32_t *value)
{
    if (stream->copy_left == 0u) {
        uint32_t is_literal = 0u;
        uint32_t distance = 0u;
        uint32_t length = 0u;
        if (!take_bits(stream, 1u, &is_literal)) {
            return false;
        }
        if (is_literal != 0u) {
            return take_bits(stream, 8u, value);
        }
        if (!take_bits(stream, stream->window_bits, &distance) || !take_bits(stream, stream->length_bits, &length)) {
            return false;
        }
        stream->distance = distance + 1u;
        stream->copy_left = length + 1u;
    }
    stream->copy_left--;
    /* Zeros precede the output. */
    *value = (stream->distance > stream->produced) ? 0u : stream->window[(stream->produced - stream->distance) & mask];
    return true;
}

static rsrcd_status produce(rsrcd_stream *stream, uint32_t mask, uint8_t *output, size_t size, size_t *count)
{
    const bool packed = stream->window_bits != 0u;
    for (*count = 0u; (*count < size) && (stream->output_left > 0u); (*count)++) {
        uint32_t value = 0u;
        if (!(packed ? next_packed_byte(stream, mask, &value) : take_bits(stream, 8u, &value))) {
            /* Later calls must not take the leftover bits for a token. */
            stream->bit_count = 0u;
            return RSRCD_DAMAGED;
        }
        if (packed) {
            stream->window[stream->produced & mask] = (uint8_t)value;
        }
        output[*count] = (uint8_t)value;
        stream->produced++;
        stream->output_left--;
    }
    return RSRCD_OK;
}

rsrcd_status rsrcd_unpack(const rsrcd_asset *asset, void *output, size_t output_size)
{
    rsrcd_stream stream;
    size_t count = 0u;
    if (output_size < asset->raw_size) {
        return RSRCD_TOO_SMALL;
    }
    /* The output is its own window. */
    start(&stream, asset, output);
    return produce(&stream, ALL_OUTPUT, (uint8_t *)output, output_size, &count);
}

size_t rsrcd_window_size(const rsrcd_asset *asset)
{
    return (asset->window_bits == 0u) ? 0u : ((size_t)1u << asset->window_bits);
}

rsrcd_status rsrcd_stream_open(rsrcd_stream *stream, const rsrcd_asset *asset, void *window, size_t window_size)
{
    start(stream, asset, window);
    if (window_size < rsrcd_window_size(asset)) {
        stream->output_left = 0u;
        return RSRCD_TOO_SMALL;
    }
    return RSRCD_OK;
}

rsrcd_status rsrcd_stream_read(rsrcd_stream *stream, void *output, size_t size, size_t *count)
{
    if (stream->output_left == 0u) {
        *count = 0u;
        return RSRCD_END;
    }
    return produce(stream, ((uint32_t)1u << stream->window_bits) - 1u, (uint8_t *)output, size, count);
}
