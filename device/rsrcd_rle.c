/* SPDX-License-Identifier: MIT */
#include "rsrcd_rle.h"

#include "rsrcd_bytes.h"

#define KIND_RUN 1u
#define KIND_TRANSPARENT 2u
#define KIND_OPAQUE 3u
#define LONG_COUNT 63u
#define MAX_SHORT_FRAME_BYTES 0xFFFFu

/* The next `size` bytes of the row, or NULL if the frame ends before them. */
static const uint8_t *take(rsrcd_rle_row *row, uint32_t size)
{
    if (!rsrcd_fits(row->offset, size, row->size)) {
        return NULL;
    }
    const uint8_t *bytes = &row->data[row->offset];
    row->offset += size;
    return bytes;
}

rsrcd_status rsrcd_rle_seek(rsrcd_rle_row *row, const rsrcd_picture *picture, const rsrcd_frame *frame, uint32_t y)
{
    row->pixels_left = 0u;
    if (!picture->is_rle || (frame->data == NULL)) {
        return RSRCD_WRONG_KIND;
    }
    if (y >= frame->height) {
        return RSRCD_OUT_OF_RANGE;
    }
    const uint32_t entry_bytes = (frame->size <= MAX_SHORT_FRAME_BYTES) ? 2u : 4u;
    row->data = frame->data;
    row->size = frame->size;
    row->offset = y * entry_bytes;
    row->pixel_bytes = picture->pixel_bytes;
    const uint8_t *entry = take(row, entry_bytes);
    if (entry == NULL) {
        return RSRCD_DAMAGED;
    }
    row->offset = (entry_bytes == 2u) ? rsrcd_u16(entry) : rsrcd_u32(entry);
    row->pixels_left = frame->width;
    return RSRCD_OK;
}

static bool read_packet(rsrcd_rle_row *row, rsrcd_span *span)
{
    const uint8_t *header = take(row, 1u);
    if (header == NULL) {
        return false;
    }
    const uint32_t kind = (uint32_t)*header >> 6;
    span->count = (uint16_t)((*header & LONG_COUNT) + 1u);
    if (span->count > LONG_COUNT) {
        const uint8_t *count = take(row, 2u);
        span->count = (count != NULL) ? rsrcd_u16(count) : (uint16_t)0u;
    }
    if ((span->count == 0u) || (span->count > row->pixels_left)) {
        return false;
    }
    span->pixel_bytes = row->pixel_bytes;
    if (kind >= KIND_TRANSPARENT) {
        span->pixel_bytes = (kind == KIND_OPAQUE) ? (uint8_t)3u : (uint8_t)0u;
    }
    span->step = (kind == KIND_RUN) ? (uint8_t)0u : span->pixel_bytes;
    span->pixels = take(row, span->pixel_bytes + (((uint32_t)span->count - 1u) * span->step));
    return span->pixels != NULL;
}

rsrcd_status rsrcd_rle_next(rsrcd_rle_row *row, rsrcd_span *span)
{
    if (row->pixels_left == 0u) {
        return RSRCD_END;
    }
    if (!read_packet(row, span)) {
        row->pixels_left = 0u;
        return RSRCD_DAMAGED;
    }
    row->pixels_left = (uint16_t)(row->pixels_left - span->count);
    return RSRCD_OK;
}

uint32_t rsrcd_span_pixel(const rsrcd_span *span, uint32_t index)
{
    if ((span->pixel_bytes == 0u) || (index >= span->count)) {
        return 0u;
    }
    const uint8_t *pixel = &span->pixels[index * span->step];
    const uint32_t alpha = (span->pixel_bytes == 4u) ? pixel[3] : 0xFFu;
    return (alpha << 24) | ((uint32_t)pixel[2] << 16) | rsrcd_u16(pixel);
}

rsrcd_status rsrcd_rle_read(const rsrcd_picture *picture, const rsrcd_frame *frame, uint32_t x, uint32_t y,
                            uint32_t count, uint32_t *output)
{
    rsrcd_rle_row row;
    rsrcd_status status = rsrcd_fits(x, count, frame->width) ? rsrcd_rle_seek(&row, picture, frame, y)
                                                             : RSRCD_OUT_OF_RANGE;
    uint32_t span_x = 0u;
    uint32_t written = 0u;
    while ((status == RSRCD_OK) && (written < count)) {
        rsrcd_span span;
        status = rsrcd_rle_next(&row, &span);
        if (status == RSRCD_OK) {
            for (; (written < count) && ((x + written) < (span_x + span.count)); written++) {
                output[written] = rsrcd_span_pixel(&span, (x + written) - span_x);
            }
            span_x += span.count;
        }
    }
    return status;
}
