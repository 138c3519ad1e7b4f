/*
 * Decodes the rows of RLE frames in place, in any order and with no buffer.
 * SPDX-License-Identifier: MIT
 */
#ifndef RSRCD_RLE_H
#define RSRCD_RLE_H

#include "rsrcd_picture.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A place within a row. The caller owns the memory, and the reader the fields. */
typedef struct {
    const uint8_t *data;
    uint32_t size;
    uint32_t offset;
    uint16_t pixels_left;
    uint8_t pixel_bytes;
} rsrcd_rle_row;

/* Pixels that are stored alike. */
typedef struct {
    const uint8_t *pixels;
    uint16_t count;
    uint8_t pixel_bytes; /* 4: B, G, R, A. 3: B, G, R of opaque pixels. 0: transparent, so there is nothing to draw. */
    uint8_t step;        /* Bytes from one pixel to the next. 0: all are the same, so a fill draws them. */
} rsrcd_span;

/* Goes to the start of row `y`, counted within the frame's stored part. After a failure the row has no spans. */
rsrcd_status rsrcd_rle_seek(rsrcd_rle_row *row, const rsrcd_picture *picture, const rsrcd_frame *frame, uint32_t y);

/* The row's spans from left to right, then RSRCD_END. They never add up to more than the frame's width. */
rsrcd_status rsrcd_rle_next(rsrcd_rle_row *row, rsrcd_span *span);

/* Pixel `index` of a span, as 0xAARRGGBB. */
uint32_t rsrcd_span_pixel(const rsrcd_span *span, uint32_t index);

/* Writes `count` pixels of row `y`, from column `x` on, as 0xAARRGGBB. */
rsrcd_status rsrcd_rle_read(const rsrcd_picture *picture, const rsrcd_frame *frame, uint32_t x, uint32_t y,
                            uint32_t count, uint32_t *output);

#ifdef __cplusplus
}
#endif

#endif
